package io.jenkins.plugins.uforge.engine.operation;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * What is in an image. Values that the server did not give, or that a build's record lacks, are empty.
 *
 * @param tree the uploaded files, with their folders and links
 * @param treeUnknown whether it cannot be told which software the image has
 * @param settings all else that shapes the image, by a name that people can read. It holds no secret
 * @param fingerprint equal for two images that were asked to hold the same
 */
public record Inventory(
        String system,
        String systemVersion,
        List<OsPackage> packages,
        List<UploadedFile> tree,
        boolean treeUnknown,
        Map<String, String> settings,
        String fingerprint) {
    public Inventory(String system, String systemVersion, List<OsPackage> packages, List<UploadedFile> tree) {
        this(system, systemVersion, packages, tree, false, Map.of(), "");
    }

    /** A package as the generation resolved it. */
    public record OsPackage(String name, String epoch, String version, String release, String arch) {}

    /**
     * A file, a folder or a link of a software component, with its path in the image.
     *
     * @param entry "folder" or "link to TARGET"; empty for a file
     * @param attributes how it is installed, such as its mode and owner; empty if that is not known
     */
    public record UploadedFile(
            String softwareId,
            String software,
            String path,
            long size,
            String sha256,
            String md5,
            String entry,
            String attributes) {
        public UploadedFile {
            entry = Objects.toString(entry, "");
            attributes = Objects.toString(attributes, "");
        }

        public UploadedFile(String softwareId, String software, String path, long size, String sha256, String md5) {
            this(softwareId, software, path, size, sha256, md5, "", "");
        }

        public UploadedFile withMd5(String checksum) {
            return new UploadedFile(softwareId, software, path, size, sha256, checksum, entry, attributes);
        }
    }

    /** The uploaded files alone. */
    public List<UploadedFile> files() {
        return tree.stream().filter(file -> file.entry().isEmpty()).toList();
    }

    /** Every system has packages, and the server lists them for all but Windows. */
    public boolean lacksPackages() {
        return packages.isEmpty() && !system.equalsIgnoreCase("Windows");
    }

    public Inventory shapedBy(Map<String, String> described, String digest) {
        return new Inventory(system, systemVersion, packages, tree, treeUnknown, new TreeMap<>(described), digest);
    }
}
