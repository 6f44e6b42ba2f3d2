package io.jenkins.plugins.uforge.engine;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.Stalls;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Agent;
import io.jenkins.plugins.uforge.engine.rig.Manual;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.engine.workflow.image.FindImage;
import io.jenkins.plugins.uforge.engine.workflow.image.RecordedImage;
import io.jenkins.plugins.uforge.engine.workflow.image.WriteSbom;
import io.jenkins.plugins.uforge.engine.workflow.template.ConfirmTemplate;
import io.jenkins.plugins.uforge.engine.workflow.template.CreateTemplate;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import io.jenkins.plugins.uforge.testkit.PrivateAuthority;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.junit.Rule;
import org.junit.Test;

/** Each test provokes the messages that one section of the troubleshooting page has as its headings. */
public class TroubleshootingTest {
    private static final String IMAGES = ".*/appliances/\\d+/images";
    private static final String STACK =
            "stack: {name: filed, version: 1, os: {name: CentOS, version: 7, arch: x86_64, profile: Minimal}, %s}\n"
                    + "builders: [{type: KVM}]";

    @Rule
    public final Rig rig = new Rig();

    private final List<String> said = new ArrayList<>();

    @Test
    public void connecting() throws Exception {
        for (Fault fault : List.of(Fault.MAINTENANCE_PAGE, refusal(401), refusal(403), refusal(407), refusal(503))) {
            failsUnder(fault, "*", ".*", Steps.create());
        }
        String template = rig.template();
        String image = rig.newRun().id("imageId", Steps.generate(template, "compress", true));

        TestRun onAgent = rig.newRun();
        Agent agent = new Agent(rig);
        onAgent.workspace = agent;
        rig.file("out/a", "a");
        Operation upload = Steps.upload(template);
        onAgent.tickUntil(upload, () -> !rig.server().software().isEmpty());
        agent.failure = new UnavailableException(UnavailableException.Kind.UNREACHABLE, "No route.");
        fails(onAgent, upload);

        Simulator first = rig.server();
        Connection direct = rig.connection(Route.DIRECT);
        Connection unlisted = new Connection(direct.base(), direct.auth(), "", Route.DIRECT, false, false);
        first.redirectDownloadsTo(rig.start(server -> server).url() + "/status");
        fails(rig.newRun("job:shop", unlisted), Steps.download(image));

        rig.server().beforeRequest(request -> Stalls.skip(Route.IDLE_LIMIT));
        failsUnder(Fault.STALL, "*", ".*", Steps.create());
        rig.server().stopListening();
        fails(Steps.create());
        SSLContext tls = PrivateAuthority.in(rig.workspace()).serverTls();
        rig.start(server -> server.tls(tls));
        fails(Steps.create());
        failsAt(rig.server().url().replace("https:", "http:"), direct);
        failsAt(first.url().replace("http:", "https:"), direct);

        assertHeadingsWereSaid("Connecting");
    }

    private void failsAt(String url, Connection like) throws Exception {
        Route impatient = Route.DIRECT.withIdleLimit(Duration.ofMillis(200));
        Connection connection = new Connection(URI.create(url), like.auth(), "", impatient, false, false);
        fails(rig.newRun("job:shop", connection), Steps.create());
    }

    @Test
    public void waiting() throws Exception {
        String template = rig.template();
        Operation holder = Steps.packages(template, "packages", "git");
        rig.newRun().tickUntil(holder, () -> rig.server().count("GET", ".*/osprofile/.*/pkgs") > 0);
        fails(Steps.packages(template, "packages", "jq"));
        holder.releaseLocks(rig.locks);

        startGenerating(template);
        passes(Steps.generate(template));

        assertHeadingsWereSaid("Waiting");
    }

    @Test
    public void templatesAndPackages() throws Exception {
        provokeWithParameters();
        provokeWithOtherBuilds();
        provokeWithABase();

        String template = rig.template("name", "busy");
        failsUnder(Fault.IGNORED_WRITE, "PUT", ".*/pkgs", Steps.packages(template, "packages", "git"));
        startGenerating(template);
        fails(Steps.packages(template, "packages", "git"));

        failsUnder(refusal(400), "POST", ".*/osprofile", Steps.create("name", "half"));
        List<TemplateView> templates = rig.server().templates();
        fails(Steps.generate(templates.get(templates.size() - 1).id()));

        assertHeadingsWereSaid("Templates and packages");
    }

