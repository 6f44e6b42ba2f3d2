package io.jenkins.plugins.uforge.engine.workflow.software;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.inventory.Changes;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Agent;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.ArtifactView;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.ImageContents;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.SoftwareView;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.Before;
import org.junit.Test;

public class TreeTest extends UploadCase {
    private static final List<String> SITE =
            List.of("/opt/app/help/index.html 755 root:root help", "/opt/app/index.html 755 root:root home");

    @Before
    public void writeATree() throws Exception {
        file("out/index.html", "home");
        file("out/help/index.html", "help");
    }

    @Test
    public void aTreeIsOneUploadAndGivesTheImageThatSingleFilesGive() throws Exception {
        serverWith();
        Map<String, Object> packed = upload();
        assertEquals(List.of("files.tar"), artifacts());
        assertEquals(rig.server().uploadedBytes(), packed.get("uploadedBytes"));
        assertEquals(SITE, image());

        serverWith(Quirk.ARTIFACT_NAMES_REPEAT);
        Map<String, Object> singly = upload("pack", false);
        assertEquals(List.of("index.html", "index.html"), artifacts());
        assertEquals(SITE, image());
        assertEquals(singly.get("files"), packed.get("files"));
        assertEquals(singly.get("version"), packed.get("version"));
    }

    @Test
    public void ownerAndModeHoldWhetherOrNotTheServerTakesThemFromTheArchive() throws Exception {
        for (Quirk quirk : List.of(Quirk.CONCRETE_ROOTS, Quirk.EXTRACT_DROPS_MODES)) {
            serverWith(quirk);
            upload("owner", "web:www", "mode", "0640", "destination", "/");
            assertEquals(
                    List.of("/help/index.html 640 web:www help", "/index.html 640 web:www home"),
                    image().stream().filter(entry -> !entry.endsWith("/")).toList());
        }
    }

    @Test
    public void aFewFlatFilesGoSinglyUnlessPackIsGivenAndManyDoNot() throws Exception {
        upload("files", "out/*.html");
        assertEquals(List.of("index.html"), artifacts());
        upload("files", "out/*.html", "pack", true);
        assertEquals(List.of("files.tar"), artifacts());
        assertEquals(0L, upload("files", "out/*.html").get("uploadedBytes"));
        assertEquals(List.of("index.html"), artifacts());
        assertThat(rig.server().software(), hasSize(2));

        for (int i = 0; i < 10; i++) {
            file("out/" + i + ".html", "");
        }
        upload("files", "out/*.html");
        assertEquals(List.of("files.tar"), artifacts());
    }

    @Test
    public void packagesAndTheUsersArchivesGoSinglyBesideTheTree() throws Exception {
        serverWith(Quirk.RPM_KEEPS_ITS_NAME);
        file("out/lib/shop.rpm", "package");
        try (ZipOutputStream zip =
                new ZipOutputStream(Files.newOutputStream(rig.workspace().resolve("out/lib/data.zip")))) {
            zip.putNextEntry(new ZipEntry("inner.txt"));
        }
        upload("extract", true, "pack", true);

        assertEquals(List.of("files.tar", "data.zip", "shop.rpm"), artifacts());
        ImageContents image = generate();
        assertEquals(List.of("shop.rpm"), image.installedPackages());
        assertEquals(
                List.of("/opt/app/help/index.html", "/opt/app/index.html", "/opt/app/lib/inner.txt"),
                List.copyOf(image.entries().keySet()));
    }

    @Test
    public void equalNamesThatTheServerRefusesAreExplained() throws Exception {
        serverWith();
        assertThat(
                run.failure(Steps.upload(template, "pack", false)),
                containsString("'help/index.html' and 'index.html' both go singly. Leave pack out"));
        upload();
        assertEquals(SITE, image());
        assertThat(run.log, hasItem(startsWith("Deleted the unfinished, damaged or unwanted upload 'index.html'")));
    }

    @Test
    public void aFreshCheckoutGivesTheSameArchiveAndSendsNothing() throws Exception {
        upload();
        Files.setLastModifiedTime(rig.workspace().resolve("out/index.html"), FileTime.fromMillis(0));
        chmod("out/index.html", "rw-rw-r--");
        assertEquals(0L, upload().get("uploadedBytes"));

        upload("name", "twin", "destination", "/srv");
        List<SoftwareView> software = rig.server().software();
        assertEquals(
                software.get(0).artifacts().get(0).sha256(),
                software.get(1).artifacts().get(0).sha256());
    }

    @Test
    public void theAgentStreamsTheArchiveItselfOrThroughTheController() throws Exception {
        for (boolean relayed : List.of(false, true)) {
            serverWith();
            Connection direct = rig.connection(Route.DIRECT);
            run = rig.newRun("job:shop", new Connection(direct.base(), direct.auth(), "test", Route.DIRECT, relayed));
            Agent agent = new Agent(rig);
            run.workspace = agent;
            upload();
            assertEquals(relayed ? 1 : 0, agent.relayedStreams);
            assertEquals(SITE, image());
        }
    }

