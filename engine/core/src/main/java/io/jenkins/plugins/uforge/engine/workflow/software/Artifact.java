package io.jenkins.plugins.uforge.engine.workflow.software;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.files.LocalFile;
import io.jenkins.plugins.uforge.engine.files.Workspace;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/**
 * A file and how it is to be installed. Empty text leaves the choice to the server.
 *
 * @param location the directory in the image
 */
public record Artifact(
        LocalFile file,
        String location,
        boolean install,
        boolean extract,
        String owner,
        String mode,
        String bootType,
        int bootOrder)
        implements Serializable {
    /** Where an artifact lands, which tells it from the others of its component. */
    public static String place(Element listed) {
        return place(listed.text("installLocation"), listed.name());
    }

    private static String place(String location, String name) {
        return location.isEmpty()
                ? name
                : location.replaceAll("[/\\\\]$", "") + (location.contains("\\") ? "\\" : "/") + name;
    }

    public String place() {
        return place(location, file.fileName());
    }

    /** All that makes two artifacts the same. */
    List<String> identity() {
        return List.of(
                place(), file.sha256(), Boolean.toString(install), Boolean.toString(extract), owner, mode, bootType);
    }

    String rootElement() {
        return bootType.isEmpty() ? "softwareFile" : "bootScript";
    }

    /** No checksum is sent, so one that comes back is the server's own. */
    Element body() {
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

    /** Whether nothing that the server reports contradicts this artifact. */
    boolean agreesWith(Element listed, Workspace workspace) throws IOException, InterruptedException {
        boolean options = listed.number("size", file.size()) == file.size()
                && (!listed.has("install") || listed.flag("install") == install)
                && (!listed.has("extract") || listed.flag("extract") == extract)
                && agrees(owner, listed.text("ownerGroup"))
                && agrees(mode, listed.text("rights"));
        String sha256 = listed.text("sha256sum").strip();
        String md5 = listed.text("md5sum").strip();
        return options
                && (sha256.isEmpty()
                        ? md5.isEmpty() || md5.equalsIgnoreCase(file.md5(workspace))
                        : sha256.equalsIgnoreCase(file.sha256()));
    }

    private static boolean agrees(String wanted, String reported) {
        return wanted.isEmpty() || reported.isEmpty() || wanted.equals(reported);
    }
}
