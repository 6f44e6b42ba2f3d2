package io.jenkins.plugins.uforge.engine.resources.profile;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Public keys, as lines of an authorized_keys file. */
public final class SshKeys {
    /** Options, type and key. The comment after them means nothing. */
    private static final Pattern KEY =
            Pattern.compile("((?:.*?\\s)?(?:ssh|ecdsa|sk)-\\S+\\s+\\S+)(\\s.*)?", Pattern.DOTALL);

    private SshKeys() {}

    public static List<String> from(Parameters parameters) throws UForgeException {
        List<String> keys = linesIn(parameters);
        for (int i = 0; i < keys.size(); i++) {
            // The text is not quoted: it might be a private key.
            if (!isPublicKey(keys.get(i))) {
                parameters.refuse(
                        "sshKeys",
                        "Entry " + (i + 1)
                                + " of 'sshKeys' is not a public key. Give the line of a .pub file, such as 'ssh-rsa AAAA...'.");
            }
        }
        return keys;
    }

    /** The lines of {@code sshKeys} that are no comments. */
    public static List<String> linesIn(Parameters parameters) {
        return parameters.list("sshKeys", "\\R").stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
    }

    public static boolean isPublicKey(String text) {
        return KEY.matcher(text).matches() && !text.contains("PRIVATE KEY");
    }

    /** Those of the first keys that are not among the second. */
    public static List<String> missing(List<String> keys, List<String> among) {
        List<String> present = among.stream().map(SshKeys::withoutComment).toList();
        return keys.stream()
                .filter(key -> !present.contains(withoutComment(key)))
                .toList();
    }

    /** Enough to recognise a key by: its type and its last characters. */
    public static String label(String key) {
        String[] words = withoutComment(key).split(" ");
        String last = words[words.length - 1];
        return (words.length > 1 ? words[words.length - 2] : "") + " ..."
                + last.substring(Math.max(0, last.length() - 8));
    }

    /** A sentence of advice if any of the keys has options, or is of a type that the vendor does not list; else empty. */
    public static String advice(List<String> keys) {
        if (keys.stream().allMatch(key -> key.matches("(?s)ssh-(rsa|dss)\\s.*"))) {
            return "";
        }
        return " The vendor lists only keys that begin with ssh-rsa or ssh-dss. "
                + (keys.stream().allMatch(key -> label(key).matches("ssh-(rsa|dss) .*"))
                        ? "Remove the options before the key, or upload it in an authorized_keys file."
                        : "Make one with 'ssh-keygen -t rsa -b 4096'.");
    }

    private static String withoutComment(String key) {
        Matcher parts = KEY.matcher(key.strip());
        return (parts.matches() ? parts.group(1) : key.strip()).replaceAll("\\s+", " ");
    }
}