    private void provokeWithParameters() throws Exception {
        fails(Steps.create("os", "Centos7"));
        fails(Steps.packages(rig.template("name", "plain"), "packages", "glibc.i686"));
        fails(Steps.generate("999"));
        fails(Steps.create("name", "keyed", "sshKeys", "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5"));
        fails(Steps.create("name", "zoned", "timezone", "Asia/Calcutta"));
        said.add(assertThrows(UForgeException.class, () -> Steps.create("version", "1.$BUILD_NUMBER"))
                .getMessage());

        fails(fileWith("description: '${TEXT}'"));
        fails(fileWith("colour: red"));
        passes(fileWith("description: first"));
        fails(fileWith("installation: {keyboard: fr}"));
    }

    private void provokeWithOtherBuilds() throws Exception {
        TestRun trunk = rig.newBuild();
        trunk.run(Steps.create());
        fails(onBase("shop"));
        TestRun branch = rig.newBuild().on("feature");
        branch.run(Steps.create());
        branch.pass();
        fails(onBase("shop"));
        fails(rig.newBuild("job:other", rig.connection(Route.DIRECT)), Steps.create());

        trunk.pass();
        fails(Steps.create("ifExists", "keep", "profile", "Server"));

        TestRun parallel = rig.newBuild();
        parallel.run(new ConfirmTemplate(parallel.id("templateId", Steps.create("name", "twin"))));
        parallel.run(Steps.create("name", "twin", "keyboard", "fr"));
        parallel.pass();
        fails(onBase("twin"));
    }

    private void provokeWithABase() throws Exception {
        String base = rig.server().colleague().addBaseTemplate("platform", "1.0");
        fails(Steps.create("name", "platform"));

        passes(onBase("platform"));
        TestRun build = rig.newBuild();
        Operation clone = onBase("platform");
        clone.tick(build);
        rig.server().colleague().addPackage(base, "jq");
        fails(build, clone);
        fails(new CreateTemplate(
                Rig.given("name", "app", "version", 1, "base", "platform", "baseVersion", "1.0", "ifExists", "keep")));
    }

    @Test
    public void files() throws Exception {

        rig.server().colleague().addBaseTemplate("platform", "1.0");
        String template = rig.newRun().id("templateId", onBase("platform"));
        fails(Steps.upload(template));

        rig.file("out/a/same.txt", "one");
        rig.file("out/b/same.txt", "two");
        fails(Steps.upload(template, "files", "out/a/*, out/b/*"));
        fails(Steps.upload(template, "pack", false));
        fails(Steps.upload(template, "name", "platform-agent"));
        rig.server().corruptNextUpload();
        fails(Steps.upload(template, "name", "damaged"));

        TestRun run = rig.newRun();
        Operation upload = Steps.upload(template, "name", "changing", "files", "out/a/*");
        int components = rig.server().software().size();
        run.tickUntil(upload, () -> rig.server().software().size() > components);
        rig.file("out/a/same.txt", "six");
        fails(run, upload);

        Files.createSymbolicLink(rig.workspace().resolve("gone.deb"), Path.of("nowhere"));
        fails(Steps.upload(template, "files", "*.deb"));
        // A URI is the only way to give a path bytes that are not UTF-8.
        Files.createFile(Path.of(URI.create(rig.workspace().toUri() + "out/latin-%E9")));
        fails(Steps.upload(template));

        assertHeadingsWereSaid("Files");
    }

    @Test
    public void imagesAndPublications() throws Exception {
        provokeWithGenerations(rig.template("name", "unlucky"));
        provokeWithAnEarlierBuildsImages();

        TestRun run = rig.newRun();
        run.credential = new Credential("ci", "s3cret", "");
        run.run(Steps.account());
        fails(run, Steps.account("settings", "login=other"));

        rig.server().quota("generation", 0);
        fails(Steps.generate(rig.template("name", "late")));

        assertHeadingsWereSaid("Images and publications");
    }

