package io.jenkins.plugins.uforge.engine.client;

import io.jenkins.plugins.uforge.engine.UForgeException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Everything needed to talk to one server as one user.
 *
 * @param credentialsLabel how messages refer to the credentials, such as "credentials 'uforge'"
 * @param relayTransfers whether files must pass through this process even where an agent could send them itself
 * @param redirectsAnywhere whether a download that this process makes itself may be redirected to another server
 */
public record Connection(
        URI base, Auth auth, String credentialsLabel, Route route, boolean relayTransfers, boolean redirectsAnywhere) {
    private static final Pattern LOOPBACK =
            Pattern.compile("localhost|127(\\.\\d+){3}|\\[::1]", Pattern.CASE_INSENSITIVE);

    public Connection(URI base, Auth auth, String credentialsLabel, Route route, boolean relayTransfers) {
        this(base, auth, credentialsLabel, route, relayTransfers, true);
    }

    /** Checks a base URL as a user typed it. The text is never quoted back, since it might hold a password. */
    public static URI parseUrl(String url) throws UForgeException {
        String cure = " Give the API's base URL, such as https://uforge.example.com/api.";
        if (!url.strip().matches("(?is)https?://.*")) {
            throw new UForgeException("The server URL needs http:// or https:// at its start." + cure);
        }
        URI uri;
        try {
            uri = new URI(url.strip().replaceAll("/+$", "")).parseServerAuthority();
        } catch (URISyntaxException e) {
            throw new UForgeException("The server URL is not valid: " + e.getReason() + "." + cure);
        }
        if (uri.getHost() == null || uri.getPort() > 65_535) {
            throw new UForgeException("The server URL needs a host, and a port of at most 65535." + cure);
        }
        if (uri.getRawUserInfo() != null || uri.getRawQuery() != null || uri.getRawFragment() != null) {
            throw new UForgeException("The server URL must not hold a login, a query or a fragment." + cure);
        }
        return uri;
    }

    /** A warning if the URL sends credentials over a network in clear. */
    public static Optional<String> plainHttpWarning(URI base) {
        return "http".equalsIgnoreCase(base.getScheme())
                        && !LOOPBACK.matcher(base.getHost()).matches()
                ? Optional.of(base + " is plain HTTP: anyone on the network can read and replay requests. Use https.")
                : Optional.empty();
    }

    /** What a user should know before this connection is used. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        plainHttpWarning(base).ifPresent(warnings::add);
        if (auth instanceof Auth.Password) {
            warnings.add("Using Basic authentication with " + credentialsLabel + ". An API key is safer.");
        }
        return warnings;
    }

    /** Whether another machine can be handed a transfer without being handed any password. */
    public boolean delegatesTransfers() {
        Route.Proxy proxy = route.proxyFor(base.getHost()).orElse(null);
        return !relayTransfers
                && auth instanceof Auth.ApiKey
                && (proxy == null || proxy.user().isEmpty());
    }

    /** The route to give an agent, which leaves out a proxy that needs a password. */
    public Route routeWithoutPassword() {
        Route.Proxy proxy = route.proxy();
        return proxy == null || proxy.user().isEmpty()
                ? route
                : new Route(route.caCertificate(), null, route.idleLimit(), route.caSetting());
    }
}
