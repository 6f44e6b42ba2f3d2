package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Builds;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What we note in the description of a template or a software component that we made. docs/markers.md says what each
 * field means, and {@link MarkerSyntax} reads and writes the text.
 *
 * @param text the user's part of the description
 * @param fields as they are written, so that one which this class does not know stays as it is
 */
public record Marker(String text, Map<String, String> fields) implements Serializable {
    public static final Marker NONE = new Marker("", Map.of());

    // Who made it.
    public static final MarkerField<String> OWNER = MarkerField.text("owner");
    public static final MarkerField<String> CONTROLLER = MarkerField.text("host");
    public static final MarkerField<String> BRANCH = MarkerField.text("branch");
    public static final MarkerField<Builds.Role> ROLE = MarkerField.choice("role", Builds.Role.TRUNK);
    public static final MarkerField<String> BUILD = MarkerField.text("build");
    public static final MarkerField<Instant> STARTED = MarkerField.time("started");
    public static final MarkerField<String> KEY = MarkerField.text("key");

    // What the job asked for.
    public static final MarkerField<String> NAME = MarkerField.text("name");
    public static final MarkerField<String> VERSION = MarkerField.text("version");
    public static final MarkerField<UpdatePolicy> UPDATES = MarkerField.choice("updates", UpdatePolicy.AVAILABLE);
    public static final MarkerField<Boolean> REPLACES = MarkerField.flag("replaces");

    // What it holds, and where that came from.
    public static final MarkerField<String> CONTENT = MarkerField.text("content");
    public static final MarkerField<String> ROOT = MarkerField.text("root");
    public static final MarkerField<String> BASE = MarkerField.text("base");
    public static final MarkerField<List<String>> INHERITED =
            MarkerField.list("inherited", "\\w+", Function.identity(), Function.identity());
    public static final MarkerField<Instant> KEPT = MarkerField.time("kept");
    public static final MarkerField<Boolean> GUEST = MarkerField.flag("guest");
    public static final MarkerField<String> IMPORT = MarkerField.text("import");
    public static final MarkerField<String> PARTS = MarkerField.text("parts");
    public static final MarkerField<String> FOR_TEMPLATE = MarkerField.text("for");
    public static final MarkerField<String> ARCHIVE = MarkerField.text("archive");

    // What has come of it, newest first.
    public static final MarkerField<List<Map.Entry<String, String>>> IMAGES = MarkerField.images("images");
    public static final MarkerField<List<Map.Entry<String, String>>> RETURNED = MarkerField.images("returned");
    public static final MarkerField<List<PublicationNote>> PUBLISHED = MarkerField.list(
            "published",
            "\\d{1,19}:\\w{12}(:\\w{6}(\\.\\w{6})*)?",
            entry -> {
                List<String> parts = List.of(entry.split("[:.]"));
                return new PublicationNote(parts.get(0), parts.get(1), parts.subList(2, parts.size()));
            },
            note -> note.id() + ":" + note.digest() + (note.places().isEmpty() ? "" : ":")
                    + String.join(".", note.places()));

    static final MarkerField<String> ID = MarkerField.text("id");
    static final MarkerField<Boolean> FIRST = MarkerField.flag("first");
    static final MarkerField<String> READY = MarkerField.text("ready");

    /** It takes the place of "true" in a marker, and is no longer, so a description that fitted still fits. */
    private static final String GOOD = "good";

    private static final int CHECKSUM_LENGTH = 24;
    private static final int SAFE_TEMPLATE_LENGTH = 240;
    private static final int SAFE_SOFTWARE_LENGTH = 255;

    /** The marker of a template or a component; {@link #NONE} unless it has one of its own. */
    public static Marker of(Element thing) {
        return MarkerSyntax.read(thing);
    }

    /** The whole description. */
    public String description() {
        return MarkerSyntax.write(this);
    }

    public boolean isPresent() {
        return !fields.isEmpty();
    }

    /** Whether it notes the same as that one. The user's text does not count, since a server may respell it. */
    boolean hasFieldsOf(Marker other) {
        return fields.equals(other.fields);
    }

    public boolean has(MarkerField<?> field) {
        return fields.containsKey(field.key());
    }

