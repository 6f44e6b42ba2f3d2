package io.jenkins.plugins.uforge.engine.templatefile;

import static io.jenkins.plugins.uforge.engine.templatefile.Samples.CONTENTS;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.PASSWORD;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.STACK;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.build;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;

import com.sun.net.httpserver.HttpServer;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.simulator.ImportView;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.Assume;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Where sources come from, and where they go in the archive. */
public class SourcesTest {
    @Rule
    public final Rig rig = new Rig();

    @Rule
    public final TemporaryFolder elsewhere = new TemporaryFolder();

    @Test
    public void entriesHaveThePathsThatHammrGivesThem() throws Exception {
        for (String path : List.of(
                "my conf/a b.txt", "my conf/sub/c.txt", "my conf/own.txt", "run me.sh", "LICENSE", "logo.png")) {
            rig.file(path, path);
        }
        rig.newRun()
                .run(
                        build(
                                rig,
                                STACK
                                        + """
                  source_logo: logo.png
                  config: [{name: run, source: run me.sh, frequency: everyboot}]
                  bundles:
                  - name: my app
                    version: 1 a
                    license: {name: MIT, source: LICENSE}
                    files:
                    - {name: git, tag: ospkg, source: none}
                    - name: etc
                      source: my conf
                      files: [{name: own.txt, source: my conf/own.txt, rights: 0600}]
                """));
        String root = "bundles/my_app/1_a/";
        assertEquals(
                Set.of(
                        "template.yml",
                        "logo/logo.png",
                        "config/run_me.sh",
                        "bundles/my_app/LICENSE",
                        root + "etc",
                        root + "etc/a b.txt",
                        root + "etc/own.txt",
                        root + "etc/sub",
                        root + "etc/sub/c.txt",
                        root + "my conf/a_b.txt",
                        root + "my conf/sub",
                        root + "my conf/sub/c.txt",
                        root + "my confsub/c.txt"),
                imported().entries().keySet());
        assertEquals(
                "my conf/sub/c.txt".length(),
                imported().entries().get(root + "my confsub/c.txt").size());
        assertThat(imported().templateText(), containsString("\"rights\": \"0600\""));
    }

    @Test
    public void theWholeWorkspaceCanBeABundleWithoutItsOwnArchive() throws Exception {
        rig.file("é".repeat(60) + ".txt", "a long name");
        rig.newRun().run(build(rig, bundle("{name: all, source: .}")));
        assertEquals(
                Set.of(
                        "template.yml",
                        "bundles/app/1/all",
                        "bundles/app/1/all/template.yml",
                        "bundles/app/1/all/" + "é".repeat(60) + ".txt"),
                imported().entries().keySet());
    }

    @Test
    public void aSourceBesideTheTemplateFileGetsAHint() throws Exception {
        rig.file("image/app.jar", "classes");
        rig.file("image/t.yml", bundle("{name: a, source: app.jar}"));
        assertThat(
                rig.newRun().failure(new BuildTemplateFile(Rig.given("file", "image/t.yml"))),
                containsString("write 'image/app.jar'"));
    }

    @Test
    public void twoFilesCannotShareAPath() throws Exception {
        rig.file("a/init.sh", "a");
        rig.file("b/init.sh", "b");
        assertThat(
                failure(bundle("{name: x, source: a/init.sh}, {name: x, source: b/init.sh}")),
                containsString("Rename one"));
        assertThat(
                failure(
                        STACK
                                + "  config: [{name: a, source: a/init.sh, frequency: firstboot}, {name: b, source: b/init.sh, frequency: firstboot}]"),
                containsString("would both be packed as 'config/init.sh'"));
        assertThat(
                failure(bundle("{name: '..', source: a/init.sh}")), containsString("cannot be a path in the archive"));
    }

    @Test
    public void nothingOutsideTheWorkspaceIsRead() throws Exception {
        Path outside = elsewhere.newFile().toPath();
        for (Path path : List.of(outside, rig.workspace().relativize(outside))) {
            assertThat(
                    failure(bundle("{name: a, source: '" + path + "'}")), containsString("is outside the workspace"));
        }
        assertThat(failure(bundle("{name: a, source: '" + outside.toUri() + "'}")), containsString("http or https"));
    }

