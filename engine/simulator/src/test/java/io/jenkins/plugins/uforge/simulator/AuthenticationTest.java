package io.jenkins.plugins.uforge.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import io.jenkins.plugins.uforge.simulator.xml.XmlWriter;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.security.GeneralSecurityException;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.Test;

public class AuthenticationTest {
    private static final String SIGNED_USER = "users/guest?apiKey=pub-key_1&signature=vm0csvdx1CmNRc%2FDa6fxNgDoeiA%3D";

    private static int status(Session session, String url) {
        return Session.send(session.anonymous(url)).statusCode();
    }

    private static String signature(String text) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA1");
        mac.init(new SecretKeySpec(Simulator.SECRET_KEY.getBytes(UTF_8), "HmacSHA1"));
        return "&signature="
                + URLEncoder.encode(Base64.getEncoder().encodeToString(mac.doFinal(text.getBytes(UTF_8))), UTF_8);
    }

    @Test
    public void acceptsOnlyTheRightSignatureInLastPlace() {
        try (Session session = new Session()) {
            assertEquals(200, status(session, SIGNED_USER));
            assertEquals(401, status(session, SIGNED_USER.replace("vm0", "vm1")));
            assertEquals(401, status(session, SIGNED_USER.replace("guest", "guest/orgs")));
            assertEquals(401, status(session, SIGNED_USER + "&count=1"));
            assertEquals(401, status(session, "users/guest"));
            assertEquals(200, status(session, "status"));
        }
    }

    @Test
    public void signsTheUrlAsSent() throws GeneralSecurityException {
        String sent = "distributions/1/pkgs?apiKey=pub-key_1&query=name%3D%3Dgcc-c%2B%2B";
        String decoded = "distributions/1/pkgs?apiKey=pub-key_1&query=name==gcc-c++";
        try (Session plain = new Session()) {
            assertEquals(200, status(plain, sent + signature(sent)));
            assertEquals(401, status(plain, sent + signature(decoded)));
        }
    }

    @Test
    public void refusesAWrongPasswordAnotherUserAndAMissingEntitlement() {
        try (Session session = new Session()) {
            HttpRequest.Builder wrong = session.anonymous(Session.USER).header("Authorization", "Basic Z3Vlc3Q6eA==");
            assertEquals(401, Session.send(wrong).statusCode());
            assertEquals(403, session.status("GET", "users/root", ""));
            session.simulator().revokeEntitlement("image_generate");
            assertEquals(403, session.status("GET", Session.USER + "/targetformats", ""));
            assertFalse(XmlWriter.write(session.get(Session.USER)).contains("image_generate"));
        }
    }

    @Test
    public void anErrorCanEchoTheSignature() {
        try (Session session = new Session(Quirk.ERROR_ECHOES_SIGNATURE)) {
            String body = Session.send(session.anonymous(SIGNED_USER.replace("vm0", "vm1")))
                    .body();
            assertThat(body, containsString("signature=vm1"));
        }
    }
}
