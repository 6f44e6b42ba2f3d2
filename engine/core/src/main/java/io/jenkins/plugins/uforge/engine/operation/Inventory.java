package io.jenkins.plugins.uforge.engine.operation;

import java.util.List;

/** What is in an image. Values that the server did not give are empty. */
public record Inventory(String system, String systemVersion, List<OsPackage> packages, List<UploadedFile> files) {
    /** A package as the generation resolved it. */
    public record OsPackage(String name, String epoch, String version, String release, String arch) {}

    /** A file of a software component, with its path in the image. */
    public record UploadedFile(String softwareId, String software, String path, long size, String sha256, String md5) {}
}
