package io.jenkins.plugins.uforge.engine.client;

import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Locale;

/** One spelling for the usual ways to write a server's URL. It is for comparing: requests use the URL as it was given. */
public final class ServerUrl {
    private ServerUrl() {}

    /** @param url as {@link Connection#parseUrl} returns it */
    public static String normalForm(URI url) {
        return origin(url) + url.normalize().getRawPath().replaceFirst("/$", "");
    }

    /** The scheme, the host, and the port unless it is the scheme's own. */
    static String origin(URI url) {
        String scheme = url.getScheme().toLowerCase(Locale.ROOT);
        boolean usualPort = url.getPort() < 0 || url.getPort() == (scheme.equals("https") ? 443 : 80);
        return scheme + "://" + host(url) + (usualPort ? "" : ":" + url.getPort());
    }

    private static String host(URI url) {
        String host = url.getHost().toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
        try {
            // An IPv6 literal is parsed, not looked up.
            return host.startsWith("[") ? "[" + InetAddress.getByName(host).getHostAddress() + "]" : host;
        } catch (UnknownHostException e) {
            return host;
        }
    }
}
