package io.jenkins.plugins.uforge.engine.workflow.software;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import java.nio.file.Files;
import java.util.List;
import org.junit.Assume;
import org.junit.Before;
import org.junit.Test;

public class FaithfulFilesTest extends UploadCase {
    private static final String APP = "/opt/app/app.txt 755 root:root app";

    @Before
    public void writeAFile() throws Exception {
        file("out/app.txt", "app");
    }

    @Test
    public void emptyFoldersAndDanglingLinksArriveAndWhatIsDroppedIsNamed() throws Exception {
        folder("out/logs");
        file("out/cache/.gitignore", "*");
        file("out/.git/config", "");
        link("out/shop.service", "/usr/lib/systemd/system/shop.service");
        String link = "/opt/app/shop.service 777 root:root -> /usr/lib/systemd/system/shop.service";
        upload();

        assertEquals(List.of(APP, "/opt/app/cache 755 root:root /", "/opt/app/logs 755 root:root /", link), image());
        assertThat(
                run.log,
                hasItem("Ant's default excludes leave out 'out/.git/', 'out/cache/.gitignore'."
                        + " Set defaultExcludes to false to keep them."));

        rerun();
        upload("defaultExcludes", false, "excludes", "out/.git/**");
        assertEquals(
                List.of(APP, "/opt/app/cache/.gitignore 755 root:root *", "/opt/app/logs 755 root:root /", link),
                image());
        assertThat(run.log, not(hasItem(containsString("default excludes"))));
    }

    @Test
    public void onlyWhatAGlobWouldHaveSelectedIsKeptOrNamed() throws Exception {
        file("out/lib/b.bin", "");
        file("out/.git/config", "");
        upload("files", "out/*, out/**/*.txt");
        assertEquals(List.of(APP), image());
        assertThat(run.log, not(hasItem(containsString("default excludes"))));
        assertThat(
                rig.refusal(Steps.upload(template, "files", "out/**/config")),
                containsString("Ant's default excludes drop 'out/.git/'"));
    }

    @Test
    public void linksAreCopiedUnlessTheyLeadOutOrRoundOrArePreserved() throws Exception {
        file("shared/b.txt", "b");
        link("out/file", "app.txt");
        link("out/folder", "../shared");
        link("out/loop", ".");
        link("out/self", "self");
        link("shared/back", "../out");
        // The rig's workspace is a folder of its own in the temporary directory.
        link("out/outside", "../..");
        upload();
        assertEquals(
                List.of(
                        APP,
                        "/opt/app/file 755 root:root app",
                        "/opt/app/folder/b.txt 755 root:root b",
                        "/opt/app/folder/back 777 root:root -> ../out",
                        "/opt/app/loop 777 root:root -> .",
                        "/opt/app/outside 777 root:root -> ../..",
                        "/opt/app/self 777 root:root -> self"),
                image());
        assertThat(run.log, hasItem(containsString("'out/folder/back', 'out/loop', 'out/outside', 'out/self'.")));

        upload("mode", "preserve", "files", "out/f*");
        assertEquals(
                List.of("/opt/app/file 777 root:root -> app.txt", "/opt/app/folder 777 root:root -> ../shared"),
                image());
    }

    @Test
    public void aLinkOutOfTheWorkspaceIsNeverRead() throws Exception {
        file("job/out/a.txt", "a");
        link("job/out/key", "../../out/app.txt");
        for (boolean confined : List.of(true, false)) {
            run.workspace = new LocalWorkspace(rig.workspace().resolve("job"), confined);
            upload("files", "out/key");
            assertEquals(List.of("/opt/app/key 777 root:root -> ../../out/app.txt"), image());
        }
    }

    @Test
    public void aFolderThatCannotBeReadFailsTheStepUnlessItIsExcluded() throws Exception {
        file("out/locked/a.txt", "a");
        chmod("out/locked", "---------");
        try {
            Assume.assumeFalse(
                    "Root reads all", Files.isReadable(rig.workspace().resolve("out/locked")));
            assertThat(rig.refusal(Steps.upload(template)), startsWith("The folder 'out/locked/' cannot be read"));
            upload("excludes", "out/locked/**");
            assertEquals(List.of(APP), image());
        } finally {
            chmod("out/locked", "rwx------");
        }
    }

