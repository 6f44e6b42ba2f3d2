package io.jenkins.plugins.uforge.cli;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.client.Route;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.Test;

/** Reads variables only; no connection is made. */
public class ProxiesTest {
    private static final String SERVER = "https://uforge.example.com/api";
    private static final String PROXY = "proxy.example.com:3128";

    @Test
    public void theSchemeChoosesTheVariableAndLowerCaseWins() throws Misuse {
        Map<String, String> variables = Map.of("HTTPS_PROXY", "a:1", "https_proxy", "http://b:2/", "HTTP_PROXY", "c");
        assertEquals("b:2", proxy(SERVER, variables).orElseThrow().toString());
        assertEquals(
                "c:80",
                proxy("http://uforge.example.com/api", variables).orElseThrow().toString());
        assertEquals(Optional.empty(), proxy(SERVER, Map.of("HTTP_PROXY", PROXY)));
    }

    @Test
    public void theLoginIsDecoded() throws Misuse {
        Route.Proxy proxy = proxy(SERVER, Map.of("HTTPS_PROXY", "http://ci%40corp:a+b%3A@c%@" + PROXY))
                .orElseThrow();
        assertEquals(List.of("ci@corp", "a+b:@c%", PROXY), List.of(proxy.user(), proxy.password(), proxy.toString()));
    }

    @Test
    public void noProxyCoversNamesAndTheirSubdomains() throws Misuse {
        for (String list : List.of("*", "example.com", ".example.com", "*.EXAMPLE.com", "a, uforge.example.com:443")) {
            assertFalse(
                    list,
                    proxy(SERVER, Map.of("HTTPS_PROXY", PROXY, "NO_PROXY", list))
                            .isPresent());
        }
        for (String list : List.of("", ",", "ample.com", "uforge", "uforge.example.com:8443")) {
            assertTrue(
                    list,
                    proxy(SERVER, Map.of("HTTPS_PROXY", PROXY, "NO_PROXY", list))
                            .isPresent());
        }
    }

    @Test
    public void onlyALocalProxyServesLoopback() throws IOException {
        assertTrue(exemptsLoopback(PROXY));
        assertFalse(exemptsLoopback("localhost:3128"));
    }

    @Test
    public void aBadValueIsRefusedWithoutBeingQuoted() {
        for (String value : List.of("socks5://ci:hunter2@proxy:1080", "https://proxy", "proxy:99999")) {
            assertEquals(
                    "HTTPS_PROXY must have the form http://[USER:PASSWORD@]HOST:PORT.",
                    assertThrows(Misuse.class, () -> proxy(SERVER, Map.of("HTTPS_PROXY", value)))
                            .getMessage());
        }
    }

    private static boolean exemptsLoopback(String proxy) throws Misuse {
        return proxy("http://127.0.0.1:8080/api", Map.of("HTTP_PROXY", proxy)).orElseThrow().exempt().stream()
                .anyMatch(pattern -> pattern.matcher("127.0.0.1").matches());
    }

    private static Optional<Route.Proxy> proxy(String server, Map<String, String> variables) throws Misuse {
        return Proxies.of(new Environment(variables, Path.of("")), URI.create(server));
    }
}
