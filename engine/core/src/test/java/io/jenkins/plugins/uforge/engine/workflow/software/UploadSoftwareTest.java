package io.jenkins.plugins.uforge.engine.workflow.software;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasEntry;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.ArtifactView;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.SoftwareView;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

public class UploadSoftwareTest {
    private static final String SHA256_OF_ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    @Rule
    public final Rig rig = new Rig();

    private String template;

    @Before
    public void createATemplateAndAFile() throws Exception {
        template = rig.template();
        rig.file("out/a.txt", "abc");
    }

    @Test
    public void pathsAreKeptFromTheFirstWildcardAndNativePackagesAreInstalled() throws Exception {
        rig.file("out/lib/my app+1.rpm", "");
        rig.file("out/lib/a.txt", "abc");
        rig.file("out/skip.log", "log");
        rig.start(server -> server.quirks(Quirk.ARTIFACT_NAMES_REPEAT));
        template = rig.template();
        Map<String, Object> result = upload("excludes", "**/*.log", "pack", false);

        assertEquals(
                List.of("/opt/app a.txt false", "/opt/app/lib a.txt false", "/opt/app/lib my app+1.rpm true"),
                artifacts().stream()
                        .map(it -> it.installLocation() + " " + it.name() + " " + it.install())
                        .toList());
        assertEquals(
                Map.of("path", "a.txt", "size", 3L, "sha256", SHA256_OF_ABC), ((List<?>) result.get("files")).get(0));
        assertEquals(SHA256_OF_ABC, artifacts().get(0).sha256());
        assertEquals(6L, result.get("uploadedBytes"));
        assertEquals(List.of("app " + result.get("version")), attached(0));
    }

    @Test
    public void optionsReachTheServer() throws Exception {
        upload("destination", "/srv/", "extract", true, "owner", "web:web", "mode", "0750");
        assertThat(
                artifacts().get(0).flags(),
                allOf(hasEntry("extract", "true"), hasEntry("ownerGroup", "web:web"), hasEntry("rights", "750")));
        upload("bootScript", "everyboot");
        assertEquals("BootScript", artifacts().get(0).kind());
        assertThat(artifacts().get(0).flags(), hasEntry("bootType", "everyboot"));
    }

    @Test
    public void unchangedFilesAreNotSentAgainAndAnyChangeIsANewVersion() throws Exception {
        Set<Object> versions = new HashSet<>(Set.of(upload().get("version")));
        assertEquals(0L, upload().get("uploadedBytes"));
        assertEquals(3, rig.server().uploadedBytes());

        for (List<String> option : List.of(
                List.of("destination", "/srv"),
                List.of("mode", "600"),
                List.of("owner", "web"),
                List.of("install", "true"),
                List.of("extract", "true"),
                List.of("bootScript", "firstboot"))) {
            assertTrue(option.toString(), versions.add(upload(option.toArray()).get("version")));
        }
        rig.file("out/a.txt", "abd");
        Object last = upload().get("version");
        assertTrue(versions.add(last));
        assertEquals(List.of("app " + last), attached(0));
    }

    @Test
    public void otherSoftwareAndProjectsStayAttached() throws Exception {
        rig.server().colleague().addProject(template, "WordPress");
        upload("name", "agent", "version", 1);
        upload("version", 1);
        upload("version", 2);
        assertThat(attached(0), containsInAnyOrder("agent 1", "app 2"));
        assertEquals(List.of("WordPress"), rig.server().templates().get(0).projects());
    }

    @Test
    public void aSharedVersionNeverChangesAndOtherContentGoesBesideIt() throws Exception {
        upload("version", 1);
        upload("version", 1, "templateId", rig.template("name", "other"));
        SoftwareView shared = rig.server().software().get(0);
        for (boolean overwrite : List.of(false, true)) {
            rig.file("out/a.txt", "overwrite " + overwrite);
            assertEquals("1", upload("version", 1, "overwrite", overwrite).get("version"));

            assertEquals(shared, rig.server().software().get(0));
            assertEquals(List.of("app 1"), attached(1));
            assertThat(attached(0), contains(startsWith("app 1-h1-")));
            assertEquals(("overwrite " + overwrite).length(), artifacts().get(0).size());
        }
    }

    @Test
    public void softwareThatOthersMadeIsLeftAlone() throws Exception {
        UForgeClient client = rig.newRun().client();
        client.post(
                client.user("mysoftware"),
                "mySoftware",
                Element.create().with("name", "app").with("version", "1"));
        SoftwareView theirs = rig.server().software().get(0);
        upload("version", 1, "overwrite", true);
        assertThat(attached(0), contains(startsWith("app 1-h1-")));
        rig.newRun().run(Steps.cleanup(0));
        assertEquals(List.of(theirs), rig.server().software());
    }

