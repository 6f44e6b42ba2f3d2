package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Builds;
import io.jenkins.plugins.uforge.engine.operation.Session;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A template on the server, with what our marker says of it.
 *
 * @param marker without fields if the template has none of its own
 */
public record StoredTemplate(Element element, Marker marker) {
    /** By the start of their builds. Templates of older releases come last. */
    public static final Comparator<StoredTemplate> NEWEST_FIRST = Comparator.comparing(
                    (StoredTemplate it) -> !it.isOlder())
            .thenComparingLong(StoredTemplate::started)
            .thenComparing(it -> new BigInteger("0" + it.id()))
            .reversed();

    private static final Pattern SUFFIX = Pattern.compile("(?i)(.*)-b(\\p{XDigit}{6})\\p{XDigit}{6}");

    /**
     * Whose templates count together.
     *
     * @param owner empty for that of the running build
     * @param branch empty for the trunk
     */
    public record Line(String owner, String branch) {}

    public static StoredTemplate of(Element template) {
        return new StoredTemplate(template, Marker.of(template).orElse(Marker.NONE));
    }

    /** A clone starts without a marker of its own, so the suffix ends in a checksum that shows it to be ours. */
    public static String withSuffix(String version, String key) {
        return version + "-b" + key
                + Digests.ofParts(List.of(Spelling.fold(version), key)).substring(0, 6);
    }

    /** The name under which a build holds the template of that key before it knows the ID. */
    public static String holdOn(String key) {
        return "new-" + key;
    }

    public String id() {
        return element.id();
    }

    /** In the job's spelling, even if the server has another. */
    public String name() {
        return hasMarkedName() ? marker.get(Marker.NAME) : element.name();
    }

    /** The version that the job asked for, unless someone has since given the template another in UForge. */
    public String version() {
        if (hasMarkedVersion()) {
            return marker.get(Marker.VERSION);
        }
        String onServer = element.text("version");
        return suffix().map(parts -> parts.group(1))
                .or(() -> OlderMarker.stagedVersion(onServer))
                .orElse(onServer);
    }

    /** The template's own version, in our spelling if we gave it. */
    public String serverVersion() {
        return markedServerVersion().orElse(element.text("version"));
    }

    public String label() {
        return "'" + name() + "' " + serverVersion() + " (ID " + id() + ")";
    }

    /** Tells the step that made the template from every other; empty if that is not known. */
    public String key() {
        return isMarked()
                ? marker.get(Marker.KEY)
                : suffix().map(parts -> parts.group(2).toLowerCase(Locale.ROOT)).orElse("");
    }

    public boolean isMarked() {
        return !marker.fields().isEmpty();
    }

    /** Whether this plugin made it, whatever the job. */
    public boolean isOurs() {
        return isMarked() || !version().equals(element.text("version"));
    }

    /** Whether a release that reset its templates made it. */
    public boolean isOlder() {
        return isMarked() && !marker.has(Marker.STARTED);
    }

    public boolean isHalfMade() {
        return isOurs() && !marker.isReady();
    }

    public boolean isOfACommand() {
        return marker.has(Marker.STARTED) && !marker.has(Marker.CONTROLLER);
    }

    /** A clone that was cut off before it got its marker is anyone's. */
    public boolean isOwnedBy(Session session) {
        return isMarked() ? session.isOwner(marker.get(Marker.OWNER)) : isOurs();
    }

    public Builds.Role role() {
        return Stream.of(Builds.Role.values())
                .filter(role -> role.name().equalsIgnoreCase(marker.get(Marker.ROLE)))
                .findFirst()
                .orElse(Builds.Role.TRUNK);
    }

    public Line line(Session session) {
        return new Line(
                isOwnedBy(session) ? "" : marker.get(Marker.OWNER),
                role() == Builds.Role.TRUNK ? "" : marker.get(Marker.BRANCH));
    }

    /** Which build made it, such as "job shop, main #12". */
    public String maker(Session session) {
        boolean withBranch = marker.has(Marker.BRANCH) && !isOlder() && session.mayName(marker.get(Marker.OWNER));
        return owner(session)
                + (withBranch ? ", " + Text.oneLine(marker.get(Marker.BRANCH)) : "")
                + (marker.has(Marker.BUILD) ? " #" + Text.oneLine(marker.get(Marker.BUILD)) : "");
    }

    /** As a log may say it. */
    public String owner(Session session) {
        if (!isMarked()) {
            return "someone in UForge";
        }
        return session.mayName(marker.get(Marker.OWNER)) ? Text.oneLine(marker.get(Marker.OWNER)) : "another job";
    }

    public boolean isOfSameBuildAs(StoredTemplate other) {
        return id().equals(other.id())
                || marker.has(Marker.BUILD)
                        && Stream.of(Marker.CONTROLLER, Marker.BRANCH, Marker.BUILD, Marker.STARTED)
                                .allMatch(field -> marker.get(field).equals(other.marker.get(field)));
    }

    /** The start of the build whose content it has. That is an earlier one if it was made with {@code keep}. */
    public long contentStarted() {
        return marker.has(Marker.KEPT) ? marker.number(Marker.KEPT) : marker.number(Marker.STARTED);
    }

    /** The IDs of the images that its build returned, reused ones included, latest first. */
    public List<String> returned() {
        return List.copyOf(
                isOlder() && !marker.has(Marker.RETURNED)
                        ? new OlderMarker(this).handedOut()
                        : marker.entries(Marker.RETURNED).keySet());
    }

    /** Those of the images that were generated from it, by their IDs, newest first. */
    public Map<String, String> fingerprints() {
        return marker.entries(Marker.IMAGES);
    }

    boolean hasMarkedName() {
        return marker.has(Marker.NAME) && Components.alike(marker.get(Marker.NAME), element.name());
    }

    boolean hasMarkedVersion() {
        return markedServerVersion().isPresent();
    }

    private long started() {
        return isOlder() ? new OlderMarker(this).lastBuilt() : marker.number(Marker.STARTED);
    }

    private Optional<String> markedServerVersion() {
        String version = marker.get(Marker.VERSION);
        String onServer = Spelling.foldVersion(element.text("version"));
        return Stream.of(version + new OlderMarker(this).suffix(), version, withSuffix(version, marker.get(Marker.KEY)))
                .filter(it -> !version.isEmpty() && Spelling.foldVersion(it).equals(onServer))
                .findFirst();
    }

    private Optional<Matcher> suffix() {
        return Optional.of(SUFFIX.matcher(element.text("version")))
                .filter(parts -> parts.matches()
                        && withSuffix(parts.group(1), parts.group(2).toLowerCase(Locale.ROOT))
                                .equalsIgnoreCase(parts.group()));
    }
}
