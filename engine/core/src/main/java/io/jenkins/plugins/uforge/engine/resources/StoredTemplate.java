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
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A template on the server, with what our marker says of it.
 *
 * @param marker without fields if the template has none of its own
 */
public record StoredTemplate(Element element, Marker marker) implements Markable {
    /** By the start of their builds. Those that several builds shared come last. */
    public static final Comparator<StoredTemplate> NEWEST_FIRST = Comparator.comparing(
                    (StoredTemplate it) -> !it.isShared())
            .thenComparingLong(it -> it.isShared()
                    ? new OlderMarker(it).lastBuilt()
                    : it.marker.get(Marker.STARTED).toEpochMilli())
            .thenComparing(it -> new BigInteger("0" + it.id()))
            .reversed();

    private static final Pattern SUFFIX = Pattern.compile("(?i)(.*)-b(\\p{XDigit}{6})\\p{XDigit}{6}");

    /**
     * One branch of one job. Its templates replace each other, and a clean-up counts them together.
     *
     * @param owner empty for that of the running build
     * @param branch empty for the trunk
     */
    public record Line(String owner, String branch) {}

    public static StoredTemplate of(Element template) {
        return new StoredTemplate(template, Marker.of(template));
    }

    /** The version with a step's key. A clone starts without a marker, so the suffix ends in a checksum that shows it to be ours. */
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

    public String uri() {
        return element.uri();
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
        return suffix(listedVersion())
                .map(parts -> parts.group(1))
                .or(() -> OlderMarker.stagedVersion(listedVersion()))
                .orElse(listedVersion());
    }

    /** The template's own version, in our spelling if we gave it. */
    public String serverVersion() {
        return markedServerVersion().orElse(listedVersion());
    }

    public String label() {
        return "'" + name() + "' " + serverVersion() + " (ID " + id() + ")";
    }

    public String systemId() {
        return element.idAt("distributionUri");
    }

    /** The system's name with its version. */
    public String systemName() {
        return element.text("distributionName");
    }

    public String arch() {
        return element.text("archName");
    }

    /** Empty if the server does not say. */
    public String organisationUri() {
        return element.text("orgUri");
    }

    public Optional<PackageDate> packageDate() {
        return PackageDate.parse(element.text("lastPkgUpdate"));
    }

    /** The template's own, without those of its software. */
    public int bootScriptCount() {
        return Math.max(
                element.all("bootScriptUris/uri").size(),
                StoredArtifact.bootScriptsIn(element).size());
    }

    public String oasPackageId() {
        return element.idAt("oasPackageUri");
    }

    public List<String> configurationPlatforms() {
        return links("confMgmtPlatformUris");
    }

    public boolean hasConfigurationManagement() {
        return !configurationPlatforms().isEmpty()
                || !element.text("oasPackageUri").isEmpty();
    }

    /** Text that differs after each change that someone makes to it. */
    public String revision() {
        return element.text("revision") + element.text("lastModified");
    }

    /** A copy that is to be written with another version. */
    public StoredTemplate withVersion(String version) {
        return of(element.with("version", version));
    }

    /** The marker of a template that we made. */
    public Marker requireMarker() throws UForgeException {
        if (!isMarked()) {
            throw new UForgeException(
                    "The template " + label()
                            + " has lost the marker at the end of its description. Delete it in UForge, and run the build again.");
        }
        return marker;
    }

    /** Tells the step that made the template from every other; empty if that is not known. */
    public String key() {
        return isMarked()
                ? marker.get(Marker.KEY)
                : suffix(listedVersion())
                        .map(parts -> parts.group(2).toLowerCase(Locale.ROOT))
                        .orElse("");
    }

    public boolean isMarked() {
        return marker.isPresent();
    }

    /** Whether this plugin made it, whatever the job. */
    public boolean isOurs() {
        return isMarked() || !version().equals(listedVersion());
    }

    /** Whether several builds shared it, each resetting it. It may therefore have changed since an image was made. */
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

    /** A clone whose step ended before it could write the marker has no known owner, so it counts as every job's. */
    public boolean isOwnedBy(Session session) {
        return isMarked() ? session.isOwner(marker.get(Marker.OWNER)) : isOurs();
    }

