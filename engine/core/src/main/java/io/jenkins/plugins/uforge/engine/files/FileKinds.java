package io.jenkins.plugins.uforge.engine.files;

import java.util.regex.Pattern;

/** What a file's name says about how the server treats it. */
public final class FileKinds {
    public static final String PACKAGE = "(?i).*\\.(rpm|deb)";
    public static final String ARCHIVE = "(?i).*\\.(tar|tgz|tbz2?|txz|gz|bz2|xz|zst|z|zip|7z|rar|[jwe]ar)";

    private static final Pattern ARCHIVES = Pattern.compile(ARCHIVE);

    private FileKinds() {}

    /** It is called for every file of a large tree, where a regular expression would be slow. */
    public static boolean isPackage(String path) {
        return endsWith(path, ".rpm") || endsWith(path, ".deb");
    }

    /** Whether {@code install} means anything for the file. */
    public static boolean isInstallable(String path) {
        return isPackage(path) || endsWith(path, ".msi") || endsWith(path, ".exe");
    }

    public static boolean isArchive(String path) {
        return ARCHIVES.matcher(path).matches();
    }

    private static boolean endsWith(String path, String suffix) {
        return path.regionMatches(true, path.length() - suffix.length(), suffix, 0, suffix.length());
    }
}
