package io.jenkins.plugins.uforge.engine.resources;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.client.Element;
import java.net.URLDecoder;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A file or a boot script as the server lists it. {@link Artifact} is what we ask for. */
public record StoredArtifact(Element element) {
    private static final List<String> NAME_FIELDS = List.of("name", "fullName", "origName");

    /** The boot scripts that a template, or a reply about one, has in it. */
    static List<StoredArtifact> bootScriptsIn(Element reply) {
        return reply.all("bootScripts/bootScript").stream()
                .map(StoredArtifact::new)
                .toList();
    }

    /** A name without its case, escapes and punctuation, all of which a server may change. */
    public static String plainName(String name) {
        return unescaped(name).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
    }

    static String unescaped(String text) {
        return text.matches("(?s).*%(?!\\p{XDigit}{2}).*") ? text : URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    }

    public String id() {
        return element.id();
    }

    public String name() {
        return element.name();
    }

    /** The {@link #plainName} of each name that the server has for it. */
    public Stream<String> plainNames() {
        return NAME_FIELDS.stream()
                .map(element::text)
                .filter(name -> !name.isEmpty())
                .map(name -> plainName(name.substring(name.lastIndexOf('/') + 1)))
                .distinct();
    }

    /** Whether the server has that name for it, give or take case, escapes and punctuation. */
    public boolean isNamedLike(String name) {
        return plainNames().anyMatch(plainName(name)::equals);
    }

    /** Its folder in the image; empty if the server does not say. Some servers append the file's name. */
    public String location() {
        return element.text("installLocation");
    }

    /** Its path in the image, which tells it from the others of its component. */
    public String place() {
        return Artifact.place(location(), name());
    }

    public long size(long ifUnknown) {
        return element.number("size", ifUnknown);
    }

    public String sha256() {
        return Checksum.hexIn(element.text("sha256sum"), 32);
    }

    public String md5() {
        return Checksum.hexIn(element.text("md5sum"), 16);
    }

    /** Its SHA-256, or else its MD5. */
    public Checksum checksum() {
        return sha256().isEmpty() ? new Checksum("MD5", md5()) : new Checksum(Checksum.SHA_256, sha256());
    }

    /** Whether the server gives anything that would change with the content, even in a form that we cannot read. */
    public boolean hasChecksum() {
        return !(element.text("sha256sum") + element.text("md5sum")).isEmpty();
    }

    /** A checksum shows that the server has the bytes, whatever its flag says. */
    public boolean hasArrived() {
        return element.flag("uploaded") || checksum().isPresent();
    }

    /** Whether the server says that the bytes are still to come. If it says nothing, the file is not pending. */
    public boolean isPending() {
        return element.denies("uploaded") && !checksum().isPresent();
    }

    public boolean isBootScript() {
        return element.has("bootType") || element.has("bootOrder");
    }

    /** True also if the server does not say when it runs. */
    public boolean mayRunAt(String bootType) {
        String own = plainName(element.text("bootType"));
        return own.isEmpty() || own.equals(bootType);
    }

    /** A boot script's number, capped so that numbering other scripts after it cannot overflow. */
    public int bootOrder() {
        return (int) Math.max(0, Math.min(element.number("bootOrder", 0), Integer.MAX_VALUE / 2));
    }

    /** A boot script's name and type, which stay the same in a clone of its template. */
    public String key() {
        return (name() + " " + element.text("bootType")).toLowerCase(Locale.ROOT);
    }

    /** Its part of a base's digest. Markers hold that, so what goes into it must not change. */
    public String digestAsBase(ElementDigest digest) {
        return digest.of(element.without("description"))
                + (hasChecksum() ? "" : " " + id() + " " + element.text("uploadedTime"));
    }

    /** Its part of a fingerprint. Without a checksum, only the time of the upload shows that it has been replaced. */
    String digest(ElementDigest digest) {
        String uploaded = hasChecksum()
                ? ""
                : Dates.parse(element.text("uploadedTime"))
                        .map(time -> Long.toString(time.getEpochSecond()))
                        .orElse("");
        return digest.of(element.has("sha256sum") ? element.without("md5sum") : element) + uploaded;
    }
}
