package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Session;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the fields that only releases 1.0 and 1.1 wrote. They reset templates in place, and kept siblings of them. */
public record OlderMarker(StoredTemplate template) {
    /** A clone that was to replace a template had no marker at first, but a checksum in its version. */
    static Optional<String> stagedVersion(String onServer) {
        return Optional.of(onServer.replaceFirst("(?i)-next-\\p{XDigit}{6}$", ""))
                .filter(version -> (version + stagedSuffix(version)).equalsIgnoreCase(onServer));
    }

    /** Every package date that one of its images may have. */
    public List<PackageDate> dates() {
        Stream<PackageDate> noted = Stream.of((field("date") + "," + field("dates")).split(","))
                .map(entry -> entry.substring(entry.indexOf(':') + 1))
                .filter(millis -> millis.matches("-?[0-9a-z]{1,10}"))
                .map(millis -> new PackageDate(Instant.ofEpochMilli(Long.parseLong(millis, Character.MAX_RADIX))));
        return Stream.concat(PackageDate.of(template.element()).stream(), noted)
                .distinct()
                .toList();
    }

    /** Fails if a build of such a release set the template up, and a later one reset it. */
    void requireNotReset(Session session) throws UForgeException {
        String expected = session.recall(Activity.Kind.TEMPLATE, template.id())
                .map(seen -> seen.details().get("resetBy"))
                .orElse("");
        if (!expected.isEmpty() && !expected.equals(field("run"))) {
            throw new UForgeException("Another run has reset the template " + template.label()
                    + " since this build set it up. Run the build again from the stage that creates the template.");
        }
    }

    /** What follows the job's version in that of a further, a retired or a staged sibling. */
    String suffix() {
        return switch (field("slot")) {
            case "" -> "";
            case "0" -> "-old" + template.id();
            case "-1" -> stagedSuffix(field(Marker.VERSION));
            default -> "-slot" + field("slot");
        };
    }

    /** The images that its latest build returned. */
    Set<String> handedOut() {
        return template.marker().entries("handed").keySet();
    }

    /** Orders such templates by their latest builds. */
    long lastBuilt() {
        if (template.marker().has(Marker.RETURNED)) {
            return Long.MAX_VALUE;
        }
        String second = field("handed").replaceFirst(":.*", "");
        return second.matches("[0-9a-z]{1,11}")
                ? Long.parseLong(second, Character.MAX_RADIX)
                : Dates.parse(template.element().text("created"))
                        .map(Instant::getEpochSecond)
                        .orElse(0L);
    }

    /** Release 1.0 made the branch the owner, and 1.1 kept a digest of each branch with its date. */
    boolean wasBuiltOnlyBy(String branch) {
        String key = Digests.ofParts(List.of(branch)).substring(0, 6);
        return field(Marker.OWNER).endsWith("/" + branch.replace("/", "%2F"))
                || field(Marker.BRANCH).equals(key) && !field("dates").contains(",");
    }

    private static String stagedSuffix(String version) {
        return "-next-" + Digests.ofParts(List.of(Spelling.fold(version))).substring(0, 6);
    }

    private String field(String name) {
        return template.marker().get(name);
    }
}
