package io.jenkins.plugins.uforge.simulator;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.junit.Assert.assertEquals;
import static org.junit.Assume.assumeTrue;

import io.jenkins.plugins.uforge.simulator.contract.Contract;
import io.jenkins.plugins.uforge.simulator.contract.ContractAudit;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.http.Reply;
import io.jenkins.plugins.uforge.simulator.http.RequestUri;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.io.InputStream;
import java.net.URI;
import java.util.Map;
import org.junit.Before;
import org.junit.Test;

public class ContractTest {

    @Before
    public void needsTheContract() {
        assumeTrue("The vendor's XSD and WADL are absent", Contract.load().isPresent());
    }

    private static String violationsOf(String method, String path, String body) {
        try (Session session = new Session()) {
            session.status(method, path, body);
            return String.join("\n", session.simulator().violations());
        }
    }

    @Test
    public void passesAGoodRequest() {
        assertEquals("", violationsOf("POST", Session.USER + "/appliances", Bodies.template("web", 1)));
    }

    @Test
    public void catchesAnUnknownPathMethodOrParameter() {
        assertThat(violationsOf("GET", Session.USER + "/distributions", ""), containsString("no such operation"));
        assertThat(violationsOf("DELETE", Session.USER + "/distros", ""), containsString("no such operation"));
        assertThat(
                violationsOf("GET", Session.USER + "/images?count=5", ""), containsString("no query parameter count"));
    }

    @Test
    public void catchesFieldsOutOfOrder() {
        String body = Bodies.xml("mySoftware", "<version>1</version><name>app</name>");
        assertThat(violationsOf("POST", Session.USER + "/mysoftware", body), containsString("cvc-complex-type"));
    }

    @Test
    public void catchesABadReply() {
        ContractAudit audit = new ContractAudit(Contract.load());
        ApiRequest request = new ApiRequest(
                "GET",
                "",
                RequestUri.of(URI.create("/api/status")),
                Map.of(),
                Map.of(),
                "",
                InputStream.nullInputStream());
        audit.reply(request, Reply.ok(Xml.of("serviceStatus").add("alive", "perhaps")));
        assertThat(audit.violations(), hasItem(containsString("Reply to GET status")));
    }
}