    @Test
    public void aFileDeletedOnTheServerIsNoticed() throws Exception {
        String id = (String) upload().get("softwareId");
        UForgeClient client = rig.newRun().client();
        client.delete(client.user("mysoftware", id, "artifacts"));
        assertEquals(3L, upload().get("uploadedBytes"));
        assertEquals(SHA256_OF_ABC, artifacts().get(0).sha256());
    }

    @Test
    public void aDamagedUploadIsNeverAttachedAndARerunRepairsIt() throws Exception {
        for (Quirk checksums : List.of(Quirk.CONCRETE_ROOTS, Quirk.MD5_ONLY)) {
            rig.start(server -> server.quirks(checksums)).corruptNextUpload();
            template = rig.template();
            assertThat(
                    rig.newRun().failure(Steps.upload(template)), startsWith("The server's copy of 'a.txt' differs"));
            assertEquals(List.of(), attached(0));
            upload();
            assertEquals(SHA256_OF_ABC, artifacts().get(0).sha256());
        }
    }

    @Test
    public void aFileThatChangesInFlightNeverPassesForTheOneThatWasHashed() throws Exception {
        rig.start(server -> server.quirks(Quirk.NO_CHECKSUMS));
        template = rig.template();
        TestRun run = rig.newRun();
        Operation upload = Steps.upload(template);
        run.tickUntil(upload, () -> !rig.server().software().isEmpty());
        rig.file("out/a.txt", "xyz");
        assertThat(run.failure(upload), startsWith("'out/a.txt' changed while it was being uploaded."));

        rig.file("out/a.txt", "abc");
        upload();
        assertEquals(
                List.of(SHA256_OF_ABC),
                artifacts().stream().map(ArtifactView::sha256).toList());
    }

    @Test
    public void badFilesAreRefusedBeforeAnyWrite() throws Exception {
        Files.createSymbolicLink(rig.workspace().resolve("up"), rig.workspace().getParent());
        rig.file("other/a.txt", "x");
        Map<String, String> messages = Map.of(
                "out/*.txt, out/*.rpm",
                "No file matches 'out/*.rpm'. In 'out/': Choices: 'a.txt'.",
                "out",
                "It is a directory: write 'out/**'",
                "out/*, other/*",
                "would both be installed as 'a.txt'",
                "../*",
                "is outside the workspace",
                "up/*",
                "is outside the workspace",
                rig.workspace() + "/out/*",
                "is outside the workspace");
        for (Map.Entry<String, String> bad : messages.entrySet()) {
            assertThat(rig.refusal(Steps.upload(template, "files", bad.getKey())), containsString(bad.getValue()));
        }
        assertThat(
                rig.refusal(Steps.upload(template, "destination", "C:\\opt")),
                containsString("must be an absolute path"));
    }

    @Test
    public void tooManyFilesAreRefusedBeforeAnyIsHashed() throws Exception {
        // Links to one folder make many paths out of few files.
        for (int i = 0; i < 224; i++) {
            rig.file("real/" + i, "");
            Files.createSymbolicLink(rig.workspace().resolve("out/" + i), Path.of("../real"));
        }
        assertThat(rig.refusal(Steps.upload(template)), startsWith("'out/**' selects more than 50000 files."));
    }

    @Test
    public void windowsHasItsOwnDefaultAndSeparators() throws Exception {
        template = rig.template("name", "win", "os", "Windows", "osVersion", "Server2016");
        upload();
        assertEquals("", artifacts().get(0).installLocation());
        rig.file("out/bin/b.exe", "b");
        assertThat(rig.refusal(Steps.upload(template)), containsString("needs a 'destination'"));
        upload("destination", "C:/apps", "pack", false);
        assertEquals(
                List.of("C:\\apps", "C:\\apps\\bin"),
                artifacts().stream().map(ArtifactView::installLocation).toList());
    }

    @Test
    public void aFullDiskIsNamed() throws Exception {
        rig.server().quota("diskusage", 2);
        assertThat(
                rig.newRun().failure(Steps.upload(template)),
                containsString("Quota reached (diskusage: 0 B of 2 B used)"));
        assertEquals(List.of(), attached(0));
    }

    private Map<String, Object> upload(Object... more) throws Exception {
        return rig.newRun().run(Steps.upload(template, more));
    }

    /** Those of the newest component. */
    private List<ArtifactView> artifacts() {
        List<SoftwareView> software = rig.server().software();
        return software.get(software.size() - 1).artifacts();
    }

    private List<String> attached(int index) {
        return rig.server().templates().get(index).software();
    }
}
