package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What our marker says about a software component. Release 1.0 wrote only its owner and its content. */
public record SoftwareMarker(Marker marker) {
    /** A digest of the name of the template that it was uploaded for. */
    private static final String TEMPLATE = "for";
    /** Present if it has a packed tree: how the server's checksum of that archive began when it was verified. */
    private static final String ARCHIVE = "archive";

    private static final String NO_CHECKSUM = "yes";
    private static final String PACKED_SUFFIX = "-tar";
    private static final int VERSION_LENGTH = 15;
    private static final int CHECKSUM_LENGTH = 24;
    private static final int SAFE_DESCRIPTION_LENGTH = 255;

    public static Optional<SoftwareMarker> of(Element component) {
        return Marker.of(component).map(SoftwareMarker::new);
    }

    /** @param template the name of the template that it is for; empty if that is not known */
    public static SoftwareMarker pending(String name, String version, String owner, String content, String template) {
        SoftwareMarker pending = new SoftwareMarker(Marker.pending("", name, version)
                        .with(Marker.OWNER, owner)
                        .with(Marker.CONTENT, content))
                .forTemplate(template);
        String longest = pending.sealed(Long.toString(Long.MAX_VALUE), "0".repeat(CHECKSUM_LENGTH))
                .marker
                .description();
        // A server may cut a long description, so a long owner is left out. Nothing depends on it.
        return longest.length() <= SAFE_DESCRIPTION_LENGTH
                ? pending
                : new SoftwareMarker(pending.marker.with(Marker.OWNER, ""));
    }

    /** The version of content for which the job gives none. */
    public static String automaticVersion(String content) {
        return content.substring(0, Math.min(content.length(), VERSION_LENGTH));
    }

    /** The version under which content is kept if the wanted version holds something else. */
    public static String sideVersion(String version, String content, boolean packed) {
        return version + "-" + automaticVersion(content) + (packed ? PACKED_SUFFIX : "");
    }

    /** The version that the job asked for, which is the server's unless that is a {@link #sideVersion}. */
    public static String givenVersion(Element component) {
        String version = component.text("version");
        String content = of(component).map(SoftwareMarker::content).orElse("");
        for (boolean packed : List.of(false, true)) {
            String suffix = sideVersion("", content, packed);
            if (!content.isEmpty() && version.toLowerCase(Locale.ROOT).endsWith(suffix)) {
                return version.substring(0, version.length() - suffix.length());
            }
        }
        return version;
    }

    /** Whether we chose a component's version, so that nobody relies on finding it under that. */
    public static boolean hasAutomaticVersion(Element component) {
        String version = component.text("version");
        return !givenVersion(component).equals(version)
                || of(component)
                        .filter(it -> automaticVersion(it.content()).equalsIgnoreCase(version))
                        .isPresent();
    }

    /** @param name the template's; empty if that is not known */
    public SoftwareMarker forTemplate(String name) {
        return new SoftwareMarker(marker.with(TEMPLATE, name.isEmpty() ? "" : digest(name)));
    }

    public String content() {
        return marker.get(Marker.CONTENT);
    }

    /** Whether all its files arrived, and were verified. */
    public boolean isSealed() {
        return marker.isReady();
    }

    public boolean isPacked() {
        return !marker.get(ARCHIVE).isEmpty();
    }

    /** Whether that checksum is the one that its archive was verified to have. */
    public boolean vouchesFor(String checksum) {
        return marker.get(ARCHIVE).length() == CHECKSUM_LENGTH && checksum.startsWith(marker.get(ARCHIVE));
    }

    public boolean isFromFirstRelease() {
        return marker.get(TEMPLATE).isEmpty();
    }

    boolean isFor(String templateName) {
        return marker.get(TEMPLATE).equals(digest(templateName));
    }

    /** @param archive what {@link #archiveField} gave; empty if nothing is packed */
    public SoftwareMarker sealed(String id, String archive) {
        return new SoftwareMarker(marker.with(ARCHIVE, archive).readyAs(id));
    }

    /** @param checksum the server's, or empty if it has none */
    public static String archiveField(String checksum) {
        return checksum.length() < CHECKSUM_LENGTH ? NO_CHECKSUM : checksum.substring(0, CHECKSUM_LENGTH);
    }

    /** A server may spell a name otherwise. */
    static String digest(String templateName) {
        return Digests.ofParts(List.of(Spelling.fold(templateName))).substring(0, 12);
    }
}
