package io.jenkins.plugins.uforge.engine.client;

import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One spelling for all the ways to write a server's URL. It is for comparing: requests use the URL as it was given. */
public final class ServerUrl {
    private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

    private ServerUrl() {}

    /** @param url as {@link Connection#parseUrl} returns it */
    public static String normalForm(URI url) {
        String path = ESCAPE.matcher(url.getRawPath()).replaceAll(escape -> {
            String character = Character.toString(Integer.parseInt(escape.group(1), 16));
            return character.matches("[\\w.~-]") ? character : escape.group().toUpperCase(Locale.ROOT);
        });
        Deque<String> segments = new ArrayDeque<>();
        for (String segment : path.split("/")) {
            if (segment.equals("..")) {
                segments.pollLast();
            } else if (!segment.isEmpty() && !segment.equals(".")) {
                segments.add(segment);
            }
        }
        return origin(url) + segments.stream().map(segment -> "/" + segment).collect(Collectors.joining());
    }

    /** The scheme, the host, and the port unless it is the scheme's own. */
    static String origin(URI url) {
        String scheme = url.getScheme().toLowerCase(Locale.ROOT);
        boolean usualPort = url.getPort() < 0 || url.getPort() == (scheme.equals("https") ? 443 : 80);
        return scheme + "://" + host(url) + (usualPort ? "" : ":" + url.getPort());
    }

    private static String host(URI url) {
        String host = url.getHost().toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
        if (!host.startsWith("[")) {
            return host.matches("[\\d.]+") ? host.replaceAll("\\b0+(?=\\d)", "") : host;
        }
        try {
            // A literal address is parsed, not looked up.
            String address = InetAddress.getByName(host).getHostAddress();
            return address.contains(":") ? "[" + address + "]" : address;
        } catch (UnknownHostException e) {
            return host;
        }
    }
}
