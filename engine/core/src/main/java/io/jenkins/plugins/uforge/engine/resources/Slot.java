package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * A template's place among the siblings of one version. The first has that version on the server, and the second has
 * {@code 1.0-slot2}. Only the marker makes a sibling, so a user's own version that looks like one is not.
 *
 * <p>Two kinds of sibling are never given to a build. A <em>staged</em> one is being made to take another's place, and
 * a <em>retired</em> one has lost its place and is kept for its images. See {@link Replacement}.
 *
 * @param version the version that the job asked for
 * @param number from 1 for a sibling that builds can use
 */
public record Slot(String version, int number) implements Serializable {
    private static final String VERSION = "version";
    private static final String NUMBER = "slot";
    private static final int RETIRED = 0;
    private static final int STAGED = -1;

    public static Slot staged(String version) {
        return new Slot(version, STAGED);
    }

    static Slot retired(String version) {
        return new Slot(version, RETIRED);
    }

    public static Slot of(Element template) {
        return marked(template).orElseGet(() -> unmarked(template.text("version")));
    }

    /** A template's own version, in our spelling if we gave it. */
    public static String serverVersionOf(Element template) {
        return marked(template).map(slot -> slot.serverVersion(template)).orElse(template.text("version"));
    }

    /** How many builds of its version there had been when a template was set up; 0 if that is not known. */
    public static long sequenceOf(Element template) {
        return Marker.of(template)
                .map(marker -> marker.get(Marker.SEQUENCE))
                .filter(text -> text.matches("\\d{1,18}"))
                .map(Long::parseLong)
                .orElse(0L);
    }

    /** Whether a further sibling has been outdated by a later build, so that only its images are worth keeping. */
    public static boolean isSpare(Element template, List<Element> siblings) {
        return of(template).number() > 1
                && siblings.stream().anyMatch(it -> of(it).isActive() && sequenceOf(it) > sequenceOf(template));
    }

    /** The slot that the marker names, unless someone has since given the template another version in UForge. */
    static Optional<Slot> marked(Element template) {
        String onServer = Spelling.foldVersion(template.text("version"));
        return Marker.of(template)
                .filter(marker -> marker.get(NUMBER).matches("|-1|\\d{1,6}"))
                .map(marker -> new Slot(
                        marker.get(VERSION), marker.get(NUMBER).isEmpty() ? 1 : Integer.parseInt(marker.get(NUMBER))))
                .filter(slot ->
                        Spelling.foldVersion(slot.serverVersion(template)).equals(onServer));
    }

    public boolean isActive() {
        return number > 0;
    }

    public boolean isRetired() {
        return number == RETIRED;
    }

    public boolean isStaged() {
        return number == STAGED;
    }

    /** The version on the server. That of a retired template also ends in its ID. */
    public String serverVersion() {
        return switch (number) {
            case 1 -> version;
            case RETIRED -> version + "-old";
            case STAGED -> version + "-next-"
                    + Digests.ofParts(List.of(Spelling.fold(version))).substring(0, 6);
            default -> version + "-slot" + number;
        };
    }

    /** The marker, saying that its template has this slot. */
    public Marker writeTo(Marker marker) {
        return marker.with(VERSION, version).with(NUMBER, number == 1 ? "" : Integer.toString(number));
    }

    String serverVersion(Element template) {
        return serverVersion() + (isRetired() ? template.id() : "");
    }

    /** A clone starts without a marker of its own, so the checksum in a staged version is what shows it to be ours. */
    private static Slot unmarked(String onServer) {
        Slot staged = staged(onServer.replaceFirst("(?i)-next-\\p{XDigit}{6}$", ""));
        return staged.serverVersion().equalsIgnoreCase(onServer) ? staged : new Slot(onServer, 1);
    }
}
