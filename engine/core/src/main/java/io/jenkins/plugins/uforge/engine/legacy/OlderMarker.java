package io.jenkins.plugins.uforge.engine.legacy;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Dates;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.MarkerField;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.Spelling;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the markers of releases 1.0 and 1.1, whose builds shared a template, reset it, and kept siblings of it. */
public record OlderMarker(StoredTemplate template) {
    private static final MarkerField<String> RUN = MarkerField.text("run");
    private static final MarkerField<String> SLOT = MarkerField.text("slot");
    private static final MarkerField<String> DATE = MarkerField.text("date");
    private static final MarkerField<String> DATES = MarkerField.text("dates");
    private static final MarkerField<String> HANDED = MarkerField.text("handed");

    /** Today's lists in the order in which they are written, with those of release 1.1 in their places. */
    public static List<String> amongLists(String returned, String images, String published) {
        return List.of(returned, DATES.key(), HANDED.key(), images, published, DATE.key());
    }

    /** Release 1.0 named a thing without an ID by its name and version just as they were spelt. */
    public static String pendingId(Element thing) {
        return "new-"
                + Digests.ofParts(List.of(thing.name(), thing.text("version"))).substring(0, 12);
    }

    /** A clone that was to replace a template had no marker at first, but a checksum in its version. */
    public static Optional<String> stagedVersion(String onServer) {
        return Optional.of(onServer.replaceFirst("(?i)-next-\\p{XDigit}{6}$", ""))
                .filter(version -> staged(version).equalsIgnoreCase(onServer));
    }

    /** The version that a further, a retired or a staged sibling got on the server. */
    public String siblingVersion() {
        String version = field(Marker.VERSION);
        return switch (field(SLOT)) {
            case "" -> version;
            case "0" -> version + "-old" + template.id();
            case "-1" -> staged(version);
            default -> version + "-slot" + field(SLOT);
        };
    }

    /** The images that its latest build returned. */
    public List<Map.Entry<String, String>> returned() {
        return template.marker()
                .get(template.marker().has(Marker.RETURNED) ? Marker.RETURNED : MarkerField.images(HANDED.key()));
    }

    /** Orders such templates by their latest builds. */
    public long lastBuilt() {
        if (template.marker().has(Marker.RETURNED)) {
            return Long.MAX_VALUE;
        }
        String second = field(HANDED).replaceFirst(":.*", "");
        return second.matches("[0-9a-z]{1,11}")
                ? Long.parseLong(second, Character.MAX_RADIX)
                : Dates.parse(template.created()).map(Instant::getEpochSecond).orElse(0L);
    }

    /** Release 1.0 made the branch the owner, and 1.1 kept a digest of each branch with its date. */
    public boolean wasBuiltOnlyBy(String branch) {
        String key = Digests.ofParts(List.of(branch)).substring(0, 6);
        return field(Marker.OWNER).endsWith("/" + branch.replace("/", "%2F"))
                || field(Marker.BRANCH).equals(key) && !field(DATES).contains(",");
    }

    /** Fails if a build of such a release set the template up, and a later one reset it. */
    public void requireNotReset(Session session) throws UForgeException {
        String expected = session.recall(Activity.Kind.TEMPLATE, template.id())
                .map(seen -> seen.details().get("resetBy"))
                .orElse("");
        if (!expected.isEmpty() && !expected.equals(field(RUN))) {
            throw new UForgeException("Another run has reset the template " + template.label()
                    + " since this build set it up. Run the build again from the stage that creates the template.");
        }
    }

    /** Every package date that one of its images may have. */
    Stream<PackageDate> dates() {
        Stream<PackageDate> noted = Stream.of((field(DATE) + "," + field(DATES)).split(","))
                .map(entry -> entry.substring(entry.indexOf(':') + 1))
                .filter(millis -> millis.matches("-?[0-9a-z]{1,10}"))
                .map(millis -> new PackageDate(Instant.ofEpochMilli(Long.parseLong(millis, Character.MAX_RADIX))));
        return Stream.concat(template.packageDate().stream(), noted);
    }

    private static String staged(String version) {
        return version + "-next-"
                + Digests.ofParts(List.of(Spelling.fold(version))).substring(0, 6);
    }

    private String field(MarkerField<String> field) {
        return template.marker().get(field);
    }
}
