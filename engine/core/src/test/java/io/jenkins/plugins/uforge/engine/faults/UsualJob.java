package io.jenkins.plugins.uforge.engine.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.workflow.check.CheckServer;
import io.jenkins.plugins.uforge.simulator.JobState;
import io.jenkins.plugins.uforge.simulator.PublicationView;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.SimulatorBuilder;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import org.apache.tools.tar.TarEntry;
import org.apache.tools.tar.TarInputStream;

/** The five steps as most jobs use them, judged by what ends up in the image and in the template. */
final class UsualJob {
    private static final String KEY = "ssh-rsa AAAAB3NzaC1yc2EAAAADAQABAAAAgQDLeW9ubHkgYSB0ZXN0 ci@example.com";
    private static final String SITE = "./opt/site/";

    private final Rig rig;
    private final Connection connection;

    /** What one build gave. */
    private record Build(String imageId, Map<String, Object> publication, List<String> warnings) {}

    UsualJob(Rig rig, Connection connection) throws IOException {
        this.rig = rig;
        this.connection = connection;
        rig.file("site/index.html", "top");
        rig.file("site/help/index.html", "help");
        rig.file("site/old.txt", "old");
        rig.file("shop-1.0.rpm", "package");
        rig.file("app.conf", "secret");
        rig.file("setup.sh", "true");
    }

    /** A server whose jobs last a few polls. */
    static SimulatorBuilder smallServer(SimulatorBuilder server) {
        return server.jobDuration(Duration.ofMillis(150)).imageSize(4096).packageCount(1);
    }

    /**
     * Builds, builds again unchanged, builds with other files and packages, and cleans up.
     *
     * @return the warnings of the first build
     */
    List<String> buildThriceAndCleanUp() throws Exception {
        Simulator server = rig.server();
        Build first = build("nginx gcc-c++ git jq bash");
        assertRight(first, Map.of("index.html", "top", "help/index.html", "help", "old.txt", "old"));
        assertThat(template(first).packages(), hasItem("jq"));

        List<Object> spent = spent();
        Build again = build("nginx gcc-c++ git jq bash");
        assertEquals(first.imageId, again.imageId);
        assertEquals(spent, spent());
        assertRight(again, Map.of("index.html", "top", "help/index.html", "help", "old.txt", "old"));

        Files.delete(rig.workspace().resolve("site/old.txt"));
        rig.file("site/index.html", "new");
        Build changed = build("nginx gcc-c++ git");
        assertRight(changed, Map.of("index.html", "new", "help/index.html", "help"));
        assertThat(template(changed).packages(), not(hasItem("jq")));

        rig.newRun("job:shop", connection).run(Steps.cleanup(0, "includePublished", true));
        assertEquals(List.of(List.of(), List.of()), List.of(server.templates(), server.software()));
        return first.warnings;
    }

    /** Runs uforgeCheckServer with a generation, which must pass and leave nothing. */
    void checkServer() throws Exception {
        rig.newRun("job:shop", connection).run(new CheckServer(Rig.given("generate", true, "os", "CentOS")));
        assertEquals(
                List.of(List.of(), List.of()),
                List.of(rig.server().templates(), rig.server().software()));
    }

    /** What an unchanged build must not add to. It does write, since it makes a template of its own. */
    private List<Object> spent() {
        Simulator server = rig.server();
        return List.of(
                server.uploadedBytes(),
                server.generations(),
                server.publications(),
                server.count("POST", ".*/(mysoftware|artifacts)"));
    }

    private Build build(String packages) throws Exception {
        TestRun run = rig.newBuild("job:shop", connection);
        String template = run.id(
                "templateId",
                Steps.create("updateTo", "2019-06-30", "sshKeys", KEY, "description", "The shop & its <site>"));
        run.run(Steps.packages(template, "packages", packages, "remove", "postfix"));
        run.run(Steps.upload(template, "name", "site", "files", "site/**", "mode", "644", "owner", "web:web"));
        run.run(Steps.upload(template, "files", "shop-1.0.rpm,app.conf", "mode", "600"));
        run.run(Steps.upload(template, "name", "setup", "files", "setup.sh", "bootScript", "firstboot"));
        String archive = run.id("imageId", Steps.generate(template, "format", "Tar GZ", "reuse", true));
        run.run(Steps.download(archive, "path", "image.tgz"));
        Map<String, Object> publication =
                run.run(Steps.publish(run.id("imageId", Steps.generate(template, "reuse", true)), "reuse", true));
        run.pass();
        List<String> warnings =
                run.log.stream().filter(line -> line.startsWith("Warning")).toList();
        assertEquals("Repeated warnings", warnings.stream().distinct().toList(), warnings);
        return new Build(archive, publication, warnings);
    }

    private void assertRight(Build build, Map<String, String> site) throws IOException {
        Map<String, String> wanted = new TreeMap<>(Map.of(
                "./opt/app/app.conf", "600 root secret",
                "./var/cache/uforge/shop-1.0.rpm", "600 root package",
                "./etc/uforge/firstboot/001-setup.sh", "755 root true"));
        site.forEach((path, text) -> wanted.put(SITE + path, "644 web " + text));
        assertEquals(wanted, downloadedFiles());

        TemplateView template = template(build);
        assertThat(
                template.packages(),
                allOf(
                        hasItems("kernel", "nginx", "gcc-c++", "git"),
                        not(hasItem("postfix")),
                        not(hasItem("gcc-c")),
                        not(hasItem("git-daemon"))));
        assertThat(template.packageFullNames(), everyItem(matchesPattern(".*(x86_64|noarch).*")));
        assertFalse(template.asksAtBoot());
        assertEquals(List.of(KEY), template.sshKeys());
        assertEquals(Instant.parse("2019-06-30T00:00:00Z"), template.packageDate());

        List<PublicationView> published = rig.server().published();
        PublicationView last = published.get(published.size() - 1);
        assertEquals(JobState.COMPLETE, last.state());
        assertEquals(Steps.OPENSTACK_SETTINGS, last.settings());
        assertEquals(last.cloudId(), build.publication.get("cloudId"));
    }

    private TemplateView template(Build build) {
        return rig.server().imageContents(build.imageId).template();
    }

    /** Each file's mode, owner and text. A tree's archive, which a server may leave beside the tree, is not counted. */
    private Map<String, String> downloadedFiles() throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (TarInputStream tar = new TarInputStream(
                new GZIPInputStream(Files.newInputStream(rig.workspace().resolve("image.tgz"))))) {
            for (TarEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (!entry.isDirectory() && !entry.getName().matches(SITE + "[^/]*\\.tar(\\.gz)?")) {
                    files.put(
                            entry.getName(),
                            "%o %s %s"
                                    .formatted(
                                            entry.getMode(),
                                            entry.getUserName(),
                                            new String(tar.readAllBytes(), UTF_8)));
                }
            }
        }
        return files;
    }
}
