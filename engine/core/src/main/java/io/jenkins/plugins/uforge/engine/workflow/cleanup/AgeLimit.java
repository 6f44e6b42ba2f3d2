package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.resources.Dates;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredComponent;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.image.StoredImage;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Says why a thing is too young to be deleted. Age counts from its last use, and an unknown age is not old.
 *
 * @param days 0 if age protects nothing
 */
record AgeLimit(int days, Instant now) {
    Optional<String> sparing(StoredComponent component) {
        return sparing(Stream.of(component.lastChange()));
    }

    /** Those templates and images together, which are as young as the youngest of them. */
    Optional<String> sparing(List<StoredTemplate> templates, List<StoredImage> images) {
        return sparing(Stream.concat(
                templates.stream()
                        .flatMap(it -> Stream.of(
                                it.lastChange(), Optional.of(it.marker().get(Marker.STARTED)))),
                images.stream().map(it -> Dates.parse(it.created()))));
    }

    /** A build that has reused an image makes it young again. */
    Optional<String> sparing(StoredImage image, List<StoredTemplate> templates) {
        return sparing(
                templates.stream()
                        .filter(it -> it.returned().contains(image.id()))
                        .toList(),
                List.of(image));
    }

    /** Ends the reason for a deletion. */
    String clause() {
        return days == 0 ? "" : ", and was last used over " + Text.count(days, "day") + " ago";
    }

    private Optional<String> sparing(Stream<Optional<Instant>> uses) {
        if (days == 0) {
            return Optional.empty();
        }
        List<Optional<Instant>> dates = uses.toList();
        if (dates.contains(Optional.<Instant>empty())) {
            return Optional.of("its age is not known");
        }
        return dates.stream()
                .flatMap(Optional::stream)
                .max(Comparator.naturalOrder())
                .map(last -> Duration.between(last, now).toDays())
                .filter(age -> age < days)
                .map(age -> "it was last used " + (age < 1 ? "within a day" : Text.count(age, "day") + " ago"));
    }
}
