package io.jenkins.plugins.uforge.engine.workflow;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.lessThan;
import static org.hamcrest.Matchers.lessThanOrEqualTo;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.engine.workflow.Relay.Filters;
import io.jenkins.plugins.uforge.engine.workflow.account.CreateCloudAccount;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.TerminateInstance;
import io.jenkins.plugins.uforge.engine.workflow.image.FindImage;
import io.jenkins.plugins.uforge.engine.workflow.image.ImageListing;
import io.jenkins.plugins.uforge.engine.workflow.image.WriteManifest;
import io.jenkins.plugins.uforge.engine.workflow.image.WriteSbom;
import io.jenkins.plugins.uforge.engine.workflow.instance.StartInstance;
import io.jenkins.plugins.uforge.engine.workflow.template.ConfirmTemplate;
import io.jenkins.plugins.uforge.simulator.Fault;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.junit.After;
import org.junit.Rule;
import org.junit.Test;

/** What a step receives depends on its own work, and not on what else the account holds. */
public class BytesReceivedTest {
    private static final Credential LOGIN = new Credential("ci", "s3cret-value", "");
    private static final String FILE =
            """
            stack:
              name: filed
              version: 1
              os: {name: CentOS, version: 7, arch: x86_64, profile: Minimal}
            builders:
            - {type: Amazon AWS, account: {name: demo-aws}, region: eu-west-1, installation: {diskSize: 8GB}}
            """;

    @Rule
    public final Rig rig = new Rig();

    private final Map<String, Cost> costs = new LinkedHashMap<>();
    private Relay relay;

    private record Cost(long bytes, int requests) {}

    @After
    public void closeTheRelay() {
        Optional.ofNullable(relay).ifPresent(Relay::close);
    }

    @Test
    public void tenTimesAsManyUnrelatedThingsCostNoMore() throws Exception {
        Map<String, Cost> few = everyStep(5, Filters.HONOURED);
        Map<String, Cost> many = everyStep(50, Filters.HONOURED);
        assertThat(many.get("publish again").requests(), lessThanOrEqualTo(8));
        assertThat(
                many.get("no Latin again").requests(),
                lessThanOrEqualTo(many.get("create").requests()));
        // Any template's publication may have taken a tag, and the list of all has no filter for that.
        few.remove("push again");
        // Nor can it be asked for one publication, which a run that did not make it has to find there.
        few.keySet().removeAll(Set.of("start a machine", "manifest"));
        // These read every account, to find one whose name differs only in case.
        few.keySet().removeAll(Set.of("account", "account again"));
        assertEquals(
                List.of(),
                few.keySet().stream()
                        .filter(step ->
                                many.get(step).bytes() > 1.2 * few.get(step).bytes())
                        .toList());
    }

    @Test
    public void aServerThatCannotFilterGivesTheSameResults() throws Exception {
        for (Filters filters : List.of(Filters.IGNORED, Filters.REFUSED, Filters.FAILED, Filters.MISREAD)) {
            everyStep(1, filters);
            regions(8, filters);
        }
    }

    @Test
    public void eachRegionCostsAboutTheSame() throws Exception {
        Map<String, Cost> few = regions(5, Filters.HONOURED);
        Map<String, Cost> many = regions(50, Filters.HONOURED);
        // A new publication has to know the IDs of those before it, so a small part grows with their number.
        assertThat(many.get("plain").bytes(), lessThan(15 * few.get("plain").bytes()));
        assertThat(many.get("first").bytes(), lessThan(15 * few.get("first").bytes()));
        assertThat(many.get("again").bytes(), lessThan(12 * few.get("again").bytes()));
        assertThat(many.get("again").requests(), lessThanOrEqualTo(50 * 8));
    }

    @Test
    public void afterALostReplyNoEarlierPublicationIsTakenForOurs() throws Exception {
        regions(8, Filters.HONOURED);
        String image = rig.server().images().get(0).id();
        int before = rig.server().publications();
        rig.server().inject(Fault.LOST_REPLY, "POST", ".*/pimages", 1);
        Object id = rig.newRun().run(toRegion(image, 9, false)).get("publishId");
        assertEquals(before + 1, rig.server().publications());
        assertEquals(
                rig.server().published().stream()
                        .mapToLong(it -> Long.parseLong(it.id()))
                        .max()
                        .orElseThrow(),
                Long.parseLong((String) id));
    }

    private Map<String, Cost> regions(int count, Filters filters) throws Exception {
        start(filters);
        for (String pass : List.of("plain", "first")) {
            String template = rig.template("name", pass);
            String image = rig.newRun().id("imageId", Steps.generate(template, "format", "Amazon AWS"));
            for (int i = 0; i < count; i++) {
                assertEquals(
                        false,
                        step(pass, toRegion(image, i, pass.equals("first"))).get("reused"));
            }
            for (int i = 0; i < count && pass.equals("first"); i++) {
                assertEquals(true, step("again", toRegion(image, i, true)).get("reused"));
            }
        }
        return new LinkedHashMap<>(costs);
    }

