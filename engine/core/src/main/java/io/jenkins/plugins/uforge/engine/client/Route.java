package io.jenkins.plugins.uforge.engine.client;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * How to reach a server over the network.
 *
 * @param caCertificate PEM certificates to trust beside the Java runtime's own; empty for none
 * @param idleLimit how long a call may take, and how long a transfer may stand still
 * @param caSetting how messages refer to the place where a user gives the CA certificate
 */
public record Route(String caCertificate, @CheckForNull Proxy proxy, Duration idleLimit, String caSetting)
        implements Serializable {
    /** The vendor's client allows a request as long. */
    public static final Duration IDLE_LIMIT = Duration.ofMinutes(2);

    public static final Route DIRECT = new Route("", null, IDLE_LIMIT);

    public Route(String caCertificate, @CheckForNull Proxy proxy, Duration idleLimit) {
        this(caCertificate, proxy, idleLimit, "the server's settings");
    }

    public Route withIdleLimit(Duration limit) {
        return new Route(caCertificate, proxy, limit, caSetting);
    }

    Optional<Proxy> proxyFor(String host) {
        return Optional.ofNullable(proxy).filter(it -> it.exempt().stream()
                .noneMatch(pattern -> pattern.matcher(host).matches()));
    }

    /** An HTTP proxy. The user is empty if it needs no authentication. */
    public record Proxy(String host, int port, String user, String password, List<Pattern> exempt)
            implements Serializable {
        @Override
        public String toString() {
            return host + ":" + port;
        }
    }
}
