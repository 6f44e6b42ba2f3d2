package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** A software component on the server. A list may leave out its description, and with that its marker. */
public record StoredComponent(Element element) implements Markable {
    /** Stands for a component that does not exist. It has no ID and no marker. */
    public static final StoredComponent NONE = new StoredComponent(Element.create());

    private static final int VERSION_LENGTH = 15;

    /** The version of content for which the job gives none. */
    public static String automaticVersion(String content) {
        return content.substring(0, Math.min(content.length(), VERSION_LENGTH));
    }

    /** The version under which content is kept if the wanted version holds something else. */
    public static String sideVersion(String version, String content, boolean packed) {
        return version + "-" + automaticVersion(content) + (packed ? "-tar" : "");
    }

    /** The request that creates a component. */
    static Element body(String name, String version, Marker marker, String location) {
        return Element.create()
                .with("name", name)
                .with("version", version)
                .with(
                        "description",
                        marker.pending(name, version).shortEnoughToSeal().description())
                .with("defaultInstallLocation", location.isEmpty() ? null : location);
    }

    /** The request that changes the description. The name is ours, since the server may have escaped its own. */
    Element bodyWith(String name, Marker marker) {
        return element.with("name", name)
                .with("description", marker.description())
                .inOrder(List.of("name", "version", "description", "defaultInstallLocation", "installLocation", "uri"));
    }

    /** How a template's request names it. */
    Element reference() {
        return element.inOrder(List.of("name", "version", "uri"));
    }

    public boolean exists() {
        return !id().isEmpty();
    }

    public String id() {
        return element.id();
    }

    public String name() {
        return element.name();
    }

    public boolean isNamed(String name) {
        return Spelling.alike(name(), name);
    }

    /** The server's version, which may be a {@link #sideVersion}. */
    public String version() {
        return listedVersion();
    }

    /** The version that the job asked for. */
    public String givenVersion() {
        String side = "(?i)" + Pattern.quote(sideVersion("", content(), false)) + "(-tar)?$";
        return content().isEmpty() ? version() : version().replaceFirst(side, "");
    }

    /** Whether we chose its version, so that nobody relies on finding it under that. */
    public boolean hasAutomaticVersion() {
        return !givenVersion().equals(version()) || automaticVersion(content()).equalsIgnoreCase(version());
    }

    @Override
    public Marker marker() {
        return Marker.of(element);
    }

    /** The hash of what it holds or is being filled with; empty if someone else made it. */
    public String content() {
        return marker().get(Marker.CONTENT);
    }

    /** As {@link #content}, but empty until all files have been verified. */
    public String verifiedContent() {
        return marker().isReady() ? content() : "";
    }

    /** The folder in the image for files that have none of their own. */
    public String location() {
        return element.text(element.has("installLocation") ? "installLocation" : "defaultInstallLocation");
    }

    /** Its name and version, which stay the same in a clone of its template. */
    public String key() {
        return (name() + " " + version()).toLowerCase(Locale.ROOT);
    }

    /** Its part of an image's fingerprint. Markers hold that, so what goes into it must not change. */
    public String digest(ElementDigest digest, List<StoredArtifact> artifacts) {
        return Digests.ofParts(List.of(
                name().toLowerCase(Locale.ROOT),
                givenVersion().strip().toLowerCase(Locale.ROOT),
                verifiedContent(),
                digest.of(element.without("name", "version", "description", "size", "installedSize", "imported")),
                ElementDigest.ofAll(artifacts.stream().map(it -> it.digest(digest)))));
    }

    /** Its part of a base's digest. Markers hold that too. */
    public String digestAsBase(ElementDigest digest) {
        return digest.of(element.without("description", "size", "installedSize"));
    }

    boolean isSpelt(String name, String version) {
        return name().equals(name) && version().equals(version);
    }

    boolean hasDescription() {
        return element.has("description");
    }

    /** 0 if the server does not say. */
    long size() {
        return element.number("size", 0);
    }
}
