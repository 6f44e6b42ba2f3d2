package io.jenkins.plugins.uforge.simulator.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;

/** Percent-encoding, whose rules for {@code +} differ between a path and a query. */
public final class Urls {
    private Urls() {}

    public static String encodeSegment(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20").replace("%40", "@");
    }

    public static String decodePath(String text) {
        return decodeQuery(text.replace("+", "%2B"));
    }

    public static String decodeQuery(String text) {
        return URLDecoder.decode(text, UTF_8);
    }
}