    private void provokeWithGenerations(String template) throws Exception {
        rig.server().failNextGeneration("Disk full");
        fails(Steps.generate(template, "reuse", true));
        failsUnder(refusal(403), "GET", ".*/status", Steps.generate(template));

        rig.server().holdJobs();
        failsUnder(refusal(403), "DELETE", ".*", Steps.generate(template, "timeoutMinutes", 1));
        rig.server().releaseJobs();
        rig.clock.elapse(Duration.ofMinutes(1));

        TestRun run = rig.newRun();
        said.add(unanswered(run, template).abandon(run, Activity.State.CANCELLED));

        Operation generate = unanswered(run, template);
        // Another controller shares no locks.
        rig.locks = Locks.inMemory();
        passes(Steps.generate(template));
        passes(Steps.generate(template));
        fails(run, generate);
    }

    private void provokeWithAnEarlierBuildsImages() throws Exception {
        TestRun build = rig.newBuild();
        String template = build.id("templateId", Steps.create());
        String disk = build.id("imageId", Steps.generate(template));
        String archive = build.id("imageId", Steps.generate(template, "format", "KVM"));
        build.pass();

        fails(Steps.download(disk));
        rig.server().corruptNextDownload();
        fails(Steps.download(archive));
        fails(new FindImage(Rig.given("name", "shop", "version", "1.0")));

        rig.file("out/a", "a");
        passes(Steps.upload(template));
        passes(new WriteSbom(Rig.given("imageId", disk)));
        TestRun release = rig.newBuild();
        release.run(new FindImage(Rig.given("name", "shop", "version", "1.0", "format", "KVM")));
        fails(release, Steps.generate(template));

        TestRun other = rig.newRun("job:other", rig.connection(Route.DIRECT));
        other.run(Steps.cleanup(1));
        said.addAll(other.log);

        rig.server().colleague().deleteImage(disk);
        RecordedImage deleted = new RecordedImage(disk, template, Steps.OPENSTACK, Map.of());
        fails(FindImage.among(Rig.given(), "shop #1", List.of(deleted)));
    }

    /** In a heading, an ellipsis stands for any text. */
    private void assertHeadingsWereSaid(String section) throws IOException {
        List<String> headings = Manual.section("troubleshooting.md", section)
                .lines()
                .filter(line -> line.startsWith("### "))
                .map(line -> line.substring("### ".length()))
                .toList();
        assertThat(headings, not(empty()));
        assertEquals(
                String.join("\n", said),
                List.of(),
                headings.stream().filter(heading -> !wasSaid(heading)).toList());
    }

    private boolean wasSaid(String heading) {
        List<String> phrases = Stream.of(heading.split("…")).map(String::strip).toList();
        return said.stream().anyMatch(stringContainsInOrder(phrases)::matches);
    }

    private void passes(Operation operation) throws Exception {
        TestRun build = rig.newBuild();
        build.run(operation);
        build.pass();
        said.addAll(build.log);
    }

    private void fails(Operation operation) {
        fails(rig.newRun(), operation);
    }

    private void fails(TestRun run, Operation operation) {
        said.add(run.failure(operation));
        said.addAll(run.log);
    }

    private void failsUnder(Fault fault, String method, String path, Operation operation) {
        rig.server().inject(fault, method, path, Integer.MAX_VALUE);
        fails(operation);
        rig.server().clearFaults();
    }

    private void startGenerating(String template) throws Exception {
        rig.server().clearRequests();
        rig.newRun().tickUntil(Steps.generate(template), () -> rig.server().count("GET", ".*/status") > 0);
    }

    /** A generation that does not know whether its request has arrived. */
    private Operation unanswered(TestRun run, String template) throws Exception {
        Operation generate = Steps.generate(template);
        int fired = rig.server().faultsFired();
        rig.server().inject(Fault.BAD_GATEWAY, "POST", IMAGES, 1);
        run.tickUntil(generate, () -> rig.server().faultsFired() > fired);
        return generate;
    }

    private Operation fileWith(String entry) throws IOException {
        rig.file("template.yml", STACK.formatted(entry));
        return new BuildTemplateFile(Rig.given("file", "template.yml"));
    }

    private static Operation onBase(String base) throws UForgeException {
        return new CreateTemplate(Rig.given("name", "app", "version", 1, "base", base, "baseVersion", "1.0"));
    }

    private static Fault refusal(int status) {
        return Fault.reply(status, Map.of(), "");
    }
}
