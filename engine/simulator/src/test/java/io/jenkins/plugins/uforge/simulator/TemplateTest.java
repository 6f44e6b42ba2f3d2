package io.jenkins.plugins.uforge.simulator;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.Test;

public class TemplateTest {
    private static final String TEMPLATES = Session.USER + "/appliances";

    private static String git(Session session) {
        return session.get("distributions/1/pkgs?query=name==git&latestOnly=true")
                .require("pkgs/pkg/uri");
    }

    @Test
    public void findsRenamesClonesAndDeletes() {
        try (Session session = new Session()) {
            String web = session.template("web");
            assertEquals(409, session.status("POST", TEMPLATES, Bodies.template("web", 1)));
            session.put(web, Bodies.xml("appliance", "<name>shop</name>"));
            String clone = session.post(
                            web + "/clones", Bodies.xml("appliance", "<name>shop</name><version>2</version>"))
                    .require("uri");
            assertEquals("0", session.get(TEMPLATES + "?query=name==web").require("total"));
            assertEquals("2", session.get(TEMPLATES + "?query=name==shop").require("total"));
            assertEquals(
                    clone,
                    session.get(TEMPLATES + "?query=name=='shop';version=='2'").require("appliances/appliance/uri"));
            assertEquals(204, session.status("DELETE", web, ""));
            assertEquals(404, session.status("GET", web, ""));
            assertEquals("Minimal", session.onlyTemplate().profile());
        }
    }

    @Test
    public void refusesBodiesThatAServerWouldMisread() {
        try (Session session = new Session()) {
            String qualified =
                    "<mySoftware xmlns='" + Xml.NAMESPACE + "'><name>a</name><version>1</version></mySoftware>";
            assertEquals(400, session.status("POST", Session.USER + "/mysoftware", qualified));
            assertEquals(400, session.status("POST", TEMPLATES, Bodies.xml("appliance", "<name>web</name>")));
            assertEquals(400, session.status("POST", TEMPLATES, "<unclosed"));
            HttpRequest.Builder form = session.request("POST", TEMPLATES, Bodies.template("web", 1))
                    .setHeader("Content-Type", "text/plain");
            assertEquals(415, Session.send(form).statusCode());
        }
    }

    @Test
    public void packagesChangeByDeltaOrByReplacement() {
        try (Session delta = new Session();
                Session replacing = new Session(Quirk.PACKAGES_PUT_REPLACES)) {
            for (Session session : List.of(delta, replacing)) {
                String profile = session.get(session.template("web")).require("osProfileUri");
                session.put(profile + "/pkgs", Bodies.addPackage(git(session)));
                assertEquals(
                        400, session.status("PUT", profile + "/pkgs", Bodies.addPackage("distributions/2/pkgs/1")));
            }
            assertThat(delta.onlyTemplate().packages(), hasItems("bash", "git"));
            assertEquals(List.of("git"), replacing.onlyTemplate().packages());
        }
    }

    @Test
    public void theDateDecidesVersionsAndDependenciesFollow() {
        try (Session session = new Session()) {
            String template = session.template("web");
            String profile = session.get(template).require("osProfileUri");
            session.put(profile + "/pkgs", Bodies.addPackage(git(session)));
            assertEquals(400, session.status("PUT", profile + "/updates?at=2018-07-01T00:00:00Z", ""));
            session.put(profile + "/updates?at=2018-07-01+00:00:00", "");
            session.get(session.generate(template, "KVM") + "/pkgs");
            session.simulator().releasePackage("git", "2.0");
            session.put(profile + "/updates", "");
            session.generate(template, "KVM");
            List<ImageView> images = session.simulator().images();
            assertThat(images.get(0).packages(), hasItems("git-1.1.0-1.x86_64.rpm", "perl-1.1.0-1.x86_64.rpm"));
            assertThat(images.get(1).packages(), hasItem("git-2.0-1.x86_64.rpm"));
        }
    }

    @Test
    public void aSecondOsProfileIsRefused() {
        try (Session session = new Session(Quirk.DUPLICATE_IS_400, Quirk.CONCRETE_ROOTS)) {
            String template = session.template("web");
            assertEquals(400, session.status("POST", template + "/osprofile", Bodies.MINIMAL));
            assertEquals(
                    "linuxProfile",
                    session.get(session.get(template).require("osProfileUri")).name());
        }
    }

    @Test
    public void updatesOmitDependenciesAndCountAsSecurityOnlyWithErrata() {
        try (Session plain = new Session();
                Session errata = new Session(Quirk.ERRATA)) {
            assertEquals(List.of("1", "0"), updateCounts(plain));
            assertEquals(List.of("1", "1"), updateCounts(errata));
        }
    }

    private static List<String> updateCounts(Session session) {
        String template = session.template("web");
        session.advance(Duration.ofDays(1));
        session.simulator().releaseSecurityUpdate("openssl", "9.9");
        session.simulator().releaseSecurityUpdate("zlib", "9.9");
        return List.of(
                session.get(template).require("nbUpdates"),
                session.get(template).require("nbSecurityUpdates"));
    }

    @Test
    public void anUpdateKeepsOrClearsWhatItOmits() {
        try (Session keeping = new Session();
                Session clearing = new Session(Quirk.TEMPLATE_PUT_CLEARS_OMITTED)) {
            for (Session session : List.of(keeping, clearing)) {
                String template = session.template("web");
                session.simulator()
                        .colleague()
                        .addProject(session.onlyTemplate().id(), "monitoring");
                assertEquals("1", session.get(template + "/projects").require("total"));
                session.put(template, Bodies.xml("appliance", "<name>web</name>"));
            }
            assertEquals(List.of("monitoring"), keeping.onlyTemplate().projects());
            assertEquals("text", keeping.onlyTemplate().description());
            assertEquals(List.of(), clearing.onlyTemplate().projects());
            assertEquals("", clearing.onlyTemplate().description());
        }
    }

    @Test
    public void anInstallProfileMergesOrIsReplaced() {
        String update = Bodies.xml(
                "installProfile",
                """
                <keyboard>fr</keyboard><rootUser><password>secret</password>
                <sshKeys><sshKey><name>ci</name><publicKey>ssh-rsa AAAA</publicKey></sshKey></sshKeys></rootUser>""");
        try (Session merging = new Session();
                Session replacing = new Session(Quirk.INSTALL_PROFILE_PUT_REPLACES)) {
            for (Session session : List.of(merging, replacing)) {
                session.put(session.get(session.template("web")).require("installProfileUri"), update);
                assertEquals(List.of("ssh-rsa AAAA"), session.onlyTemplate().sshKeys());
                assertEquals("secret", session.onlyTemplate().installProfile().get("rootUser.password"));
            }
            assertFalse(merging.onlyTemplate().asksAtBoot());
            assertTrue(replacing.onlyTemplate().asksAtBoot());

            String windows = merging.post(TEMPLATES, Bodies.template("win", 4)).require("installProfileUri");
            assertEquals(Optional.empty(), merging.get(windows).child("rootUser"));
            assertEquals(400, merging.status("PUT", windows, update));
        }
    }
}
