package io.jenkins.plugins.uforge.engine.client;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.resources.TemplateHistory;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.workflow.check.ConnectionTest;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.Rule;
import org.junit.Test;

public class SigningTest {
    private static final URI BASE = URI.create("https://uforge.invalid/api");
    private static final Auth KEY = new Auth.ApiKey("guest", "pub-key_1", "sec-key_1");

    @Rule
    public final Rig rig = new Rig();

    /** Each expected URL was made by uforge-python-sdk 3.8.13, with its parameters in our order. */
    @Test
    public void urlsEqualThoseOfTheVendorsSdk() {
        assertSigned(
                "users/guest?apiKey=pub-key_1&signature=vm0csvdx1CmNRc%2FDa6fxNgDoeiA%3D",
                Resource.of("users", "guest"));
        assertSigned(
                "users/jo.doe+ci@example.com?apiKey=pub-key_1&signature=OhIuqTqqvP26LO3QMUM4HHAArQc%3D",
                Resource.of("users", "jo.doe+ci@example.com"));
        assertSigned(
                "users/jo.doe+ci@example.com/appliances?query=name%3D%3D%27my+shop%2Bcaf%C3%A9+%E6%97%A5%E6%9C%AC%27%3Bversion%3D%3D%271.0%27&apiKey=pub-key_1&signature=jqJvH2224Up6FHges%2F%2FdMfwnwYQ%3D",
                Resource.of("users", "jo.doe+ci@example.com", "appliances")
                        .with("query", "name=='my shop+café 日本';version=='1.0'"));
        assertSigned(
                "distributions/1/pkgs?query=name%3D%3D%27gcc-c%2A%27%2Cname%3D%3D%27a%26b%3Dc%23d%25e%2Ff~%27&apiKey=pub-key_1&signature=6guwNW1MN%2BC9vEtkYng27fPdp6o%3D",
                Resource.of("distributions", "1", "pkgs").with("query", "name=='gcc-c*',name=='a&b=c#d%e/f~'"));
        assertSigned(
                "users/guest/mysoftware/7/artifacts/8/bin/na%C3%AFve%20file%20(1).txt?apiKey=pub-key_1&signature=gWhUSasRAWskBmoEtSht852kgjM%3D",
                Resource.of("users", "guest", "mysoftware", "7", "artifacts", "8", "bin", "naïve file (1).txt"));
    }

    @Test
    public void basicAuthenticationEqualsThatOfTheVendorsSdk() {
        assertEquals(
                "Basic am9AZXhhbXBsZS5jb206cMOkc3N3MHJkOiAr",
                Signer.address(BASE, new Auth.Password("jo@example.com", "pässw0rd: +"), Resource.of("status"))
                        .authorization());
    }

    @Test
    public void anyTextIsSignedAsSentAndArrivesAsGiven() throws Exception {
        rig.start(server -> server.quirks(Quirk.DOWNLOAD_TAKES_CREDENTIALS));
        UForgeClient client = rig.newRun().client();
        for (String text : Texts.arbitrary(1)) {
            rig.server().clearRequests();
            client.get(client.user("images").with("img", text));
            Resource file = client.user("appliances", "1", "images", "2", "downloads", text);
            assertEquals(
                    text,
                    404,
                    assertThrows(ApiException.class, () -> client.get(file)).status());
            assertEquals(text, rig.server().requests().get(0).parameter("img"));
            assertEquals(
                    "users/guest/appliances/1/images/2/downloads/" + text,
                    rig.server().requests().get(1).path());
        }
    }

    @Test
    public void anyNameIsStoredAsGivenAndFoundByItsQuery() throws Exception {
        TestRun run = rig.newRun();
        for (String text : Texts.arbitrary(2)) {
            String name = "[" + text + "]";
            Element body = Element.create()
                    .with("distributionUri", "distributions/1")
                    .with("name", name)
                    .with("orgUri", "orgs/1")
                    .with("version", "1");
            String id = run.client()
                    .post(run.client().user("appliances"), "appliance", body)
                    .id();
            assertEquals(name, rig.server().templates().get(0).name());
            assertEquals(
                    name,
                    id,
                    TemplateHistory.read(run, name, "1").templates().get(0).id());
            run.client().delete(run.client().user("appliances", id));
        }
    }

    @Test
    public void anEmailLoginAndASupervisorBothWork() throws Exception {
        String login = "jo.doe+ci@example.com";
        URI base = URI.create(rig.start(server -> server.login(login)).url());
        for (Auth auth : List.of(
                new Auth.ApiKey(login, Simulator.PUBLIC_KEY, Simulator.SECRET_KEY),
                new Auth.Password(Simulator.SUPERVISOR + "\\" + login, Simulator.PASSWORD))) {
            assertEquals(
                    login,
                    ConnectionTest.run(new UForgeClient(new Connection(base, auth, "", Route.DIRECT, false)))
                            .user());
        }
    }

    @Test
    public void everyWriteWithOrWithoutABodyHasTheContentTypeThatTheSdkSends() throws Exception {
        rig.file("out/a", "a");
        rig.newRun().run(Steps.upload(rig.template("updateTo", "2019-06-30")));
        assertEquals(
                List.of(1, 1),
                List.of(rig.server().count("PUT", ".*/updates"), rig.server().count("POST", ".*/bin/a")));
        assertEquals(
                Set.of("application/xml"),
                rig.server().requests().stream()
                        .filter(it -> it.method().startsWith("P"))
                        .map(it -> it.header("Content-Type"))
                        .collect(Collectors.toSet()));
    }

    private static void assertSigned(String expected, Resource resource) {
        assertEquals(
                BASE + "/" + expected, Signer.address(BASE, KEY, resource).uri().toString());
    }
}