    public Builds.Role role() {
        return marker.get(Marker.ROLE);
    }

    /** A person's template or a shared one has no policy, so only images of its package date are reused. */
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

    /** The owner's name, unless some readers of this build's log may not see that job. */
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

    /** The IDs of the images that the newest template's build returned. That build may have made several templates. */
    public static List<String> returnedByLatestBuild(List<StoredTemplate> newestFirst) {
        return newestFirst.stream()
                .filter(it -> it.isOfSameBuildAs(newestFirst.get(0)))
                .flatMap(it -> it.returned().stream())
                .toList();
    }

    /** The fingerprint of each image that was generated from it, by the image's ID, newest first. */
    public Map<String, String> fingerprints() {
        Map<String, String> fingerprints = new LinkedHashMap<>();
        marker.get(Marker.IMAGES).forEach(it -> fingerprints.putIfAbsent(it.getKey(), it.getValue()));
        return fingerprints;
    }

    /** Whether that branch can be the only one to have built this version, for all that this template shows. */
    boolean isOnlyOf(String branch) {
        if (isShared()) {
            return new OlderMarker(this).wasBuiltOnlyBy(branch);
        }
        // A clone that another job made with 'keep' does not count as a build of the trunk.
        return switch (role()) {
            case TRUNK -> !isMarked() || marker.get(Marker.GUEST);
            case BRANCH -> marker.get(Marker.BRANCH).equals(branch);
            case PULL_REQUEST -> true;
        };
    }

    public String organisationId() {
        return element.idAt("orgUri");
    }

    public String osProfileId() {
        return element.idAt("osProfileUri");
    }

    public String installProfileId() {
        return element.idAt("installProfileUri");
    }

    /** The components that it links to. A server may leave these links out. */
    Set<String> softwareIds() {
        return linkedIds("mySoftwareUris");
    }

    /** The images that it links to. A server may leave these links out. */
    public Set<String> imageIds() {
        return linkedIds("imageUris");
    }

    StoredTemplate withMarker(Marker changed) {
        return of(element.with("description", changed.description()));
    }

    /** The request that writes it back. The name and version are ours, since the server may have escaped its own. */
    Element body(List<StoredComponent> software, List<StoredProject> projects) {
        List<Element> softwareList =
                software.stream().map(StoredComponent::reference).toList();
        List<Element> projectList =
                projects.stream().map(StoredProject::reference).toList();
        return element.with("name", name())
                .with("version", serverVersion())
                .with("mySoftwareList", Element.create().with("mySoftware", softwareList))
                .with("projects", Element.create().with("project", projectList))
                .inOrder(List.of(
                        "description",
                        "distributionUri",
                        "mySoftwareList",
                        "name",
                        "orgUri",
                        "projects",
                        "uri",
                        "version"));
    }

    boolean hasMarkedName() {
        return marker.has(Marker.NAME) && Spelling.alike(marker.get(Marker.NAME), element.name());
    }

    boolean hasMarkedVersion() {
        return markedServerVersion().isPresent();
    }

    private Optional<String> markedServerVersion() {
        String version = marker.get(Marker.VERSION);
        String onServer = Spelling.foldVersion(listedVersion());
        return Stream.of(new OlderMarker(this).siblingVersion(), version, withSuffix(version, marker.get(Marker.KEY)))
                .filter(it -> !version.isEmpty() && Spelling.foldVersion(it).equals(onServer))
                .findFirst();
    }

    /** The version that the job asked for and the key, if a version on the server ends in our suffix. */
    public static Optional<Matcher> suffix(String onServer) {
        return Optional.of(SUFFIX.matcher(onServer))
                .filter(parts -> parts.matches()
                        && withSuffix(parts.group(1), parts.group(2).toLowerCase(Locale.ROOT))
                                .equalsIgnoreCase(parts.group()));
    }

    private List<String> links(String list) {
        return element.all(list + "/uri").stream()
                .map(uri -> Element.relative(uri.text()))
                .toList();
    }

    private Set<String> linkedIds(String list) {
        return links(list).stream()
                .map(uri -> uri.substring(uri.lastIndexOf('/') + 1))
                .collect(Collectors.toSet());
    }
}
