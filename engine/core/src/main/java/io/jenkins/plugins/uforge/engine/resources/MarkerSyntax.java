package io.jenkins.plugins.uforge.engine.resources;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.legacy.OlderMarker;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a marker as a tag, and reads it even if the server has changed its case, spaces or escapes, or cut its end. */
final class MarkerSyntax {
    /** The lists, whose loss costs a generation at most. They come last, so that a cut takes them first. */
    private static final List<String> EXPENDABLE =
            OlderMarker.amongLists(Marker.RETURNED.key(), Marker.IMAGES.key(), Marker.PUBLISHED.key());

    private static final List<String> LEADING = List.of(Marker.ID.key(), Marker.OWNER.key());
    private static final Comparator<String> ORDER = Comparator.<String>comparingInt(EXPENDABLE::indexOf)
            .thenComparingInt(name -> LEADING.contains(name) ? LEADING.indexOf(name) : LEADING.size())
            .thenComparing(Comparator.naturalOrder());

    private static final String START = "[uforge-images/1 ";
    private static final Pattern TAG =
            Pattern.compile("\\[\\s*uforge-images/1(?=[\\s\\h])([^\\[\\]]*+)(]|\\z)", Pattern.CASE_INSENSITIVE);
    private static final Pattern FIELD = Pattern.compile("([a-z]+)=((?:[A-Za-z0-9.*_:/,+-]|%\\p{XDigit}{2})*+)");
    private static final Pattern ESCAPE_OR_CAPITAL = Pattern.compile("%..|[A-Z]");

    private MarkerSyntax() {}

    static String write(Marker marker) {
        String tag = marker.fields().keySet().stream()
                .sorted(ORDER)
                .map(name -> name + "=" + encode(marker.fields().get(name)))
                .collect(Collectors.joining(" ", START, "]"));
        if (marker.text().isEmpty()) {
            return tag;
        }
        return marker.get(Marker.FIRST) ? tag + "\n" + marker.text() : marker.text() + "\n" + tag;
    }

    /** The last tag that names the thing that it sits on. A clone's copy of its source's tag does not count. */
    static Marker read(Element thing) {
        String description = thing.text("description");
        List<Marker> asWritten = tags(description);
        List<String> ownIds =
                List.of(thing.id(), pendingId(thing.name(), thing.text("version")), OlderMarker.pendingId(thing));
        return (asWritten.isEmpty() || isCut(description) ? tags(Spelling.unescape(description)) : asWritten)
                .stream()
                        .filter(marker -> marker.has(Marker.ID) && ownIds.contains(marker.get(Marker.ID)))
                        .reduce(Marker.NONE, (earlier, later) -> later);
    }

    static String pendingId(String name, String version) {
        return "new-"
                + Digests.ofParts(List.of(Spelling.fold(name), Spelling.foldVersion(version)))
                        .substring(0, 12);
    }

    /** A query for the templates whose markers may list that image. */
    static String queryForImage(String imageId) {
        return "description=='*" + imageId + ":*'";
    }

    /** A query for our software that is for the templates of that name, or for none that is known. */
    static String queryForSoftwareOf(String templateName) {
        return "description=='*" + Marker.NONE.forTemplate(templateName).get(Marker.FOR_TEMPLATE)
                + "*',(description=='*uforge-images*';description!='* " + Marker.FOR_TEMPLATE.key() + "=*')";
    }

    private static boolean isCut(String description) {
        return TAG.matcher(description).results().anyMatch(tag -> tag.group(2).isEmpty());
    }

    private static List<Marker> tags(String description) {
        return TAG.matcher(description)
                .results()
                .map(tag -> new Marker(around(tag, description), fields(tag)))
                .filter(Marker::isPresent)
                .toList();
    }

    private static String around(MatchResult tag, String description) {
        String before = description.substring(0, tag.start()).strip();
        return (before + "\n" + description.substring(tag.end()).strip()).strip();
    }

    /** Empty if any field is malformed. */
    private static Map<String, String> fields(MatchResult tag) {
        // Values are written without capitals, so a change of case can be undone.
        String body = tag.group().contains("uforge-images")
                ? tag.group(1)
                : tag.group(1).toLowerCase(Locale.ROOT);
        Map<String, String> fields = new LinkedHashMap<>();
        for (String field : (tag.group(2).isEmpty() ? withoutCutEntry(body) : body).split("[\\s\\h]+")) {
            var parts = FIELD.matcher(field);
            if (parts.matches()) {
                fields.put(parts.group(1), URLDecoder.decode(parts.group(2), UTF_8));
            } else if (!field.isEmpty()) {
                return Map.of();
            }
        }
        fields.values().removeIf(String::isEmpty);
        return fields;
    }

    private static String withoutCutEntry(String body) {
        int space = body.lastIndexOf(' ');
        boolean inList = EXPENDABLE.contains(body.substring(space + 1).split("=", 2)[0]);
        return body.substring(0, Math.max(0, inList ? Math.max(space, body.lastIndexOf(',')) : space));
    }

    private static String encode(String value) {
        return ESCAPE_OR_CAPITAL
                .matcher(URLEncoder.encode(value, UTF_8))
                .replaceAll(found -> found.group().length() > 1
                        ? found.group()
                        : "%" + Integer.toHexString(found.group().charAt(0)))
                .replace("%3A", ":")
                .replace("%2F", "/")
                .replace("%2C", ",");
    }
}
