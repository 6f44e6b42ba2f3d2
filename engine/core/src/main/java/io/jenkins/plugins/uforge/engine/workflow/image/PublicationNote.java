package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What we asked of a publication, as the marker of its template keeps it: {@code published=ID:DIGEST:PLACE.PLACE,...}.
 * A server need not echo the settings, and it shows an account as it is now, not as it was then.
 *
 * @param digest from {@link PublishTarget#digest}
 * @param places from {@link PublishTarget#places}
 */
record PublicationNote(String id, String digest, List<String> places) implements Serializable {
    private static final String FIELD = "published";
    private static final int MOST_KEPT = 200;

    /** Newest first. */
    static List<PublicationNote> of(Element template) {
        return Stream.of(Marker.of(template).map(it -> it.get(FIELD)).orElse("").split(","))
                .filter(entry -> entry.matches("\\d{1,19}:\\w{12}(:\\w{6}(\\.\\w{6})*)?"))
                .map(entry -> List.of(entry.split("[:.]")))
                .map(parts -> new PublicationNote(parts.get(0), parts.get(1), parts.subList(2, parts.size())))
                .toList();
    }

    /** Adds this note to a template of ours. The caller has the template's lock. */
    void writeTo(Templates templates, String templateId) throws IOException, InterruptedException {
        Element template = templates.get(templateId);
        Marker marker = Marker.of(template).orElse(null);
        List<PublicationNote> notes = of(template);
        if (marker == null || notes.contains(this)) {
            return;
        }
        Stream<PublicationNote> useful = notes.stream();
        // Listing the publications is costly, and a note for a new target makes no other needless.
        if (notes.size() >= MOST_KEPT || notes.stream().anyMatch(this::follows)) {
            List<String> existing =
                    templates.publications(templateId).stream().map(Element::id).toList();
            // The note of a deleted publication is kept, since it shows that an earlier one was overwritten.
            useful = useful.filter(note -> existing.contains(note.id) || !places.containsAll(note.places));
        }
        templates.mark(
                template,
                marker.with(
                        FIELD,
                        Stream.concat(Stream.of(this), useful)
                                .limit(MOST_KEPT)
                                .map(PublicationNote::entry)
                                .collect(Collectors.joining(","))));
    }

    private boolean follows(PublicationNote earlier) {
        return digest.equals(earlier.digest) || !earlier.places.isEmpty() && places.containsAll(earlier.places);
    }

    private String entry() {
        return id + ":" + digest + (places.isEmpty() ? "" : ":" + String.join(".", places));
    }
}
