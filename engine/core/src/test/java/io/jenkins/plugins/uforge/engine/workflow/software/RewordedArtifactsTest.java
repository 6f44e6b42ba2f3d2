package io.jenkins.plugins.uforge.engine.workflow.software;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.files.LocalFile;
import io.jenkins.plugins.uforge.engine.resources.Artifact;
import io.jenkins.plugins.uforge.engine.resources.ArtifactComparison;
import io.jenkins.plugins.uforge.engine.resources.Checksum;
import io.jenkins.plugins.uforge.engine.resources.StoredArtifact;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.simulator.Quirk;
import java.util.List;
import java.util.Optional;
import org.junit.Test;

public class RewordedArtifactsTest extends UploadCase {
    private static final Artifact FILE = wanted("my app.conf", "/etc/app", false, "root:web", "644", "");
    private static final Artifact PACKAGE = wanted("shop-1.0.rpm", "/opt/app", true, "", "644", "");
    private static final Artifact SCRIPT = wanted("a.sh", "/opt/app", false, "", "", "firstboot");

    @Test
    public void whatTheServerRewordsIsUploadedOnceAndWarnsOfNothing() throws Exception {
        file("out/index.html", "same");
        file("out/a/index.html", "same");
        file("out/b/index.html", "diff");
        file("out/copy.html", "same");
        file("out/shop-1.0.rpm", "same");
        for (Quirk checksums : List.of(Quirk.CONCRETE_ROOTS, Quirk.MD5_ONLY, Quirk.NO_CHECKSUMS)) {
            for (Quirk location : List.of(Quirk.INSTALL_LOCATION_OMITTED, Quirk.INSTALL_LOCATION_WITH_NAME)) {
                serverWith(
                        checksums,
                        location,
                        Quirk.ARTIFACT_NAMES_REPEAT,
                        Quirk.DEFAULTS_SPELT_OUT,
                        Quirk.OWN_NAMES_UPPER_CASE,
                        Quirk.FALSE_FLAGS_OMITTED,
                        Quirk.LISTS_REVERSED);
                for (boolean pack : List.of(false, true)) {
                    assertNotEquals(0L, upload("mode", "644", "pack", pack).get("uploadedBytes"));
                    assertEquals(0L, upload("mode", "644", "pack", pack).get("uploadedBytes"));
                }
                assertThat(warnings(), empty());
                assertEquals("diff", generate().entry("/opt/app/b/index.html").text());
            }
        }
    }

    @Test
    public void twinsThatTheServerDoesNotTellApartBothEndUpInTheirPlaces() throws Exception {
        serverWith(Quirk.INSTALL_LOCATION_OMITTED, Quirk.ARTIFACT_NAMES_REPEAT);
        file("out/a/index.html", "same");
        file("out/b/index.html", "same");
        rig.server().corruptNextUpload();
        assertThat(
                run.failure(Steps.upload(template, "pack", false)),
                startsWith("The server's copy of 'a/index.html' differs"));
        upload("pack", false);
        assertEquals(
                List.of("/opt/app/a/index.html 755 root:root same", "/opt/app/b/index.html 755 root:root same"),
                image());
    }

    @Test
    public void spellingsAgree() {
        for (String location :
                List.of("", "/etc/app/", "//etc/./app", "/etc/app/my app.conf", "/etc/app/my%20app.conf")) {
            assertEquals(location, "", contradiction(FILE, "installLocation", location));
        }
        for (String rights : List.of("0644", "100644", "rw-r--r--", "-rw-r--r--")) {
            assertEquals(rights, "", contradiction(FILE, "rights", rights));
        }
        assertEquals("", contradiction(FILE, "ownerGroup", "0 : WEB"));
        assertEquals("", contradiction(FILE, "ownerGroup", "root.web"));
        assertEquals("", contradiction(FILE, "install", "1"));
        assertEquals("", contradiction(PACKAGE, "installLocation", "/var/cache"));
        assertEquals("", contradiction(SCRIPT, "bootType", "FIRST_BOOT"));
        assertEquals("", contradiction(wanted("a", "C:\\apps", false, "", "", ""), "installLocation", "c:/Apps/"));

        ArtifactComparison renamed =
                new ArtifactComparison(FILE, new StoredArtifact(FILE.body().with("name", "my_app.conf")));
        assertEquals(Optional.empty(), renamed.contradiction());
        assertEquals(
                "name is 'my_app.conf', not 'my app.conf'",
                renamed.harmlessDifference().orElseThrow().toString());
    }

    @Test
    public void whatWouldChangeTheImageDoesNot() {
        assertEquals(
                "installLocation is '/etc/App', not '/etc/app'", contradiction(FILE, "installLocation", "/etc/App"));
        assertEquals("rights is '0755', not '644'", contradiction(FILE, "rights", "0755"));
        assertEquals("rights is '4644', not '644'", contradiction(FILE, "rights", "4644"));
        assertEquals("ownerGroup is 'root:root', not 'root:web'", contradiction(FILE, "ownerGroup", "root:root"));
        assertEquals("install is 'false', not 'true'", contradiction(PACKAGE, "install", "false"));
        assertEquals(
                "install is '1', not 'false'", contradiction(wanted("a.deb", "/", false, "", "", ""), "install", "1"));
        assertEquals(
                "extract is 'true', not 'false'",
                contradiction(wanted("a.zip", "/", false, "", "", ""), "extract", "true"));
        assertEquals("bootType is 'everyboot', not 'firstboot'", contradiction(SCRIPT, "bootType", "everyboot"));
        assertEquals("bootOrder is '0', not '2'", contradiction(SCRIPT, "bootOrder", "0"));
        assertTrue(
                new ArtifactComparison(FILE, new StoredArtifact(Element.create().with("name", "other.conf")))
                        .contradiction()
                        .isPresent());
    }

    @Test
    public void aChecksumIsReadInAnyForm() {
        String md5 = "0cc175b9c0f1b6a831c399e269772661";
        for (String form : List.of(
                md5.substring(1),
                "MD5:" + md5,
                md5 + "  a.txt",
                "MD5 (a.txt) = " + md5,
                "DMF1ucDxtqgxw5niaXcmYQ==",
                "md5=DMF1ucDxtqgxw5niaXcmYQ")) {
            assertEquals(
                    form,
                    new Checksum("MD5", md5),
                    new StoredArtifact(Element.create().with("md5sum", form)).checksum());
        }
    }

    private static String contradiction(Artifact wanted, String field, String value) {
        return new ArtifactComparison(wanted, new StoredArtifact(wanted.body().with(field, value)))
                .contradiction()
                .map(Object::toString)
                .orElse("");
    }

    private static Artifact wanted(
            String name, String location, boolean install, String owner, String mode, String boot) {
        return new Artifact(new LocalFile(name, name, 1, "", 0), location, install, false, owner, mode, boot, 2, false);
    }
}
