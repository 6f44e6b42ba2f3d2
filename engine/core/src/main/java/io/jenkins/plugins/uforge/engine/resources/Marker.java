package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The tag at the end of a description that says that we made a template or a component:
 * {@code [uforge-images/1 id=12 owner=job:shop run=7.m5x ready=true]}. It names the ID of what it sits on, so a
 * clone's copy does not count. Until that ID is known, the name and version stand in for it. A field that only one
 * class uses is declared there; its name is made of lower-case letters.
 *
 * @param text the user's part of the description
 */
public record Marker(String text, Map<String, String> fields) {
    public static final String OWNER = "owner";
    /** The run that last reset a template. */
    public static final String RUN = "run";
    /** Counts the builds of a version, which tells the sibling that was set up last. */
    public static final String SEQUENCE = "seq";
    /** Present once a template is set up, or a component's files are all there. */
    public static final String READY = "ready";
    /** A template's name as the job spelt it, for a server that spells it otherwise. */
    public static final String NAME = "name";
    /** A hash of a component's files, or of the template file that a template was imported from. */
    public static final String CONTENT = "content";
    /** A keyed digest of the root password. */
    public static final String ROOT = "root";
    /** Fingerprints of images, newest first. */
    public static final String IMAGES = "images";
    /** A digest of the base template that a template was cloned from. */
    public static final String BASE = "base";

    /** Present if the tag stands before the user's text, because the server cuts long descriptions short. */
    static final String FIRST = "first";

    private static final String ID = "id";
    private static final int SAFE_LENGTH = 240;

    /** A marker for something that has no ID yet. */
    public static Marker pending(String text, String name, String version) {
        return new Marker(text, Map.of(ID, pendingId(Spelling.fold(name), Spelling.foldVersion(version))));
    }

    /** The marker of a template or component, if it has one of its own. */
    public static Optional<Marker> of(Element thing) {
        String name = thing.name();
        String version = thing.text("version");
        List<String> ownIds = List.of(
                thing.id(),
                pendingId(Spelling.fold(name), Spelling.foldVersion(version)),
                // As release 1.0 wrote it.
                pendingId(name, version));
        return MarkerSyntax.read(thing.text("description")).stream()
                .filter(marker -> !marker.get(ID).isEmpty() && ownIds.contains(marker.get(ID)))
                .reduce((first, second) -> second);
    }

    /** The field's value; empty if absent. */
    public String get(String field) {
        return fields.getOrDefault(field, "");
    }

    /** A copy with that field set, or removed if the value is empty. */
    public Marker with(String field, String value) {
        if (!field.matches("[a-z]+")) {
            throw new IllegalArgumentException("Not a field name: " + field);
        }
        Map<String, String> changed = new LinkedHashMap<>(fields);
        changed.compute(field, (key, old) -> value.isEmpty() ? null : value);
        return new Marker(text, changed);
    }

    public boolean isReady() {
        return !get(READY).isEmpty();
    }

    /** A copy that belongs to that ID, and so survives a change of name or version. */
    public Marker on(String id) {
        return with(ID, id);
    }

    public Marker readyAs(String id) {
        return on(id).with(READY, "true");
    }

    /** A copy whose tag stands first if a server might cut the description. It is for a write that cannot be repeated. */
    public Marker safeFromCuts() {
        return !text.isEmpty() && description().length() > SAFE_LENGTH ? with(FIRST, "1") : this;
    }

    /** The whole description. */
    public String description() {
        String tag = MarkerSyntax.write(fields);
        if (text.isEmpty()) {
            return tag;
        }
        return get(FIRST).isEmpty() ? text + "\n" + tag : tag + "\n" + text;
    }

    private static String pendingId(String name, String version) {
        return "new-" + Digests.ofParts(List.of(name, version)).substring(0, 12);
    }
}
