package io.jenkins.plugins.uforge.simulator;

/**
 * A file, folder or link in an image.
 *
 * @param path absolute, without a trailing slash
 * @param mode in octal, such as {@code 644}
 * @param owner such as {@code root:root}
 * @param linkTarget empty unless it is a link
 * @param sha256 empty unless it is a file
 * @param text the first 64 KiB of a file
 */
public record ImageEntry(
        String path, Type type, String mode, String owner, String linkTarget, long size, String sha256, String text) {
    /** What an entry is. */
    public enum Type {
        FILE,
        FOLDER,
        LINK
    }
}