    @Test
    public void aLinkThatLoopsIsRefused() throws Exception {
        Assume.assumeTrue(FileSystems.getDefault().supportedFileAttributeViews().contains("posix"));

        Files.createSymbolicLink(rig.file("loop/a", "").resolveSibling("link"), Path.of("."));

        assertThat(failure(bundle("{name: a, source: loop}")), containsString("'loop/link' leads back"));
    }

    @Test
    public void aFolderThatCannotBeReadIsNamedWithItsLine() throws Exception {
        Assume.assumeTrue(FileSystems.getDefault().supportedFileAttributeViews().contains("posix"));
        Path locked = rig.file("out/locked/a", "").resolveSibling("");
        try {
            for (String permissions : List.of("---------", "r--------")) {
                Files.setPosixFilePermissions(locked, PosixFilePermissions.fromString(permissions));
                Assume.assumeFalse("Root reads all", Files.isExecutable(locked));
                assertThat(
                        failure(bundle("{name: a, source: out}")),
                        containsString(":5: The folder 'out/locked' cannot be read"));
            }
        } finally {
            Files.setPosixFilePermissions(locked, PosixFilePermissions.fromString("rwx------"));
        }
    }

    @Test
    public void aSourceThatChangesAfterTheCheckIsNotSent() throws Exception {
        Samples.sources(rig);
        TestRun run = rig.newRun();
        Operation build = build(rig, STACK + CONTENTS);
        build.tick(run);
        rig.file("init.sh", "changed");

        assertThat(run.failure(build), containsString("changed after they were checked"));
        assertEquals(0, rig.server().uploadedBytes());
        assertThat(Samples.leftovers(rig), empty());
    }

    @Test
    public void aUrlIsDownloadedDespiteA503AndItsQueryNeverShown() throws Exception {
        HttpServer files = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        AtomicInteger asked = new AtomicInteger();
        files.createContext("/app.zip", exchange -> {
            // The first attempt fails both when the source is checked and when it is packed.
            exchange.sendResponseHeaders(asked.incrementAndGet() % 2 == 1 ? 503 : 200, 0);
            try (OutputStream body = exchange.getResponseBody()) {
                body.write("zipped".getBytes(UTF_8));
            }
        });
        files.start();
        try {
            String url = "http://127.0.0.1:" + files.getAddress().getPort();
            assertThat(
                    failure(bundle("{name: a, source: '" + url + "/gone.zip?key=" + PASSWORD + "'}")),
                    allOf(
                            containsString("Cannot download 'gone.zip'"),
                            containsString("HTTP 404"),
                            not(containsString(PASSWORD))));

            rig.newRun().run(build(rig, bundle("{name: a, source: '" + url + "/app.zip?key=" + PASSWORD + "'}")));
            assertEquals(
                    "zipped".length(),
                    imported().entries().get("bundles/app/1/a").size());
            assertEquals(4, asked.get());
            assertThat(Samples.leftovers(rig), empty());
        } finally {
            files.stop(0);
        }
    }

    @Test
    public void bootScriptsWithoutAnOrderFollowTheOthersAsTheyAreListed() throws Exception {
        for (String name : List.of("a", "b", "c", "d")) {
            rig.file(name, "#!/bin/sh");
        }
        rig.newRun()
                .run(
                        build(
                                rig,
                                bundle("{name: d, source: d, tag: bootscript, bootType: firstboot}")
                                        + """

                  config:
                  - {name: a, source: a, frequency: firstboot}
                  - {name: b, source: b, frequency: firstboot, order: 7}
                  - {name: c, source: c, frequency: firstboot}
                """));

        assertThat(
                imported().templateText().replace("\"", "").replace(": ", "="),
                stringContainsInOrder("name=d", "bootOrder=10", "name=a", "order=8", "order=7", "order=9"));
    }

    private static String bundle(String files) {
        return STACK + "  bundles: [{name: app, version: 1, files: [" + files + "]}]";
    }

    private ImportView imported() {
        return rig.server().imports().get(0);
    }

    private String failure(String text) throws IOException {
        return rig.newRun().failure(build(rig, text));
    }
}
