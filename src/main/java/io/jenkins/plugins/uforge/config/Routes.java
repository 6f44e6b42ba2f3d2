package io.jenkins.plugins.uforge.config;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.ProxyConfiguration;
import hudson.Util;
import hudson.util.Secret;
import io.jenkins.plugins.uforge.engine.client.Route;
import java.time.Duration;
import java.util.ArrayList;
import jenkins.model.Jenkins;
import jenkins.util.SystemProperties;

/** The network route to a server, from the Jenkins proxy settings as they are now. */
final class Routes {
    static final String IDLE_LIMIT_PROPERTY = "io.jenkins.plugins.uforge.idleLimitSeconds";

    private Routes() {}

    static Route current(String caCertificate) {
        long idleSeconds = SystemProperties.getLong(IDLE_LIMIT_PROPERTY, Route.IDLE_LIMIT.toSeconds());
        return new Route(caCertificate, proxy(), Duration.ofSeconds(Math.max(1, idleSeconds)));
    }

    @CheckForNull
    private static Route.Proxy proxy() {
        ProxyConfiguration proxy = Jenkins.get().getProxy();
        if (proxy == null || Util.fixEmptyAndTrim(proxy.getName()) == null) {
            return null;
        }
        return new Route.Proxy(
                proxy.getName(),
                proxy.getPort(),
                Util.fixNull(proxy.getUserName()),
                Secret.toString(proxy.getSecretPassword()),
                new ArrayList<>(proxy.getNoProxyHostPatterns()));
    }
}
