package io.jenkins.plugins.uforge.engine.workflow.software;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasItem;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.simulator.Quirk;
import java.util.List;
import org.junit.Before;
import org.junit.Test;

/** What others may not read in the workspace, they may not read in the image. */
public class PrivateFilesTest extends UploadCase {
    private static final String APP = "/opt/app/app.txt 755 root:root app";
    private static final String KEY = "/opt/app/key 600 root:root key";

    @Before
    public void writeAKey() throws Exception {
        file("out/app.txt", "app");
        file("out/key", "key");
        chmod("out/key", "rw-------");
        folder("out");
    }

    @Test
    public void aPrivateFileKeepsItsModeHoweverItTravels() throws Exception {
        file("out/db.conf", "db");
        chmod("out/db.conf", "rw-r-----");
        for (Object pack : List.of("", true, false)) {
            upload("pack", pack);
            assertEquals(List.of(APP, "/opt/app/db.conf 640 root:root db", KEY), image());
        }
        assertThat(warnings(), empty());
        assertThat(run.log, hasItem(containsString("stay private in the image: 'out/db.conf', 'out/key'.")));
    }

    @Test
    public void aKeyInATreeDoesNotRelyOnTheModesInAnArchive() throws Exception {
        serverWith(Quirk.EXTRACT_DROPS_MODES);
        file("out/lib/a", "a");
        upload("pack", true);
        upload();
        assertEquals(List.of(APP, KEY, "/opt/app/lib/a 755 root:root a"), image());
    }

    @Test
    public void privateFilesOfOneNameOrInLargeNumbersStayInTheArchive() throws Exception {
        file("out/more/key", "key");
        chmod("out/more/key", "rw-------");
        upload();
        assertEquals(List.of(APP, KEY, "/opt/app/more/key 600 root:root key"), image());

        for (int i = 0; i < 11; i++) {
            file("out/more/" + i, "");
            chmod("out/more/" + i, "rw-------");
        }
        upload();
        assertEquals(List.of("files.tar"), artifacts());
    }

    @Test
    public void aPrivateFolderKeepsItsModeAndWhatItHides() throws Exception {
        file("out/group/sub/a", "a");
        folder("out/group/sub");
        chmod("out/group", "rwxr-x---");
        folder("out/spool");
        chmod("out/spool", "rwx------");
        upload();
        assertEquals(
                List.of(
                        APP,
                        "/opt/app/group 750 root:root /",
                        "/opt/app/group/sub/a 640 root:root a",
                        KEY,
                        "/opt/app/spool 700 root:root /"),
                image());
    }

    @Test
    public void aFolderThatDoesNotArriveStillHidesItsFiles() throws Exception {
        file("vault/tls/cert", "cert");
        chmod("vault", "rwx------");
        folder("links");
        link("links/cert", "../vault/tls/cert");
        for (String files : List.of("vault/tls/cert", "vault/tls/**", "links/*")) {
            upload("files", files);
            assertEquals(files, List.of("/opt/app/cert 600 root:root cert"), image());
        }
        for (String mode : List.of("", "preserve")) {
            upload("files", "v*/**", "mode", mode, "pack", false);
            assertEquals(List.of("/opt/app/vault/tls/cert 600 root:root cert"), image());
            upload("files", "v*/**/cert", "mode", mode, "destination", "/etc");
            assertEquals(List.of("/etc/vault/tls/cert 600 root:root cert"), image());
        }
    }

    @Test
    public void aGivenModeHoldsForEveryFile() throws Exception {
        chmod("out", "rwx------");
        upload("files", "o*/**", "mode", "0755");
        assertEquals(List.of("/opt/app/out/app.txt 755 root:root app", "/opt/app/out/key 755 root:root key"), image());
        assertThat(warnings(), empty());
    }

    @Test
    public void makingAFilePrivateIsAChange() throws Exception {
        Object before = upload().get("version");
        chmod("out/app.txt", "rw-r-----");
        assertNotEquals(before, upload().get("version"));
    }

    @Test
    public void theSourcesOfATemplateFileAreAsPrivate() throws Exception {
        file("root/etc/a", "a");
        chmod("root/etc", "rwx------");
        file("out/vault/b", "b");
        chmod("out/vault", "rwx------");
        file(
                "t.yml",
                """
                stack:
                  name: file
                  version: 1
                  os: {name: CentOS, version: 7, arch: x86_64}
                  bundles:
                  - name: site
                    version: 1
                    destination: /srv
                    files:
                    - {name: out, source: out}
                    - {name: etc, source: root/etc, destination: /}
                    - {name: given, source: out/key, rights: 644}
                    - {name: hidden, source: out/vault/b}
                """);
        template = run.id("templateId", new BuildTemplateFile(Rig.given("file", "t.yml")));
        assertEquals(
                List.of(
                        "/etc 755 root:root /",
                        "/etc/a 600 root:root a",
                        "/srv/given 644 root:root key",
                        "/srv/hidden 600 root:root b",
                        "/srv/out 755 root:root /",
                        "/srv/out/app.txt 755 root:root app",
                        "/srv/out/key 600 root:root key",
                        "/srv/out/vault 700 root:root /",
                        "/srv/out/vault/b 600 root:root b"),
                image());
    }
}
