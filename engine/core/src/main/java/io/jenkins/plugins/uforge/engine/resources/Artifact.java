package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.files.LocalFile;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/**
 * A file as we ask the server to install it. Empty text leaves the choice to the server.
 *
 * @param location the directory in the image
 * @param packed whether it travels in the tree's archive, and not as an artifact of its own
 */
public record Artifact(
        LocalFile file,
        String location,
        boolean install,
        boolean extract,
        String owner,
        String mode,
        String bootType,
        int bootOrder,
        boolean packed)
        implements Serializable {
    /** The path in the image of a file in that folder. */
    public static String place(String location, String name) {
        if (location.isEmpty()) {
            return name;
        }
        int end = location.length() - (location.endsWith("/") || location.endsWith("\\") ? 1 : 0);
        return location.substring(0, end)
                .concat(location.indexOf('\\') < 0 ? "/" : "\\")
                .concat(name);
    }

    public String place() {
        return place(location, file.fileName());
    }

    /** All that makes two artifacts the same. */
    public List<String> identity() {
        return List.of(
                place(), file.sha256(), Boolean.toString(install), Boolean.toString(extract), owner, mode, bootType);
    }

    String rootElement() {
        return bootType.isEmpty() ? "softwareFile" : "bootScript";
    }

    /** No checksum is sent, so one that comes back is the server's own. */
    public Element body() {
        Element body = Element.create()
                .with("size", file.size())
                .with("extract", extract)
                .with("install", install)
                .with("installLocation", location.isEmpty() ? null : location)
                .with("name", file.fileName())
                .with("fullName", file.fileName())
                .with("origName", file.fileName())
                .with("shortTag", rootElement().toLowerCase(Locale.ROOT));
        return bootType.isEmpty()
                ? body.with("ownerGroup", owner.isEmpty() ? null : owner).with("rights", mode.isEmpty() ? null : mode)
                : body.with("bootOrder", bootOrder).with("bootType", bootType);
    }

    public Artifact withPacked(boolean inArchive) {
        return new Artifact(file, location, install, extract, owner, mode, bootType, bootOrder, inArchive);
    }

    public Artifact withBootOrder(int order) {
        return new Artifact(file, location, install, extract, owner, mode, bootType, order, packed);
    }
}