    @Test
    public void aWindowsTemplateGetsTheTreeAndRefusesWhatItCannotTake() throws Exception {
        rerun("name", "win", "os", "Windows", "osVersion", "Server2016");
        link("out/gone", "nowhere");
        assertThat(
                rig.refusal(Steps.upload(template, "destination", "C:/apps")),
                startsWith("A Windows template takes no links, and 'gone' cannot be followed."));
        folder("flat/logs");
        file("flat/a.txt", "a");
        assertThat(rig.refusal(Steps.upload(template, "files", "flat/**")), containsString("needs a 'destination'"));
        upload("destination", "C:/apps", "excludes", "out/gone");

        ArtifactView archive = rig.server().software().get(0).artifacts().get(0);
        assertEquals("C:\\apps", archive.installLocation());
        assertEquals(2, generate().entries().size());
        assertEquals(List.of("C:\\apps\\help\\index.html", "C:\\apps\\index.html"), paths(inventory(rig.newRun())));
    }

    @Test
    public void aDamagedArchiveIsNeverAttached() throws Exception {
        for (Quirk checksums : List.of(Quirk.CONCRETE_ROOTS, Quirk.MD5_ONLY)) {
            serverWith(checksums);
            rig.server().corruptNextUpload();
            assertThat(
                    run.failure(Steps.upload(template)),
                    startsWith("The server's copy of the archive of the files differs from what was sent"));
            assertEquals(List.of(), rig.server().templates().get(0).software());
            upload();
            assertEquals(SITE, image());
        }
    }

    @Test
    public void aFileThatChangesShrinksOrGoesInFlightIsNamed() throws Exception {
        serverWith(Quirk.NO_CHECKSUMS);
        for (String text : List.of("HOME", "h", "")) {
            file("out/index.html", "home");
            Operation upload = Steps.upload(template, "name", "app" + text);
            int components = rig.server().software().size();
            run.tickUntil(upload, () -> rig.server().software().size() > components);
            if (text.isEmpty()) {
                Files.delete(rig.workspace().resolve("out/index.html"));
            } else {
                file("out/index.html", text);
            }
            assertThat(
                    run.failure(upload),
                    containsString(text.isEmpty() ? "out/index.html (No such file" : "'out/index.html' changed"));
        }
        assertEquals(List.of(), rig.server().templates().get(0).software());
    }

    @Test
    public void theInventoryListsTheFilesWhoeverUploadedThem() throws Exception {
        serverWith(Quirk.INSTALL_LOCATION_WITH_NAME);
        file("out/" + "long-".repeat(30), "x".repeat(700));
        file("out/shop.deb", "package");
        folder("out/logs");
        upload();

        List<Inventory.UploadedFile> own = inventory(run);
        assertEquals(0, rig.server().count("GET", ".*/bin/.*"));
        assertEquals(
                List.of(
                        "/opt/app/help/index.html",
                        "/opt/app/index.html",
                        "/opt/app/" + "long-".repeat(30),
                        "/opt/app/shop.deb"),
                paths(own));
        // Reading an archive back tells nothing of modes and owners.
        assertEquals(
                own.stream()
                        .map(it -> new Inventory.UploadedFile(
                                it.softwareId(), it.software(), it.path(), it.size(), it.sha256(), it.md5()))
                        .toList(),
                inventory(rig.newRun()));
    }

    @Test
    public void readingAnArchiveBackOutlastsAPassingFailure() throws Exception {
        upload();
        for (Fault fault : List.of(
                Fault.MAINTENANCE_PAGE,
                Fault.TRUNCATED,
                Fault.reply(500, Map.of(), ""),
                Fault.reply(503, Map.of(), ""))) {
            rig.server().inject(fault, "GET", ".*/bin/.*", 2);

            assertEquals(List.of("/opt/app/help/index.html", "/opt/app/index.html"), paths(inventory(rig.newRun())));
        }
    }

    @Test
    public void anArchiveThatCannotBeReadBackIsListedWithAWarning() throws Exception {
        upload();
        rig.server().inject(Fault.reply(403, Map.of(), ""), "GET", ".*/bin/.*", 1);
        run = rig.newRun();
        assertThat(paths(inventory(run)), contains(startsWith("/opt/app/files-h1-")));
        assertThat(warnings(), contains(containsString("list the archive of 'app' in place of its files")));
    }

    @Test
    public void theListOfChangesNamesTheFilesOfATreeAndNotItsArchive() throws Exception {
        upload();
        Inventory before = run.inventories.get(run.id("imageId", Steps.generate(template)));
        file("out/help/index.html", "reworded");
        file("out/new.txt", "new");
        rerun();
        upload();
        Inventory now = run.inventories.get(run.id("imageId", Steps.generate(template)));

        assertEquals(
                List.of("added /opt/app/new.txt", "changed /opt/app/help/index.html"),
                Changes.between(before, now).all().stream()
                        .map(it -> it.kind().word() + " " + it.name())
                        .toList());
    }

    private List<Inventory.UploadedFile> inventory(TestRun build) throws Exception {
        return build.inventories
                .get(build.id("imageId", Steps.generate(template)))
                .files();
    }

    private static List<String> paths(List<Inventory.UploadedFile> files) {
        return files.stream().map(Inventory.UploadedFile::path).toList();
    }
}