    @Test
    public void aLinkThatCannotBeSearchedFailsTheStepUnlessItIsExcluded() throws Exception {
        file("job/out/a.txt", "a");
        link("job/out/more", "../../out");
        link("job/out/loop", ".");
        run.workspace = new LocalWorkspace(rig.workspace().resolve("job"), true);
        assertThat(
                rig.refusal(run, Steps.upload(template, "files", "out/**/*.txt")),
                startsWith("The link 'out/more' leads out of the workspace"));
        upload("files", "out/**/*.txt", "excludes", "out/more/**");
        assertEquals(List.of("/opt/app/a.txt 755 root:root a"), image());
        assertThat(warnings(), empty());
    }

    @Test
    public void aPackageIsInstalledThroughALinkOrFailsTheStep() throws Exception {
        link("out/latest.deb", "app.txt");
        upload("mode", "preserve");
        assertEquals(List.of("latest.deb"), generate().installedPackages());

        link("out/gone.deb", "nowhere");
        assertThat(rig.refusal(Steps.upload(template)), startsWith("'gone.deb' is a link that cannot be followed"));
    }

    @Test
    public void modesArePreservedOnRequest() throws Exception {
        file("out/keys/id", "key");
        chmod("out/keys/id", "rw-------");
        chmod("out/keys", "rwx------");
        upload("mode", "Preserve", "owner", "web:web");
        assertEquals(
                List.of(
                        "/opt/app 755 web:web /",
                        "/opt/app/app.txt 644 web:web app",
                        "/opt/app/keys 700 web:web /",
                        "/opt/app/keys/id 600 web:web key"),
                image());
        assertThat(warnings(), empty());
    }

    @Test
    public void foldersThatTheImageMayHaveAreLeftAsTheyAre() throws Exception {
        file("root/etc/nginx/site.conf", "site");
        folder("root/tmp");
        folder("root/usr/bin");
        folder("root/var/log/shop");
        chmod("root/etc/nginx", "rwx------");
        chmod("root/etc", "rwxrwxr-x");
        upload("files", "root/**", "destination", "/", "owner", "web:web", "mode", "preserve");

        assertEquals(List.of("/etc/nginx/site.conf 600 web:web site", "/var/log/shop 755 web:web /"), image());
        assertThat(run.log, hasItem("The system's own folders stay as it makes them: 'tmp', 'usr/bin'."));
        assertThat(warnings(), empty());
    }

    @Test
    public void withoutPackingWhatIsLostIsNamed() throws Exception {
        folder("out/logs");
        link("out/gone", "nowhere");
        upload("pack", false, "mode", "preserve");
        assertEquals(List.of("/opt/app/app.txt 644 root:root app"), image());
        assertThat(warnings(), contains(containsString("left out: 'logs', 'gone'. Only an archive can carry them")));
    }

    @Test
    public void aLinkAndAFolderFromTwoGlobsCannotShareAPath() throws Exception {
        link("out/lib", "nowhere");
        file("more/lib/b.txt", "b");
        assertThat(
                rig.refusal(Steps.upload(template, "files", "out/**, more/**")),
                startsWith("'out/lib' and 'more/lib/b.txt' would both be installed as 'lib'."));
    }

    @Test
    public void everyKindOfChangeCountsForReuse() throws Exception {
        assertFalse(reuses());
        assertTrue(reuses());
        folder("out/logs");
        assertFalse(reuses());
        link("out/current", "one");
        assertFalse(reuses());
        Files.delete(rig.workspace().resolve("out/current"));
        link("out/current", "two");
        assertFalse(reuses());
        file("out/.gitignore", "");
        assertTrue(reuses());
        assertFalse(reuses("defaultExcludes", false));
        assertFalse(reuses("mode", "preserve"));
        chmod("out/app.txt", "r--r--r--");
        assertFalse(reuses("mode", "preserve"));
        assertTrue(reuses());
    }

    private boolean reuses(Object... more) throws Exception {
        upload(more);
        return (Boolean) run.run(Steps.generate(template, "reuse", true)).get("reused");
    }
}
