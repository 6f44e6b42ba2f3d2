package io.jenkins.plugins.uforge.simulator;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.List;
import java.util.Optional;
import org.junit.Test;

public class SoftwareTest {
    private static final String LIBRARY = Session.USER + "/mysoftware";
    private static final String SHA256_OF_ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    private static Xml artifact(Session session, String software) {
        return session.post(
                software + "/artifacts",
                Bodies.xml("softwareFile", "<size>3</size><install>true</install><name>a b+c.rpm</name>"));
    }

    private static String software(Session session, String name) {
        return session.post(LIBRARY, Bodies.software(name)).require("uri");
    }

    @Test
    public void hashesAnUploadAndCountsIt() {
        try (Session session = new Session()) {
            String software = software(session, "app");
            String binary = artifact(session, software).require("binaryUri");
            assertEquals(400, session.status("POST", binary, "ab"));
            assertEquals(SHA256_OF_ABC, session.post(binary, "abc").require("sha256sum"));
            assertEquals("3", session.get(software).require("size"));
            assertEquals(5, session.simulator().uploadedBytes());
            ArtifactView stored =
                    session.simulator().software().get(0).artifacts().get(0);
            assertTrue(stored.uploaded() && stored.install());

            session.simulator().corruptNextUpload();
            assertNotEquals(SHA256_OF_ABC, session.post(binary, "abc").require("sha256sum"));
        }
    }

    @Test
    public void reportsAnUploadInOtherWays() {
        try (Session session = new Session(Quirk.MD5_ONLY, Quirk.UPLOADED_ONLY_LATER, Quirk.BINARY_URI_WITHOUT_NAME)) {
            Xml artifact = artifact(session, software(session, "app"));
            assertEquals(405, session.status("POST", artifact.require("binaryUri"), "abc"));
            assertFalse(
                    session.post(artifact.require("binaryUri") + "/a", "abc").flag("uploaded"));
            Xml later = session.get(artifact.require("uri"));
            assertTrue(later.flag("uploaded"));
            assertEquals("900150983cd24fb0d6963f7d28e17f72", later.require("md5sum"));
            assertEquals(Optional.empty(), later.text("sha256sum"));
        }
    }

    @Test
    public void theDiskQuotaRefusesAnUploadAndIsGivenBack() {
        try (Session session = new Session()) {
            session.simulator().quota("diskusage", 5);
            String first = software(session, "first");
            session.post(artifact(session, first).require("binaryUri"), "abc");
            String binary = artifact(session, software(session, "second")).require("binaryUri");
            assertEquals(403, session.status("POST", binary, "abc"));
            assertEquals(204, session.status("DELETE", first, ""));
            assertEquals(201, session.status("POST", binary, "abc"));
        }
    }

    @Test
    public void attachingReplacesOrMergesAndDeletingDetaches() {
        try (Session replacing = new Session();
                Session merging = new Session(Quirk.TEMPLATE_PUT_MERGES_SOFTWARE)) {
            for (Session session : List.of(replacing, merging)) {
                String template = session.template("web");
                session.put(template, Bodies.attach(software(session, "old")));
                String latest = software(session, "new");
                session.put(template, Bodies.attach(latest));
                assertEquals(template, session.get(latest + "/appliances").require("appliances/appliance/uri"));
                assertEquals(204, session.status("DELETE", latest, ""));
                session.get(template + "/mysoftware");
            }
            assertEquals(List.of(), replacing.onlyTemplate().software());
            assertEquals(List.of("old 1"), merging.onlyTemplate().software());
        }
    }

    @Test
    public void aMissingUploadFailsTheGeneration() {
        try (Session session = new Session()) {
            String template = session.template("web");
            String software = software(session, "app");
            artifact(session, software);
            session.put(template, Bodies.attach(software));
            assertThat(
                    session.get(session.generate(template, "KVM")).require("status/errorMessage"),
                    containsString("not been uploaded"));
        }
    }
}
