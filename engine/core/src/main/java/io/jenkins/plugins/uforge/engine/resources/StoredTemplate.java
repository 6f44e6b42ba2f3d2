package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.legacy.OlderMarker;
import io.jenkins.plugins.uforge.engine.operation.Builds;
import io.jenkins.plugins.uforge.engine.operation.Session;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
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
    /** By the start of their builds. Shared templates come last. */
    public static final Comparator<StoredTemplate> NEWEST_FIRST = Comparator.comparing(
                    (StoredTemplate it) -> !it.isShared())
            .thenComparingLong(it -> it.isShared()
                    ? new OlderMarker(it).lastBuilt()
                    : it.marker.get(Marker.STARTED).toEpochMilli())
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
        return new StoredTemplate(template, Marker.of(template));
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
        return marker.isPresent();
    }

    /** Whether this plugin made it, whatever the job. */
    public boolean isOurs() {
        return isMarked() || !version().equals(element.text("version"));
    }

    /** Whether it is ours but belongs to no one build. It is never good, and may have been reset since an image was made. */
    public boolean isShared() {
        return isMarked() && !marker.has(Marker.STARTED);
    }

    public boolean isHalfMade() {
        return isOurs() && !marker.isReady();
    }

    /** Fails unless it has been set up, and is still as this build left it. */
    public void requireWhole(Session session) throws UForgeException {
        if (isHalfMade()) {
            throw new UForgeException(
                    "The template " + label() + " was left half made. Run the step that creates it again.");
        }
        new OlderMarker(this).requireNotReset(session);
    }

    /** Whether a build of this controller made it, so that its holds and its project's branches are known. */
    public boolean isOfThisController(Session session) {
        return marker.has(Marker.CONTROLLER)
                && marker.get(Marker.CONTROLLER).equals(session.builds().controller());
    }

    public boolean isOfACommand() {
        return marker.has(Marker.STARTED) && !marker.has(Marker.CONTROLLER);
    }

    /** A clone that was cut off before it got its marker is anyone's. */
    public boolean isOwnedBy(Session session) {
        return isMarked() ? session.isOwner(marker.get(Marker.OWNER)) : isOurs();
    }

    public Builds.Role role() {
        return marker.get(Marker.ROLE);
    }

    /** A template that no build has to itself says nothing, and stays at its date. */
    public UpdatePolicy updatePolicy() {
        return marker.has(Marker.STARTED) ? marker.get(Marker.UPDATES) : UpdatePolicy.DATE;
    }

    public Line line(Session session) {
        return new Line(
                isOwnedBy(session) ? "" : marker.get(Marker.OWNER),
                role() == Builds.Role.TRUNK ? "" : marker.get(Marker.BRANCH));
    }

    /** Which build made it, such as "job shop, main #12". */
    public String maker(Session session) {
        boolean withBranch = marker.has(Marker.BRANCH) && !isShared() && session.mayName(marker.get(Marker.OWNER));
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
    public Instant contentStarted() {
        return marker.get(marker.has(Marker.KEPT) ? Marker.KEPT : Marker.STARTED);
    }

    /** The IDs of the images that its build returned, reused ones included, latest first. */
    public List<String> returned() {
        return (isShared() ? new OlderMarker(this).returned() : marker.get(Marker.RETURNED))
                .stream().map(Map.Entry::getKey).toList();
    }

    /** The same for the build that made the first of those templates, which may have made several. */
    public static List<String> returnedByLatestBuild(List<StoredTemplate> newestFirst) {
        return newestFirst.stream()
                .filter(it -> it.isOfSameBuildAs(newestFirst.get(0)))
                .flatMap(it -> it.returned().stream())
                .toList();
    }

    /** Those of the images that were generated from it, by their IDs, newest first. */
    public Map<String, String> fingerprints() {
        Map<String, String> fingerprints = new LinkedHashMap<>();
        marker.get(Marker.IMAGES).forEach(it -> fingerprints.putIfAbsent(it.getKey(), it.getValue()));
        return fingerprints;
    }

    /** Whether nothing shows that a build of the trunk or of another branch has had a hand in it. */
    boolean isOnlyOf(String branch) {
        if (isShared()) {
            return new OlderMarker(this).wasBuiltOnlyBy(branch);
        }
        // A job that only keeps what a branch built does not take the version from that branch.
        return switch (role()) {
            case TRUNK -> !isMarked() || marker.get(Marker.GUEST);
            case BRANCH -> marker.get(Marker.BRANCH).equals(branch);
            case PULL_REQUEST -> true;
        };
    }

    boolean hasMarkedName() {
        return marker.has(Marker.NAME) && Spelling.alike(marker.get(Marker.NAME), element.name());
    }

    boolean hasMarkedVersion() {
        return markedServerVersion().isPresent();
    }

    private Optional<String> markedServerVersion() {
        String version = marker.get(Marker.VERSION);
        String onServer = Spelling.foldVersion(element.text("version"));
        return Stream.of(new OlderMarker(this).siblingVersion(), version, withSuffix(version, marker.get(Marker.KEY)))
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
