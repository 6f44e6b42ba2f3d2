package io.jenkins.plugins.uforge.engine.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.UnavailableException.Kind;
import java.io.IOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.apache.http.HttpHost;
import org.apache.http.HttpResponse;
import org.apache.http.auth.AuthSchemeProvider;
import org.apache.http.auth.AuthScope;
import org.apache.http.auth.UsernamePasswordCredentials;
import org.apache.http.client.config.AuthSchemes;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpRequestBase;
import org.apache.http.client.protocol.HttpClientContext;
import org.apache.http.config.RegistryBuilder;
import org.apache.http.conn.ConnectTimeoutException;
import org.apache.http.impl.auth.BasicSchemeFactory;
import org.apache.http.impl.auth.DigestSchemeFactory;
import org.apache.http.impl.client.BasicCredentialsProvider;
import org.apache.http.impl.client.CloseableHttpClient;
import org.apache.http.impl.client.HttpClients;

/** One HTTP exchange on a pooled connection. It never retries and never follows a redirect: callers decide that. */
final class Http {
    private static final Duration CONNECT_LIMIT = Duration.ofSeconds(20);
    private static final int MOST_CONNECTIONS_PER_SERVER = 256;
    /** One pool for each set of trusted authorities, so that a connection trusted by one never serves another. */
    private static final Map<String, CloseableHttpClient> POOLS = new HashMap<>();

    private Http() {}

    /** Reads a response while its connection is open. */
    interface Handler<T> {
        T handle(HttpResponse response) throws IOException;
    }

    static Reply call(Route route, Address address, HttpRequestBase request) throws IOException, InterruptedException {
        try (Watchdog watchdog = new Watchdog(request, route.idleLimit())) {
            return exchange(route, address, request, watchdog, Reply::read);
        }
    }

    static <T> T exchange(Route route, Address address, HttpRequestBase request, Watchdog watchdog, Handler<T> handler)
            throws IOException, InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        request.setURI(address.uri());
        if (!address.authorization().isEmpty()) {
            request.setHeader("Authorization", address.authorization());
        }
        CloseableHttpClient pool = pool(route.caCertificate());
        watchdog.moved();
        try (CloseableHttpResponse response = pool.execute(request, context(route, address))) {
            return handler.handle(response);
        } catch (UForgeException e) {
            throw e;
        } catch (IOException e) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            throw explain(e, route, address, watchdog.stalled());
        }
    }

    private static UForgeException explain(IOException e, Route route, Address address, boolean stalled) {
        String server = address
                + route.proxyFor(address.uri().getHost())
                        .map(proxy -> " through the proxy " + proxy)
                        .orElse("");
        Throwable root = e;
        boolean untrusted = false;
        while (root.getCause() != null) {
            root = root.getCause();
            untrusted |= root instanceof CertificateException || root instanceof SSLPeerUnverifiedException;
        }
        String reason = Text.sentence(Text.oneLine(Redactor.document(
                Objects.requireNonNullElse(root.getMessage(), root.getClass().getSimpleName()))));
        if (untrusted) {
            return new UForgeException("The TLS certificate of " + address + " is not trusted: " + reason
                    + " Check the host name, or add the CA certificate to " + route.caSetting() + ".");
        }
        if (e instanceof Tls.FailedHandshake) {
            String message = "Cannot connect to " + server + ": The TLS handshake "
                    + (stalled ? "got no answer." : "failed: " + reason)
                    + " If that port speaks plain HTTP, start the URL with http://.";
            // An answer that is not TLS at all will be the same next time.
            return reason.contains("nrecognized SSL message")
                    ? new UForgeException(message)
                    : new UnavailableException(Kind.UNREACHABLE, message);
        }
        if (e instanceof ConnectException
                || e instanceof ConnectTimeoutException
                || e instanceof UnknownHostException
                || e instanceof NoRouteToHostException) {
            return new UnavailableException(Kind.UNREACHABLE, "Cannot connect to " + server + ": " + reason);
        }
        return stalled
                ? new UnavailableException(
                        Kind.COSTLY,
                        "Nothing moved for " + Text.duration(route.idleLimit()) + " on the connection to " + server
                                + ".")
                : new UnavailableException(Kind.INTERRUPTED, "The connection to " + server + " broke: " + reason);
    }

    static HttpClientContext context(Route route, Address address) {
        // Normalising would change the text that was signed. The watchdog stands in for a socket timeout, which
        // must be turned off by name: a new TLS socket would otherwise keep the connect timeout for its first reply.
        RequestConfig.Builder config = RequestConfig.custom()
                .setNormalizeUri(false)
                .setAuthenticationEnabled(false)
                .setSocketTimeout(0)
                .setConnectTimeout((int) CONNECT_LIMIT.toMillis());
        HttpClientContext context = HttpClientContext.create();
        route.proxyFor(address.uri().getHost()).ifPresent(proxy -> {
            HttpHost host = new HttpHost(proxy.host(), proxy.port());
            config.setProxy(host);
            if (!proxy.user().isEmpty()) {
                BasicCredentialsProvider credentials = new BasicCredentialsProvider();
                credentials.setCredentials(
                        new AuthScope(host), new UsernamePasswordCredentials(proxy.user(), proxy.password()));
                context.setCredentialsProvider(credentials);
                // With Expect: 100-continue, the proxy asks for the password before a large body is sent.
                config.setAuthenticationEnabled(true).setExpectContinueEnabled(true);
            }
        });
        context.setRequestConfig(config.build());
        return context;
    }

    static synchronized CloseableHttpClient pool(String caCertificate) throws IOException {
        CloseableHttpClient pool = POOLS.get(caCertificate);
        if (pool == null) {
            pool = HttpClients.custom()
                    .setSSLSocketFactory(Tls.sockets(caCertificate))
                    .setUserAgent("uforge-images")
                    // The default would send each non-ASCII character of a proxy's password as a question mark.
                    .setDefaultAuthSchemeRegistry(RegistryBuilder.<AuthSchemeProvider>create()
                            .register(AuthSchemes.BASIC, new BasicSchemeFactory(UTF_8))
                            .register(AuthSchemes.DIGEST, new DigestSchemeFactory(UTF_8))
                            .build())
                    .setMaxConnPerRoute(MOST_CONNECTIONS_PER_SERVER)
                    .setMaxConnTotal(MOST_CONNECTIONS_PER_SERVER * 8)
                    .setConnectionTimeToLive(5, TimeUnit.MINUTES)
                    .disableAutomaticRetries()
                    .disableRedirectHandling()
                    .disableCookieManagement()
                    .disableContentCompression()
                    .disableConnectionState()
                    .build();
            POOLS.put(caCertificate, pool);
        }
        return pool;
    }
}
