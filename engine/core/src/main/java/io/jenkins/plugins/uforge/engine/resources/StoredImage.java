package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import java.util.Locale;
import java.util.stream.Stream;

/** An image as the server lists it, with the template that it is filed under. */
public record StoredImage(StoredTemplate template, Element element, State state) {
    public String id() {
        return element.id();
    }

    /** Whether there is a disk or a container, which a dry run does not make. */
    public boolean isGood() {
        return state == State.SUCCEEDED && !element.flag("simulated");
    }

    /** The format's name, or that of its primitive if the server gives no other. */
    public String format() {
        return Stream.of("targetFormat/name", "targetFormat/format/name", "format/name")
                .map(path -> Text.oneLine(element.text(path)))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse(element.child("targetFormat").id());
    }

    /** Equal for the images of one format. */
    public String formatKey() {
        return format().toLowerCase(Locale.ROOT);
    }

    /** @param format as the catalogue lists it */
    public boolean hasFormat(Element format) {
        Element own = element.child("targetFormat");
        if (!own.id().isEmpty() && own.id().equals(format.id())) {
            return true;
        }
        return format().equalsIgnoreCase(format.name().strip())
                || own.name().isBlank()
                        && own.id().isEmpty()
                        && format().equalsIgnoreCase(format.text("format/name").strip());
    }

    /** @param name a format's or its primitive's, as a user wrote it */
    public boolean hasFormat(String name) {
        return format().equalsIgnoreCase(name)
                || element.text("targetFormat/format/name").strip().equalsIgnoreCase(name);
    }

    public long bytes() {
        long size = element.number("fileSize", 0);
        return Math.max(0, size > 0 ? size : element.number("size", 0));
    }

    /** The state in a word, with dry runs told from images. */
    public String condition() {
        return state == State.SUCCEEDED && !isGood() ? "dry run" : state.name().toLowerCase(Locale.ROOT);
    }
}
