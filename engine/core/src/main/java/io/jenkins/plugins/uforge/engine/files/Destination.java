package io.jenkins.plugins.uforge.engine.files;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A path in the image that the user gave for files. It is a folder, unless it plainly names one file. */
public record Destination(String path) {
    private static final Pattern EXTENSION = Pattern.compile("(?<=[^/\\\\])\\.(?!d$)[A-Za-z][A-Za-z0-9]*$");

    private static final Pattern ALWAYS_A_FILE = Pattern.compile(String.join(
            "|",
            ".*\\.(cfg|cnf|conf|env|ini|json|list|properties|repo|rules|sh|toml|txt|xml|ya?ml)",
            ".*\\.(crt|key|pem|service|socket|timer)",
            ".*/(authorized_keys|known_hosts|sshd?_config|\\.bashrc|\\.profile)",
            "/etc/(crontab|environment|fstab|hostname|hosts|issue|localtime|motd|sudoers)",
            "/etc/(cron\\.[a-z]+|default|init\\.d|logrotate\\.d|pam\\.d|sudoers\\.d)/[^/.]+",
            "(/usr(/local)?)?/s?bin/[^/]+"));

    /** Elsewhere, as in /opt/shop, a folder often has the name of the program in it. */
    private static final Pattern FILE_IF_SO_NAMED =
            Pattern.compile("/etc/.*(?<!\\.d)|.*/s?bin/[^/]+|.*/\\.[^/]+(/[^/]+)?");

    /** Whether it is meant as the path of a file of that name, and not as that file's folder. */
    public boolean isPathOf(String fileName) {
        return !SystemFolders.isStandard(path)
                && (hasExtensionOf(fileName)
                        || ALWAYS_A_FILE.matcher(path).matches()
                        || name().equals(fileName)
                                && FILE_IF_SO_NAMED.matcher(path).matches());
    }

    public boolean hasExtensionOf(String fileName) {
        Matcher extension = EXTENSION.matcher(path);
        return extension.find() && fileName.endsWith(extension.group());
    }

    /** Its last part; empty after a closing slash. */
    public String name() {
        return path.replaceFirst(".*[/\\\\]", "");
    }

    /** The folder that it is in. */
    public String parent() {
        String folder = path.substring(0, path.length() - name().length());
        return folder.matches("(?:[A-Za-z]:)?.?") ? folder : folder.substring(0, folder.length() - 1);
    }
}