    /** An absent field gives empty text, false, an empty list, the usual choice or the start of 1970. */
    public <T> T get(MarkerField<T> field) {
        return field.reader().apply(fields.getOrDefault(field.key(), ""));
    }

    public <T> Marker with(MarkerField<T> field, T value) {
        Map<String, String> changed = new HashMap<>(fields);
        changed.put(field.key(), field.writer().apply(value));
        changed.remove(field.key(), "");
        return new Marker(text, changed);
    }

    public Marker withText(String userText) {
        return new Marker(userText, fields);
    }

    /** A copy for something that has no ID yet, and is known by its name and version until then. */
    public Marker pending(String name, String version) {
        return on(MarkerSyntax.pendingId(name, version));
    }

    /** A copy that belongs to that ID, and so survives a change of name or version. */
    public Marker on(String id) {
        return with(ID, id);
    }

    /** Whether a template is set up, or a component's files have all arrived and been verified. */
    public boolean isReady() {
        return has(READY);
    }

    public Marker readyAs(String id) {
        return on(id).with(READY, "true");
    }

    /** Whether a template's build has succeeded. */
    public boolean isGood() {
        return get(READY).equals(GOOD);
    }

    public Marker asGood() {
        return with(READY, GOOD);
    }

    /** The fields that are true of a clone as well, since they say what the template holds. */
    public Marker forClone() {
        return NONE.with(CONTENT, get(CONTENT))
                .with(ROOT, get(ROOT))
                .with(BASE, get(BASE))
                .with(INHERITED, get(INHERITED));
    }

    /** A copy for a template that has those components from its base. */
    public Marker inheriting(List<StoredComponent> software) {
        return with(
                INHERITED,
                software.stream().map(it -> digest(it.name(), 4)).sorted().toList());
    }

    public boolean inherits(String softwareName) {
        return get(INHERITED).contains(digest(softwareName, 4));
    }

    /**
     * A copy that has that image first among the returned ones.
     *
     * @param stays whether another image of the same format, by its ID, stays among them
     */
    public Marker returning(String imageId, String format, Predicate<String> stays) {
        Map.Entry<String, String> own = Map.entry(imageId, digest(format, 4));
        List<Map.Entry<String, String>> returned = new ArrayList<>(get(RETURNED));
        returned.removeIf(
                it -> it.getKey().equals(imageId) || it.getValue().equals(own.getValue()) && !stays.test(it.getKey()));
        returned.add(0, own);
        return with(RETURNED, returned);
    }

    /** A copy for software that is uploaded for the templates of that name. */
    public Marker forTemplate(String name) {
        return with(FOR_TEMPLATE, digest(name, 12));
    }

    public boolean isFor(String templateName) {
        return get(FOR_TEMPLATE).equals(digest(templateName, 12));
    }

    /** @param checksum the one that the server gives for a component's archive; empty if it gives none */
    public Marker withArchive(String checksum) {
        return with(ARCHIVE, checksum.length() < CHECKSUM_LENGTH ? "yes" : checksum.substring(0, CHECKSUM_LENGTH));
    }

    /** Whether that checksum is the one that a component's archive was verified to have. */
    public boolean vouchesFor(String checksum) {
        return get(ARCHIVE).length() == CHECKSUM_LENGTH && checksum.startsWith(get(ARCHIVE));
    }

    /** Puts the tag before a long text, so that it survives if the server cuts the description of an import. */
    public Marker safeFromCuts() {
        return !text.isEmpty() && description().length() > SAFE_TEMPLATE_LENGTH ? with(FIRST, true) : this;
    }

    /** Drops a new component's owner if its finished marker would be longer than a server may keep. */
    Marker shortEnoughToSeal() {
        Marker longest = withArchive("0".repeat(CHECKSUM_LENGTH)).readyAs(Long.toString(Long.MAX_VALUE));
        return longest.description().length() > SAFE_SOFTWARE_LENGTH ? with(OWNER, "") : this;
    }

    /** A digest that is the same for every spelling of a name. It is short, since a server may limit a description. */
    private static String digest(String name, int length) {
        return Digests.ofParts(List.of(Spelling.fold(name))).substring(0, length);
    }
}
