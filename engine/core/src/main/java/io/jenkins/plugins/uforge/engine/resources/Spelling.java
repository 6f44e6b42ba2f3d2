package io.jenkins.plugins.uforge.engine.resources;

import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Undoes what a server may do to text that it stores, so that meanings can be compared. */
public final class Spelling {
    private static final Pattern ENTITY = Pattern.compile("(?i)&(?:#(\\d{1,5})|#x(\\p{XDigit}{1,4})|([a-z]+));");
    private static final Map<String, String> NAMED_ENTITIES = Map.ofEntries(
            Map.entry("amp", "&"),
            Map.entry("lt", "<"),
            Map.entry("gt", ">"),
            Map.entry("quot", "\""),
            Map.entry("apos", "'"),
            Map.entry("nbsp", " "),
            Map.entry("lsqb", "["),
            Map.entry("rsqb", "]"),
            Map.entry("lbrack", "["),
            Map.entry("rbrack", "]"),
            Map.entry("sol", "/"),
            Map.entry("colon", ":"),
            Map.entry("comma", ","),
            Map.entry("equals", "="),
            Map.entry("percnt", "%"),
            Map.entry("plus", "+"));

    private Spelling() {}

    public static String fold(String text) {
        return unescape(text).strip().replaceAll("\\s+", " ").toLowerCase(Locale.ROOT);
    }

    /** Whether two names or versions differ only in how a server may spell them. */
    public static boolean alike(String one, String other) {
        return fold(one).equals(fold(other));
    }

    /** As {@link #fold}, and {@code 1.0} is {@code 1}. */
    static String foldVersion(String version) {
        return withoutTrailingZeros(fold(version));
    }

    static String withoutTrailingZeros(String version) {
        return version.replaceFirst("(?<=\\d)(?:\\.0+)+$", "");
    }

    /** Replaces HTML's character references. Markers hold digests of the result, so the table must not change. */
    static String unescape(String text) {
        return ENTITY.matcher(text).replaceAll(entity -> Matcher.quoteReplacement(character(entity)));
    }

    private static String character(MatchResult entity) {
        if (entity.group(3) != null) {
            return NAMED_ENTITIES.getOrDefault(entity.group(3).toLowerCase(Locale.ROOT), entity.group());
        }
        return Character.toString(
                entity.group(1) != null ? Integer.parseInt(entity.group(1)) : Integer.parseInt(entity.group(2), 16));
    }
}
