package io.jenkins.plugins.uforge.engine.templatefile;

import static io.jenkins.plugins.uforge.engine.templatefile.Samples.ONE_BUILDER;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.STACK;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Archives;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.ImageContents;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** What a bundle's files come to in the image. */
public class BundleFilesTest {
    private static final String UNITS = "/etc/systemd/system";

    @Rule
    public final Rig rig = new Rig();

    private TestRun run;

    @Before
    public void startAServer() throws Exception {
        rig.start(server -> server.jobDuration(Duration.ZERO).packageCount(1));
        run = rig.newRun();
    }

    @Test
    public void aFolderOfUnitsKeepsItsLinksInJenkinsAndInATerminal() throws Exception {
        rig.file("system/shop.service", "unit");
        rig.file("shared/other.service", "other");
        link("system/telnet.socket", "/dev/null");
        link("system/host.service", "/bin/sh");
        link("system/gone.service", "nowhere");
        link("system/alias.service", "shop.service");
        link("system/other.service", "../shared/other.service");
        link("system/multi-user.target.wants/shop.service", "../shop.service");

        for (boolean confined : List.of(true, false)) {
            startAServer();
            run.workspace = new LocalWorkspace(rig.workspace(), confined);

            assertEquals(
                    List.of(
                            UNITS + " root:root",
                            UNITS + "/alias.service root:root shop.service",
                            UNITS + "/gone.service root:root nowhere",
                            UNITS + "/host.service root:root /bin/sh",
                            UNITS + "/multi-user.target.wants root:root",
                            UNITS + "/multi-user.target.wants/shop.service root:root ../shop.service",
                            UNITS + "/other.service root:root",
                            UNITS + "/shop.service root:root",
                            UNITS + "/telnet.socket root:root /dev/null"),
                    image("{name: system, source: system, destination: /etc/systemd}"));
        }
    }

    @Test
    public void aChangedLinkIsAChangedFile() throws Exception {
        for (String target : List.of("one", "two")) {
            Files.deleteIfExists(rig.workspace().resolve("app/current"));
            link("app/current", target);

            assertThat(
                    image("{name: app, source: app, destination: /opt}"),
                    hasItem("/opt/app/current root:root " + target));
        }
    }

    @Test
    public void aSourceThatIsItselfALinkOutOfTheWorkspaceIsNotRead() throws Exception {
        link("units/sh", "/bin/sh");
        for (boolean confined : List.of(true, false)) {
            run.workspace = new LocalWorkspace(rig.workspace(), confined);

            assertThat(
                    run.failure(build("{name: sh, source: units/sh}")),
                    containsString("'units/sh' is a link to '/bin/sh'"));
        }
    }

    @Test
    public void aFoldersOwnerReachesAllInItButTheSystemsFolders() throws Exception {
        rig.file("var/lib/shop/data/seed", "seed");
        rig.file("var/lib/shop/tool", "tool");

        assertEquals(
                List.of(
                        "/var root:root",
                        "/var/lib root:root",
                        "/var/lib/shop shop:shop",
                        "/var/lib/shop/data shop:shop",
                        "/var/lib/shop/data/seed shop:shop",
                        "/var/lib/shop/tool shop:shop"),
                image("{name: var, source: var, destination: /, ownerGroup: 'shop:shop'}"));
        assertThat(
                image("{name: shop, source: var/lib/shop, destination: /opt, ownerGroup: 'shop:shop',"
                        + " files: [{name: tool, source: var/lib/shop/tool, ownerGroup: 'root:root'}]}"),
                hasItems("/opt/shop/data/seed shop:shop", "/opt/shop/tool root:root"));
    }

    @Test
    public void anArchiveToExtractMustHoldItsOwnerAlready() throws Exception {
        String entry = "{name: app.tgz, source: app.tgz, destination: /opt, extract: true, ownerGroup: '%s'}";
        Archives.tarGz(rig.file("app.tgz", ""), "seed", "shop");

        assertThat(
                run.failure(build(entry.formatted("web:web"))),
                containsString(":5: 'seed' in 'app.tgz' would belong to shop:shop"));
        assertEquals(List.of("/opt/seed shop:shop"), image(entry.formatted("shop:shop")));
        // The server's own exports spell out this default for every file.
        assertEquals(List.of("/opt/seed shop:shop"), image(entry.formatted("root:root")));
    }

    @Test
    public void aDestinationThatIsPlainlyAFileIsItsPath() throws Exception {
        rig.file("a.conf", "a");

        assertEquals(
                List.of(
                        "/etc/nginx/conf.d/c.conf root:root",
                        "/etc/nginx/nginx.conf root:root",
                        "/etc/shop.conf root:root"),
                image("{name: nginx.conf, source: a.conf, destination: /etc/nginx/nginx.conf},"
                        + " {name: b.conf, source: a.conf, destination: /etc/shop.conf},"
                        + " {name: c.conf, source: a.conf, destination: /etc/nginx/conf.d}"));
    }

    @Test
    public void aBundlesScriptStillRunsLastWhenTheStackGainsScripts() throws Exception {
        for (String name : List.of("a", "y", "z")) {
            rig.file(name, "#!/bin/sh");
        }
        String bundle = bundle("{name: a, source: a, tag: bootscript, bootType: firstboot}");
        generate(Samples.build(rig, bundle + ONE_BUILDER));

        String config =
                "  config: [{name: y, source: y, frequency: firstboot}, {name: z, source: z, frequency: firstboot}]\n";
        assertEquals(
                List.of("firstboot y", "firstboot z", "firstboot a"),
                generate(Samples.build(rig, bundle + config + ONE_BUILDER, "ifExists", "reset"))
                        .bootScripts());
    }

    private void link(String path, String target) throws IOException {
        Path link = rig.workspace().resolve(path);
        Files.createDirectories(link.getParent());
        Files.createSymbolicLink(link, Path.of(target));
    }

    private static String bundle(String files) {
        return STACK + "  bundles: [{name: app, version: 1, files: [" + files + "]}]\n";
    }

    private Operation build(String files) throws IOException {
        return Samples.build(rig, bundle(files) + ONE_BUILDER, "ifExists", "reset", "reuse", true);
    }

    private ImageContents generate(Operation build) throws Exception {
        return rig.server().imageContents((String)
                Samples.column(run.run(build), "images", "imageId").get(0));
    }

    /** Each entry's path and owner, and a link's target. */
    private List<String> image(String files) throws Exception {
        return generate(build(files)).entries().values().stream()
                .map(it -> (it.path() + " " + it.owner() + " " + it.linkTarget()).strip())
                .toList();
    }
}
