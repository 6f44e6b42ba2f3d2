package io.jenkins.plugins.uforge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.testkit.PrivateAuthority;
import java.io.IOException;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.Rule;
import org.junit.Test;

/** The commands list and api. */
public class ReadingTest {
    private static final String CENTOS = " --os centos --os-version 7";

    @Rule
    public final Shell shell = new Shell();

    @Test
    public void aListIsATableOrJson() throws IOException {
        String id = shell.template();
        assertEquals(
                List.of(
                        "ID   NAME  VERSION  OS        ARCH    CREATED",
                        id + "  shop  1.0      CentOS 7  x86_64  2026-01-15T10:00:00.000Z"),
                shell.run("list templates").exits(0).out().lines().toList());
        assertEquals(id, shell.run("list templates --json").json().at("/0/id").asText());
        assertThat(names("list os"), hasItems("CentOS", "Ubuntu"));
        assertThat(names("list formats"), hasItem("OpenStack QCOW2"));
        assertThat(names("list profiles" + CENTOS), hasItem("Minimal"));
        assertThat(names("list packages nginx*" + CENTOS), hasItems("nginx", "nginx-all-modules"));
        assertEquals(Set.of("gcc-c++"), Set.copyOf(names("list packages gcc-c++" + CENTOS)));
    }

    @Test
    public void everyPageIsRead() throws IOException {
        Simulator server = shell.start(builder -> builder.quirks(Quirk.SMALL_PAGES_WITHOUT_TOTAL));
        assertEquals(Set.copyOf(server.packageNames()), Set.copyOf(names("list packages" + CENTOS)));
        assertThat(names("list accounts"), hasSize(server.accounts().size()));
    }

    @Test
    public void accountSecretsAreNeverPrinted() {
        String encoded = Base64.getEncoder().encodeToString(Simulator.CLOUD_SECRET.getBytes(UTF_8));
        for (String command : List.of(
                "list accounts",
                "list accounts --json",
                "api users/guest/accounts",
                "api --json users/guest/accounts")) {
            assertThat(
                    shell.run(command).exits(0).out(),
                    allOf(
                            containsString("demo-aws"),
                            not(containsString(Simulator.CLOUD_SECRET)),
                            not(containsString(encoded))));
        }
    }

    @Test
    public void apiPrintsXmlOrJson() throws IOException {
        assertThat(shell.run("api users/guest").exits(0).out(), containsString("<loginName>guest<"));
        JsonNode user = new ObjectMapper()
                .readTree(shell.run("api users/guest --json").exits(0).out());
        assertEquals("guest", user.findValue("loginName").asText());
        assertEquals(2, shell.server().requests().size());
        shell.run("api users/guest/appliances/9").fails(1, "UForge refused the request (HTTP 404");
    }

    @Test
    public void readsRideOutPassingFailures() {
        for (String command : List.of("list templates", "api users/guest/appliances")) {
            shell.server().inject(Fault.UNAVAILABLE, "GET", ".*/appliances", 3);
            assertThat(shell.run(command).exits(0).err(), containsString("Trying again."));
        }
        assertEquals(6, shell.server().faultsFired());
    }

    @Test
    public void aServersTextCannotDriveTheTerminal() throws IOException {
        String name = "Caf\u00e9 100%s\n\u009b2J\u202e!";
        shell.server().renameFormat("ISO", name);
        assertThat(shell.run("list formats").out(), containsString("Caf\u00e9 100%s 2J !"));
        assertThat(shell.run("list formats --json").out(), containsString("Caf\u00e9 100%s\\n\\u009b2J\\u202e!"));
        assertThat(names("list formats"), hasItem(name));
        assertThat(shell.run("api users/guest/targetformats").exits(0).out(), not(containsString("\u009b")));
    }

    @Test
    public void aWrongKeyFailsAndAPasswordWarns() {
        shell.variables.put("UFORGE_SECRET_KEY", "wrong-key");
        shell.run("list os").fails(1, "UForge rejected UFORGE_PUBLIC_KEY and UFORGE_SECRET_KEY");
        shell.variables.keySet().removeIf(name -> name.endsWith("_KEY"));
        shell.variables.put("UFORGE_PASSWORD", Simulator.PASSWORD);
        assertThat(shell.run("list os").exits(0).err(), containsString("Warning: Using Basic authentication"));
    }

    @Test
    public void anUntrustedCertificateNamesTheVariableThatCuresIt() throws Exception {
        PrivateAuthority authority = PrivateAuthority.in(shell.newFolder().toPath());
        shell.start(builder -> builder.tls(authority.serverTls()));
        assertThat(
                shell.run("list os").exits(1).err(),
                allOf(containsString("is not trusted"), containsString("the file that UFORGE_CA_FILE names")));
        shell.variables.put(
                "UFORGE_CA_FILE", shell.file("ca.pem", authority.pem()).toString());
        shell.run("list os").exits(0);
    }

    @Test
    public void requestsGoToTheProxyUnlessExempt() {
        String url = shell.server().url();
        Simulator closed = shell.start(UnaryOperator.identity());
        closed.stopListening();
        shell.variables.putAll(
                Map.of("UFORGE_URL", url, "HTTP_PROXY", URI.create(closed.url()).getAuthority()));
        assertThat(shell.run("list os").exits(1).err(), containsString("through the proxy"));
        shell.variables.put("NO_PROXY", "127.0.0.1");
        shell.run("list os").exits(0);
    }

    private List<String> names(String command) throws IOException {
        return shell.run(command + " --json").json().findValuesAsText("name");
    }
}
