package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TemplateHistory;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The fingerprints of releases 1.0 and 1.1, which covered the package date. */
final class OlderFingerprints {
    private static final int SECOND_LENGTH = 18;
    private static final int SOFTWARE_LENGTH = 6;

    private OlderFingerprints() {}

    /**
     * What those releases would have noted for a generation at each of those dates.
     *
     * @param noted the fingerprints that the result is to be compared with
     */
    static Map<String, PackageDate> of(ImageReuse generation, List<String> noted, List<PackageDate> dates)
            throws IOException, InterruptedException {
        TemplateContents contents = generation.contents();
        Fingerprint fingerprint = new Fingerprint(generation.session().client());
        boolean first = noted.stream().anyMatch(it -> it.length() == FirstFingerprint.LENGTH);
        boolean second = noted.stream().anyMatch(it -> it.length() == SECOND_LENGTH);
        Map<String, PackageDate> found = new HashMap<>();
        for (PackageDate date : contents.windows() ? List.of(new PackageDate(Instant.EPOCH)) : dates) {
            if (second) {
                String at = contents.windows() ? "" : Long.toString(date.second());
                found.put(
                        fingerprint.whole(contents, generation.options(), generation.format(), at)
                                + softwareOf(fingerprint, contents.software()),
                        date);
            }
            if (first) {
                Element request = generation.options().body(generation.format());
                FirstFingerprint.of(new Templates(generation.session()), contents, request, date)
                        .forEach(hash -> found.put(hash, date));
            }
        }
        return found;
    }

    /** The components of an image that release 1.1 noted; empty unless some template still has just those. */
    static Optional<List<TemplateContents.Software>> softwareOf(Session session, StoredTemplate template, String noted)
            throws IOException, InterruptedException {
        if (noted.length() == SECOND_LENGTH) {
            for (StoredTemplate other : TemplateHistory.read(session, template.name(), template.version())
                    .templates()) {
                List<TemplateContents.Software> software =
                        TemplateContents.Software.of(new Templates(session), other.id());
                if (noted.endsWith(softwareOf(new Fingerprint(session.client()), software))) {
                    return Optional.of(software);
                }
            }
        }
        return Optional.empty();
    }

    private static String softwareOf(Fingerprint fingerprint, List<TemplateContents.Software> software) {
        return fingerprint.software(software).substring(0, SOFTWARE_LENGTH);
    }
}
