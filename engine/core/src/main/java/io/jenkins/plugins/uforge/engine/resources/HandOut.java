package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Activity.Kind;
import io.jenkins.plugins.uforge.engine.operation.Session;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The images that the latest build on a template handed out, as its marker keeps them: {@code
 * handed=ORDER:RUN:RESET,ID:FORMAT,...}. A reused image can be older than others and lie in another sibling, so nothing
 * else would tell a clean-up or a search that it is the current one.
 *
 * @param order greater for a later build; the second at which its step began, unless clocks disagree
 * @param run a short digest of the run
 * @param reset a short digest of the run that had last reset the template, which joins the commands of one build
 * @param formats a short digest of each image's format, by the image's ID
 */
public record HandOut(long order, String run, String reset, Map<String, String> formats) {
    private static final String FIELD = "handed";
    private static final int MOST_IMAGES = 32;
    private static final HandOut NONE = new HandOut(0, "", "", Map.of());

    /** Without images if the template has no such record. */
    public static HandOut of(Element template) {
        List<String> entries = List.of(
                Marker.of(template).map(marker -> marker.get(FIELD)).orElse("").split(",", -1));
        if (!entries.get(0).matches("[0-9a-z]{1,11}:\\w+:\\w+")) {
            return NONE;
        }
        Map<String, String> formats = new LinkedHashMap<>();
        entries.stream()
                .filter(entry -> entry.matches("\\d{1,19}:\\w+"))
                .map(entry -> entry.split(":"))
                .forEach(parts -> formats.put(parts[0], parts[1]));
        String[] head = entries.get(0).split(":");
        return new HandOut(Long.parseLong(head[0], Character.MAX_RADIX), head[1], head[2], formats);
    }

    public static HandOut latest(Collection<Element> templates) {
        return templates.stream()
                .map(HandOut::of)
                .max(Comparator.comparingLong(HandOut::order).thenComparing(HandOut::greatestId))
                .orElse(NONE);
    }

    public boolean has(String imageId) {
        return formats.containsKey(imageId);
    }

    /** The order for a step that begins now, given that this is the latest hand-out. */
    public long nextOrder(Instant now) {
        return Math.max(order + 1, now.getEpochSecond());
    }

    /** Whether the template has not been reset since. */
    public boolean isCurrent(Marker marker) {
        return reset.equals(digest(marker.get(Marker.RUN)));
    }

    /** The marker with one more image handed out, and without those that earlier builds handed out. */
    public Marker plus(Marker marker, Session session, long stepOrder, String imageId, String format) {
        String ownRun = digest(session.run());
        String ownFormat = digest(format.toLowerCase(Locale.ROOT));
        Stream<String> others = formats.entrySet().stream()
                .filter(other -> !other.getKey().equals(imageId))
                .filter(other -> run.equals(ownRun)
                        || order > stepOrder
                        || session.recall(Kind.IMAGE, other.getKey()).isPresent()
                        || isCurrent(marker) && !other.getValue().equals(ownFormat))
                .map(other -> other.getKey() + ":" + other.getValue())
                .limit(MOST_IMAGES - 1L);
        String head = String.join(
                ":",
                Long.toString(Math.max(order, stepOrder), Character.MAX_RADIX),
                ownRun,
                digest(marker.get(Marker.RUN)));
        return marker.with(
                FIELD,
                Stream.concat(Stream.of(head, imageId + ":" + ownFormat), others)
                        .collect(Collectors.joining(",")));
    }

    private BigInteger greatestId() {
        return formats.keySet().stream().map(BigInteger::new).reduce(BigInteger.ZERO, BigInteger::max);
    }

    /** Short, since a server may limit a description. A clash only keeps an image for longer. */
    private static String digest(String text) {
        return Digests.ofParts(List.of(text)).substring(0, 4);
    }
}
