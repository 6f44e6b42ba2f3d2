package io.jenkins.plugins.uforge.simulator;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.junit.Assert.assertEquals;
import static org.junit.Assume.assumeTrue;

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
        Audit audit = new Audit(Contract.load());
        Request request = new Request(
                "GET", "", Target.of(URI.create("/api/status")), Map.of(), Map.of(), "", InputStream.nullInputStream());
        audit.reply(request, Reply.ok(Xml.of("serviceStatus").add("alive", "perhaps")));
        assertThat(audit.violations(), hasItem(containsString("Reply to GET status")));
    }
}
