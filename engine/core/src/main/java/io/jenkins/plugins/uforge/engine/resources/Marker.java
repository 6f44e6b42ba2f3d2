package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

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
    /** Tells the step that made a template from every other. */
    public static final String KEY = "key";

    /** A short ID of the controller whose build made a template; absent for a command. */
    public static final String CONTROLLER = "host";

    public static final String BRANCH = "branch";

    /** A {@link io.jenkins.plugins.uforge.engine.operation.Builds.Role}; absent for the trunk. */
    public static final String ROLE = "role";

    public static final String BUILD = "build";

    /** When a template's build started. */
    public static final String STARTED = "started";

    /** For a template that was made with {@code keep}: when the build started whose content it kept. */
    public static final String KEPT = "kept";

    /** Present if the content that a template has kept came from another owner or branch. */
    public static final String GUEST = "guest";

    /** Present if a template's earlier ones go once it is good. */
    public static final String REPLACES = "replaces";

    /** An {@link UpdatePolicy}. */
    public static final String UPDATES = "updates";

    /** The version that the job asked for. */
    public static final String VERSION = "version";

    /** The import that made a template or a bundle. */
    public static final String IMPORT = "import";

    /** A digest of all that a file's import gave a template. It shows whether that has been changed since. */
    public static final String PARTS = "parts";

    /** Digests of the names of the components that a template has from its base. */
    public static final String INHERITED = "inherited";

    /** The images that a template's build returned, each with a digest of its format. */
    public static final String RETURNED = "returned";

    public static final Marker NONE = new Marker("", Map.of());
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

    /** What {@link #READY} says once a template's build has succeeded. No longer than "true", so that it always fits. */
    private static final String GOOD = "good";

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

    public boolean has(String field) {
        return fields.containsKey(field);
    }

    /** A copy with a number, in few characters. */
    public Marker with(String field, long number) {
        return with(field, Long.toString(number, Character.MAX_RADIX));
    }

    /** 0 if the field holds none. */
    public long number(String field) {
        return get(field).matches("[0-9a-z]{1,11}") ? Long.parseLong(get(field), Character.MAX_RADIX) : 0;
    }

    /** Reads a list such as {@code 12:a1,9:b2}, by the IDs and in their order. */
    public Map<String, String> entries(String field) {
        Map<String, String> entries = new LinkedHashMap<>();
        Stream.of(get(field).split(","))
                .filter(entry -> entry.matches("\\d{1,19}:\\w+"))
                .map(entry -> entry.split(":"))
                .forEach(parts -> entries.putIfAbsent(parts[0], parts[1]));
        return entries;
    }

    /** A copy whose list has that entry first, and then those others. */
    public Marker withEntry(String field, String id, String value, Map<String, String> others) {
        return with(
                field,
                Stream.concat(
                                Stream.of(Map.entry(id, value)),
                                others.entrySet().stream()
                                        .filter(it -> !it.getKey().equals(id)))
                        .map(entry -> entry.getKey() + ":" + entry.getValue())
                        .collect(Collectors.joining(",")));
    }

    /** A copy for a template that has those components from its base. */
    public Marker inheriting(List<Element> software) {
        return with(
                INHERITED,
                software.stream().map(it -> shortDigest(it.name())).sorted().collect(Collectors.joining(",")));
    }

    public boolean inherits(String softwareName) {
        return List.of(get(INHERITED).split(",")).contains(shortDigest(softwareName));
    }

    /** Stands for a name in a list. It is short, since a server may limit a description. */
    public static String shortDigest(String name) {
        return Digests.ofParts(List.of(Spelling.fold(name))).substring(0, 4);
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

    public boolean isGood() {
        return get(READY).equals(GOOD);
    }

    public Marker asGood() {
        return with(READY, GOOD);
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
