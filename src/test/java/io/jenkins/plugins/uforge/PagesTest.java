package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import hudson.Launcher;
import hudson.model.AbstractBuild;
import hudson.model.BuildListener;
import hudson.model.FreeStyleBuild;
import hudson.model.FreeStyleProject;
import hudson.util.OneShotEvent;
import io.jenkins.plugins.uforge.builders.CreateTemplateBuilder;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.PublicationView;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.steps.CreateTemplateStep;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.htmlunit.html.DomNode;
import org.htmlunit.html.HtmlPage;
import org.jenkinsci.plugins.workflow.cps.CpsFlowDefinition;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.Test;
import org.jvnet.hudson.test.TestBuilder;

public class PagesTest extends PluginTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";
    private static final String UPLOAD =
            "node { writeFile file: 'a.txt', text: \"$BUILD_NUMBER\"; uforgeUploadSoftware name: 'site', files: 'a.txt' }\n";

    @Test
    public void theBuildAndJobPagesShowTheIds() throws Exception {
        WorkflowRun run = succeeds(Setup.CREATE + UPLOAD + Setup.GENERATE + Setup.PUBLISH);
        run.reload();

        PublicationView publication = server.published().get(0);
        assertEquals(
                List.of(
                        server.templates().get(0).id(),
                        server.software().get(0).id(),
                        publication.imageId(),
                        publication.id(),
                        publication.cloudId()),
                copyable(page(run.getUrl())));
        assertEquals(
                List.of(publication.imageId(), publication.cloudId()),
                copyable(page(run.getParent().getUrl())));
        assertThat(
                page(run.getUrl() + "uforge-images/").asNormalizedText(),
                stringContainsInOrder("CentOS 7", "Files: 1", "256.0 KiB", "min"));
    }

    @Test
    public void theApiListsPendingJobsAndThePageShowsTheirProgress() throws Exception {
        holdJobs();
        WorkflowRun run = Setup.start(Setup.CREATE + Setup.GENERATE);
        Setup.waitUntil(() -> !recorded(run, Activity.Kind.IMAGE).isEmpty());

        assertNotNull(page(run.getUrl()).querySelector("[data-building=true] progress"));
        assertThat(text(run.getUrl() + "uforge-images/table"), containsString("<progress"));
        assertEquals("RUNNING", exported(run).at("/items/1/state").asText());
        releaseJobs();
        JENKINS.waitForCompletion(run);

        JsonNode record = exported(run);
        String id = imageId("OpenStack QCOW2");
        assertEquals(
                List.of("IMAGE", id, "SUCCEEDED", "262144", id),
                Stream.of(
                                "/items/1/kind",
                                "/items/1/id",
                                "/items/1/state",
                                "/items/1/details/size",
                                "/variables/UFORGE_IMAGE_ID")
                        .map(path -> record.at(path).asText())
                        .toList());
    }

    @Test
    public void aServersMarkupShowsAsText() throws Exception {
        server.renameFormat("VirtualBox", MARKUP);
        WorkflowJob job =
                Setup.pipeline(Setup.CREATE + "uforgeGenerateImage format: '" + MARKUP + "'\n" + Setup.GENERATE);
        JENKINS.buildAndAssertSuccess(job).setDisplayName(MARKUP);
        server.failNextGeneration("OpenStack QCOW2", MARKUP + "\nThe log:\nFinished: SUCCESS");
        WorkflowRun run = failed(job.scheduleBuild2(0).get(), "failed: " + MARKUP, "  | Finished: SUCCESS");
        JENKINS.assertLogNotContains("\nFinished: SUCCESS", run);

        for (String url :
                List.of(run.getUrl(), job.getUrl(), run.getUrl() + "uforge-images/image/" + imageId(MARKUP))) {
            HtmlPage page = page(url);
            assertThat(page.asNormalizedText(), containsString(MARKUP));
            assertNull(url, page.querySelector("img[src=x]"));
        }
    }

    @Test
    public void aPageThatIsOpenedBeforeTheFirstStepWaitsForTheTable() throws Exception {
        WorkflowRun run = Setup.start("input 'Go?'\n" + Setup.CREATE);
        WorkflowRun foreign = Setup.start("input 'Go?'");
        Setup.inputOf(run);
        Setup.inputOf(foreign);

        assertNotNull(page(run.getUrl()).querySelector(".uforge-record [data-building=true]"));
        assertThat(text(run.getUrl() + "uforge-images/table"), containsString("data-building=\"true\""));
        assertThat(text(foreign.getUrl()), not(containsString("uforge-")));
        assertThat(foreign.getAllActions().toString(), not(containsString("uforge")));
        for (WorkflowRun each : List.of(run, foreign)) {
            Setup.inputOf(each).doProceedEmpty();
            passed(each);
        }
    }

    @Test
    public void soDoesThatOfAFreestyleBuildWhoseStepIsThenRefused() throws Exception {
        OneShotEvent go = new OneShotEvent();
        FreeStyleProject job = JENKINS.createFreeStyleProject();
        job.getBuildersList().add(new Waiting(go));
        job.getBuildersList().add(new CreateTemplateBuilder(new CreateTemplateStep("shop", "")));
        FreeStyleBuild build = job.scheduleBuild2(0).waitForStart();
        assertNotNull(page(build.getUrl()).querySelector(".uforge-record [data-building=true]"));

        go.signal();
        failed(build);

        assertThat(
                page(build.getUrl()).querySelector("[data-kind=STEP]").asNormalizedText(),
                stringContainsInOrder("Failed", "'version' is required"));
    }

    @Test
    public void aRunningUploadHasARowAndAnAbortedOneSaysWhatIsLeft() throws Exception {
        server.inject(Fault.STALL, "POST", ".*/bin/.*", 1);
        WorkflowRun run = Setup.start(Setup.CREATE + UPLOAD);
        Setup.waitUntil(() -> server.faultsFired() > 0);
        assertNotNull(page(run.getUrl()).querySelector("[data-kind=SOFTWARE] progress"));

        run.doStop();
        JENKINS.waitForCompletion(run);

        assertThat(
                page(run.getUrl()).querySelector("[data-kind=SOFTWARE]").asNormalizedText(),
                stringContainsInOrder(server.software().get(0).id(), "Cancelled", "stays on the server"));
    }

    @Test
    public void aJobThatCouldNotBeCancelledIsLeftRunning() throws Exception {
        holdJobs();
        WorkflowRun run = Setup.start(Setup.CREATE + Setup.GENERATE);
        Setup.waitUntil(() -> !recorded(run, Activity.Kind.IMAGE).isEmpty());
        server.stopListening();
        run.doStop();
        JENKINS.waitForCompletion(run);

        assertThat(
                page(run.getUrl()).querySelector("[data-kind=IMAGE]").asNormalizedText(),
                stringContainsInOrder("Left running on the server", "could not be cancelled"));
    }

    @Test
    public void aStepThatFailsAtAnyPointHasARowWithTheReason() throws Exception {
        Map<String, String> reasons = Map.of(
                Setup.adding("ngnix"),
                "near: nginx",
                Setup.CREATE + Setup.GENERATE.replace("8GB", "large"),
                "'diskSize' must be",
                Setup.CREATE.strip() + ", credentialsId: 'lost'",
                "'lost' were not found");
        for (Map.Entry<String, String> reason : reasons.entrySet()) {
            WorkflowRun run = fails(
                    reason.getKey().replace("shop", "shop-" + reason.getValue().length()));
            assertThat(Files.readString(run.getRootDir().toPath().resolve("build.xml")), containsString("<kind>STEP<"));
            assertThat(
                    page(run.getUrl()).querySelectorAll("[data-kind=STEP]").stream()
                            .map(DomNode::asNormalizedText)
                            .toList(),
                    contains(stringContainsInOrder("Failed", reason.getValue())));
        }
    }

    @Test
    public void thePageAndTheApiSayWhichCloudIdBelongsToWhichRegion() throws Exception {
        WorkflowRun run = succeeds(
                Setup.CREATE + "uforgeGenerateImage format: 'Amazon AWS', diskSize: '8GB'\n"
                        + "for (region in ['eu-west-1', 'us-east-1']) { uforgePublishImage account: 'demo-aws', settings: [region: region] }");
        WorkflowRun promotion = succeeds("uforgeFindImage name: 'shop', version: '1.0'");

        String second = server.published().get(1).cloudId();
        for (WorkflowRun each : List.of(run, promotion)) {
            JsonNode details = exported(each).at("/items/3/details");
            assertEquals("region us-east-1", details.get("location").asText());
            assertEquals(second, details.get("cloudId").asText());
            assertThat(page(each.getUrl()).asNormalizedText(), stringContainsInOrder("eu-west-1", "us-east-1", second));
        }
        assertThat(page(promotion.getUrl()).querySelectorAll(".uforge-mark"), hasSize(4));
    }

    @Test
    public void changesAreShownSinceThePreviousImageOfThatFormat() throws Exception {
        String create = Setup.CREATE.strip() + ", updateTo: 'now'\n";
        WorkflowJob job =
                Setup.pipeline(create + "uforgeAddPackages packages: 'nginx git'\n" + UPLOAD + Setup.GENERATE);
        JENKINS.buildAndAssertSuccess(job);
        job.setDefinition(new CpsFlowDefinition(create + "uforgeGenerateImage format: 'VirtualBox'", true));
        JENKINS.buildAndAssertSuccess(job);
        server.releasePackage("nginx", "99.1");
        servers.clock.elapse(Duration.ofDays(2));
        job.setDefinition(new CpsFlowDefinition(
                create + "uforgeAddPackages packages: 'nginx gcc-c++'\n" + UPLOAD + Setup.GENERATE, true));

        WorkflowRun run = JENKINS.buildAndAssertSuccess(job);

        // The counts include the dependencies that came with the compiler and went with Git.
        assertThat(
                page(run.getUrl()).asNormalizedText(),
                containsString("Since #1: 4 added, 2 removed, 1 upgraded, 1 changed"));
        String image = run.getUrl() + "uforge-images/image/" + imageId("OpenStack QCOW2");
        assertThat(
                page(image).getElementById("uforge-changes").asNormalizedText(),
                stringContainsInOrder(
                        "added\tgcc-c++", "removed\tgit", "upgraded\tnginx", "99.1", "changed\t/opt/site/a.txt"));
        assertThat(page(image).asNormalizedText(), containsString("/opt/site/a.txt\tsite\t1 B\t"));
        assertThat(
                text(image + "/sbom"),
                stringContainsInOrder(
                        "CycloneDX",
                        "pkg:rpm/centos/nginx@99.1",
                        server.software().get(1).artifacts().get(0).sha256()));
        assertThat(Files.readString(run.getRootDir().toPath().resolve("build.xml")), not(containsString("99.1")));
    }

    @Test
    public void hashesComeFromTheUploadWhenTheServerKeepsNone() throws Exception {
        server = servers.start(builder -> builder.quirks(Quirk.NO_CHECKSUMS));
        Setup.only(server.url());

        WorkflowRun run = succeeds(Setup.CREATE + UPLOAD + Setup.GENERATE);

        assertThat(
                text(run.getUrl() + "uforge-images/image/" + imageId("OpenStack QCOW2") + "/sbom"),
                containsString(server.software().get(0).artifacts().get(0).sha256()));
    }

    @Test
    public void aMissingPackageListOnlyWarns() throws Exception {
        server.inject(Fault.reply(500, Map.of(), ""), "GET", ".*/images/\\d+/pkgs", 100);

        WorkflowRun run = succeeds(Setup.CREATE + Setup.GENERATE);

        JENKINS.assertLogContains("Warning: The image's contents were not recorded", run);
        assertThat(
                page(run.getUrl() + "uforge-images/image/" + imageId("OpenStack QCOW2"))
                        .asNormalizedText(),
                containsString("were not recorded"));
    }

    private static final class Waiting extends TestBuilder {
        private final transient OneShotEvent go;

        Waiting(OneShotEvent go) {
            this.go = go;
        }

        @Override
        public boolean perform(AbstractBuild<?, ?> build, Launcher launcher, BuildListener listener)
                throws InterruptedException {
            go.block();
            return true;
        }
    }

    private static List<String> copyable(HtmlPage page) {
        return page.querySelectorAll(".uforge-id code").stream()
                .map(DomNode::getTextContent)
                .toList();
    }

    private static JsonNode exported(WorkflowRun run) throws Exception {
        return new ObjectMapper().readTree(text(run.getUrl() + "api/json")).findParent("variables");
    }

    static HtmlPage page(String url) throws Exception {
        return JENKINS.createWebClient().withJavaScriptEnabled(false).goTo(url);
    }

    static String text(String url) throws Exception {
        return JENKINS.createWebClient()
                .withJavaScriptEnabled(false)
                .goTo(url, null)
                .getWebResponse()
                .getContentAsString();
    }
}
