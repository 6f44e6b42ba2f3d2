package io.jenkins.plugins.uforge.engine.resources;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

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
    /** Present once a template is set up, or a component's files are all there. */
    public static final String READY = "ready";
    /** A hash of a component's files, or of the template file that a template was imported from. */
    public static final String CONTENT = "content";
    /** A keyed digest of the root password. */
    public static final String ROOT = "root";
    /** Fingerprints of images, newest first. */
    public static final String IMAGES = "images";
    /** A digest of the base template that a template was cloned from. */
    public static final String BASE = "base";

    private static final String ID = "id";
    private static final String START = "[uforge-images/1 ";
    private static final Pattern FIELD = Pattern.compile("([a-z]+)=([A-Za-z0-9.*_:/,+%-]*)");

    /** A marker for something that has no ID yet. */
    public static Marker pending(String text, String name, String version) {
        return new Marker(text, Map.of(ID, pendingId(name, version)));
    }

    /** The marker of a template or component, if it has one of its own. */
    public static Optional<Marker> of(Element thing) {
        String description = thing.text("description").strip();
        int start = description.lastIndexOf(START);
        if (start < 0 || !description.endsWith("]")) {
            return Optional.empty();
        }
        Map<String, String> fields = new LinkedHashMap<>();
        for (String field : description
                .substring(start + START.length(), description.length() - 1)
                .split(" ")) {
            Matcher parts = FIELD.matcher(field);
            if (!parts.matches() || field.matches(".*%(?!\\p{XDigit}{2}).*")) {
                return Optional.empty();
            }
            fields.put(parts.group(1), URLDecoder.decode(parts.group(2), UTF_8));
        }
        Marker marker = new Marker(description.substring(0, start).strip(), fields);
        boolean own = marker.get(ID).equals(thing.id())
                || marker.get(ID).equals(pendingId(thing.name(), thing.text("version")));
        return own ? Optional.of(marker) : Optional.empty();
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

    public Marker readyAs(String id) {
        return with(ID, id).with(READY, "true");
    }

    /** The whole description. */
    public String description() {
        String tag = fields.entrySet().stream()
                .map(field -> field.getKey() + "="
                        + URLEncoder.encode(field.getValue(), UTF_8)
                                .replace("%3A", ":")
                                .replace("%2F", "/")
                                .replace("%2C", ","))
                .collect(Collectors.joining(" ", START, "]"));
        return text.isEmpty() ? tag : text + "\n" + tag;
    }

    private static String pendingId(String name, String version) {
        return "new-" + Digests.ofParts(List.of(name, version)).substring(0, 12);
    }
}