    private static Operation toRegion(String image, int region, boolean reuse) throws Exception {
        return Steps.publish(image, "account", "demo-aws", "settings", "region=eu-west-" + region, "reuse", reuse);
    }

    private Map<String, Cost> everyStep(int unrelated, Filters filters) throws Exception {
        start(filters);
        for (int i = 0; i < unrelated; i++) {
            TestRun other = rig.newRun();
            String template = other.id("templateId", Steps.create("name", "other-" + i));
            rig.file("out/a.txt", "other " + i);
            other.run(Steps.upload(template, "name", "other-" + i, "version", "1"));
            other.run(Steps.publish(other.id("imageId", Steps.generate(template))));
            other.credential = LOGIN;
            other.run(Steps.account("name", "other-" + i));
        }
        rig.file("out/a.txt", "ours");
        String template = (String) step("create", Steps.create()).get("templateId");
        step("packages", Steps.packages(template, "packages", "nginx"));
        step("upload", Steps.upload(template));
        String image = (String) step("generate", Steps.generate(template)).get("imageId");
        assertEquals(
                image,
                step("generate again", Steps.generate(template, "reuse", true)).get("imageId"));
        String publication = (String) step("publish", Steps.publish(image)).get("publishId");
        step("manifest", new WriteManifest(Rig.given("publishIds", publication)));
        StartInstance machine = Steps.start(publication);
        step("start a machine", machine);
        step("terminate it", new TerminateInstance(machine.key()));
        assertEquals(
                true, step("publish again", Steps.publish(image, "reuse", true)).get("reused"));
        String container = rig.newRun().id("imageId", Steps.generate(template, "format", "Docker", "entrypoint", "sh"));
        assertEquals(false, step("push", push(container)).get("reused"));
        assertEquals(true, step("push again", push(container)).get("reused"));
        assertEquals(1, step("sbom", new WriteSbom(Rig.given("imageId", image))).get("files"));
        step("download", Steps.download(rig.newRun().id("imageId", Steps.generate(template, "format", "VirtualBox"))));
        rig.newRun().run(new ConfirmTemplate(template));
        assertEquals(
                image,
                step("find", new FindImage(Rig.given("name", "shop", "version", "1.0", "format", Steps.OPENSTACK)))
                        .get("imageId"));
        ImageListing listing = new ImageListing(rig.newRun("job:shop", relay.connection()), "shop", "");
        assertEquals(3, measure("list images", listing::images).size());
        assertEquals(2, measure("list publications", listing::publications).size());
        step("account", Steps.account());
        step("account again", Steps.account());
        rig.file("template.yml", FILE);
        for (String name : List.of("file", "file again")) {
            step(name, new BuildTemplateFile(Rig.given("file", "template.yml", "reuse", true, "ifExists", "reset")));
        }
        String first = (String) step("no Latin", Steps.create("name", "商店")).get("templateId");
        step("no Latin upload", Steps.upload(first, "name", "приложение", "version", "1"));
        rig.newRun().run(new ConfirmTemplate(first));
        assertThat(
                rig.newRun("job:shop", relay.connection()).failure(Steps.create("name", "商店", "ifExists", "fail")),
                containsString("exists"));
        String second =
                (String) step("no Latin again", Steps.create("name", "商店")).get("templateId");
        step("no Latin upload again", Steps.upload(second, "name", "приложение", "version", "1"));
        step("clean up nothing", Steps.cleanup(1, "name", "filed"));
        step("clean up", Steps.cleanup(0, "includePublished", true));
        rig.file("out/a.txt", "left over");
        String last = rig.template();
        rig.newRun().run(Steps.upload(last));
        rig.server().colleague().deleteTemplate(last);
        rig.newRun("job:shop", relay.connection()).run(Steps.cleanup(0));
        assertEquals(unrelated + 1, rig.server().software().size());
        return new LinkedHashMap<>(costs);
    }

    private static Operation push(String image) throws Exception {
        String settings = "namespace=acme\nrepositoryName=shop\ntagName=latest";
        return Steps.publish(image, "account", "demo-docker", "settings", settings, "reuse", true);
    }

    private void start(Filters filters) throws IOException {
        closeTheRelay();
        costs.clear();
        rig.reset();
        relay = new Relay(rig.start(server -> server.jobDuration(Duration.ZERO).imageSize(4096)), filters);
    }

    /** Each step is a run of its own, which recalls nothing. */
    private Map<String, Object> step(String name, Operation operation) throws Exception {
        TestRun run = rig.newRun("job:shop", relay.connection());
        run.credential = operation instanceof CreateCloudAccount ? LOGIN : null;
        return measure(name, () -> run.run(operation));
    }

    private <T> T measure(String name, Callable<T> work) throws Exception {
        relay.takeBytes();
        rig.server().clearRequests();
        T result = work.call();
        costs.merge(
                name,
                new Cost(relay.takeBytes(), rig.server().count("*", ".*")),
                (one, other) -> new Cost(one.bytes() + other.bytes(), one.requests() + other.requests()));
        return result;
    }
}
