package io.jenkins.plugins.uforge.engine.resources.image;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.catalogue.TargetFormat;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * An image on the server, in any state.
 *
 * @param templateId the template that it is filed under
 */
public record StoredImage(String templateId, Element element, State state) {
    /** Stands for an image that the server does not have. It counts as cancelled. */
    public static StoredImage absent(String templateId, String id, String format) {
        Element known = Element.create()
                .with("dbId", id)
                .with("targetFormat", Element.create().with("name", format));
        return new StoredImage(templateId, known, State.CANCELLED);
    }

    public String id() {
        return element.id();
    }

    public String uri() {
        return element.uri();
    }

    /** As the server writes the time. */
    public String created() {
        return element.text("created");
    }

    public boolean isDryRun() {
        return element.flag("simulated");
    }

    /** Whether there is a disk or a container, which a dry run does not make. */
    public boolean isGood() {
        return state == State.SUCCEEDED && !isDryRun();
    }

    /** The state in a word, with dry runs told from images. */
    public String condition() {
        return state == State.SUCCEEDED && isDryRun() ? "dry run" : state.name().toLowerCase(Locale.ROOT);
    }

    public TargetFormat targetFormat() {
        return new TargetFormat(element.child("targetFormat"));
    }

    /** The format's name, or that of its primitive if the server gives no other. */
    public String format() {
        return Stream.of(targetFormat().name(), targetFormat().primitive(), element.text("format/name"))
                .map(Text::oneLine)
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse(targetFormat().element().id());
    }

    /** Equal for the images of one format. */
    public String formatKey() {
        return format().toLowerCase(Locale.ROOT);
    }

    /** @param name a format's or its primitive's, as a user wrote it */
    public boolean hasFormat(String name) {
        return format().equalsIgnoreCase(name) || targetFormat().primitive().equalsIgnoreCase(name);
    }

    /** @param listed a format from the catalogue */
    boolean hasFormat(TargetFormat listed) {
        String formatId = targetFormat().element().id();
        boolean onlyPrimitive = formatId.isEmpty() && targetFormat().name().isEmpty();
        return !formatId.isEmpty() && formatId.equals(listed.element().id())
                || format().equalsIgnoreCase(listed.name())
                || onlyPrimitive && format().equalsIgnoreCase(listed.primitive());
    }

    /** The server's name for its file, without the suffix that we gave the version of its template. */
    public String fileName() {
        String name = Text.oneLine(element.text("fileName"));
        return StoredTemplate.suffix(element.text("version"))
                // The server may have replaced the hyphen.
                .map(parts -> name.replaceAll("(?i)[-_.]?" + parts.group().substring(parts.end(1) + 1), ""))
                .orElse(name);
    }

    /** In bytes; 0 if the server does not tell. */
    public long fileSize() {
        return element.number("fileSize", 0);
    }

    /** As the server writes it; empty if it gives none. */
    public String sha256Text() {
        return element.text("sha256sum");
    }

    /** As the server writes it; empty if it gives none. */
    public String md5Text() {
        return element.text("md5sum");
    }

    /** False also if the server does not say. */
    public boolean isUncompressed() {
        return element.denies("compress");
    }

    /** The space that it takes on the server. */
    public long bytes() {
        return Math.max(0, fileSize() > 0 ? fileSize() : element.number("size", 0));
    }

    /** The name by which a container can be pulled from the server; empty for other formats. */
    public String registeringName() {
        return Text.oneLine(element.text("registeringName"));
    }
}
