package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.anyOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import com.cloudbees.hudson.plugins.folder.Folder;
import hudson.ExtensionList;
import hudson.Util;
import hudson.model.FingerprintCleanupThread;
import hudson.model.FreeStyleBuild;
import hudson.model.FreeStyleProject;
import hudson.model.Item;
import hudson.model.Items;
import hudson.model.Run;
import hudson.model.TaskListener;
import hudson.security.AuthorizationStrategy;
import hudson.tasks.BuildTrigger;
import hudson.tasks.Fingerprinter;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.record.BuildRecord;
import io.jenkins.plugins.uforge.record.RecordItem;
import io.jenkins.plugins.uforge.rig.Interruptions;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Samples;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.rig.TracePages;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import jenkins.model.Jenkins;
import org.htmlunit.html.HtmlAnchor;
import org.htmlunit.html.HtmlButton;
import org.htmlunit.html.HtmlPage;
import org.jenkinsci.plugins.pipeline.modeldefinition.actions.RestartDeclarativePipelineAction;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.After;
import org.junit.Test;
import org.jvnet.hudson.test.MockAuthorizationStrategy;

/** From an image or a cloud ID to the builds that made and used it. */
public class TraceTest extends PluginTest {
    private static final String REUSE = Setup.CREATE + "uforgeGenerateImage format: 'Amazon AWS', reuse: true\n"
            + "uforgePublishImage account: 'demo-aws', settings: [region: 'eu-west-1'], reuse: true\n";
    private static final String FIND = "uforgeFindImage name: 'shop', version: '1.0'\n";
    private static final String TAG = "uforgeGenerateImage format: 'Docker', entrypoint: '/bin/sh'\n"
            + "uforgePublishImage account: 'demo-docker', settings: [namespace: 'acme', repositoryName: 'shop', tagName: 'latest']\n";

    private final TracePages pages = new TracePages(JENKINS, "");

    /** Each test's server gives the same IDs. */
    @After
    public void deleteJobs() throws Exception {
        JENKINS.jenkins.setAuthorizationStrategy(AuthorizationStrategy.UNSECURED);
        for (Item item : JENKINS.jenkins.getItems()) {
            item.delete();
        }
    }

    @Test
    public void aReleasedCloudIdLeadsToTheBuildsThatMadeTestedAndPromotedItsImage() throws Exception {
        WorkflowJob test = Setup.pipeline("api-test", example("test-image").replace("sh './", "echo './"));
        WorkflowRun made = JENKINS.buildAndAssertSuccess(test);
        WorkflowRun reused = JENKINS.buildAndAssertSuccess(test);
        WorkflowRun release = Setup.start(Setup.pipeline("release", example("promote-image")));
        Setup.inputOf(release).doProceedEmpty();
        String tested = cloudId(made);
        String released = cloudId(passed(release));

        List<List<String>> history = List.of(List.of(
                "api-test #1: Made the image",
                "api-test #1: Published it " + tested,
                "api-test #1: Started a test machine " + tested,
                "api-test #2: Reused the image",
                "api-test #2: Reused a publication " + tested,
                "api-test #2: Started a test machine " + tested,
                "release #1: Found the image",
                "release #1: Found a publication " + tested,
                "release #1: Published it " + released));
        assertEquals(history, pages.histories(" " + released + " "));
        assertEquals(history, pages.histories(variable(made, "UFORGE_IMAGE_ID")));
        assertThat(pages.suggestions(released), contains("/uforge-images/?id=" + released));
        assertThat(pages.marks(made, "IMAGE"), empty());
        assertThat(pages.marks(reused, "IMAGE"), contains("Reused, made by api-test #1"));
        for (String kind : List.of("TEMPLATE", "IMAGE", "PUBLICATION")) {
            assertThat(pages.marks(release, kind), contains("Found, made by api-test #1"));
        }
        HtmlPage page = (HtmlPage) pages.get(release.getUrl());
        assertThat(page.<HtmlAnchor>querySelector(".uforge-mark a").getHrefAttribute(), endsWith("/" + made.getUrl()));
        assertThat(page.getAnchorByText("Builds").<HtmlPage>click().asNormalizedText(), containsString(released));
    }

    @Test
    public void anApplicationLinksToTheBuildOfItsBase() throws Exception {
        WorkflowJob platform = Setup.pipeline("platform", Setup.CREATE);
        JENKINS.buildAndAssertSuccess(platform);
        JENKINS.buildAndAssertSuccess(platform);
        WorkflowRun portal = succeeds("uforgeCreateTemplate name: 'portal', version: '1.0', base: 'shop'");
        JENKINS.buildAndAssertSuccess(platform);

        assertThat(pages.marks(portal, "TEMPLATE"), contains("Based on platform #2"));
        assertThat(
                pages.marks(
                        succeeds("uforgeCreateTemplate name: 'portal', version: '1.0', base: 'shop', ifExists: 'keep'"),
                        "TEMPLATE"),
                contains("Based on " + portal.getFullDisplayName()));
    }

    @Test
    public void aUserLearnsNothingOfAJobThatTheyMayNotRead() throws Exception {
        WorkflowRun made = JENKINS.buildAndAssertSuccess(Setup.pipeline("classified", REUSE));
        WorkflowRun found = JENKINS.buildAndAssertSuccess(Setup.pipeline("open", FIND));
        String id = cloudId(made);
        JENKINS.jenkins.setSecurityRealm(JENKINS.createDummySecurityRealm());
        JENKINS.jenkins.setAuthorizationStrategy(new MockAuthorizationStrategy()
                .grant(Jenkins.READ)
                .everywhere()
                .to("ann", "bob", "eve")
                .grant(Item.DISCOVER)
                .everywhere()
                .to("bob")
                .grant(Item.READ)
                .onItems(found.getParent())
                .to("ann"));

        TracePages ann = new TracePages(JENKINS, "ann");
        assertThat(
                ann.histories(id),
                contains(contains("open #1: Found the image", "open #1: Found a publication " + id)));
        assertThat(ann.marks(found, "IMAGE"), contains("Found"));
        for (String path : List.of(
                "uforge-images/?id=" + id,
                found.getUrl(),
                found.getUrl() + "api/json?depth=4",
                found.getUrl() + "uforge-images/api/json?depth=4")) {
            assertThat(ann.body(path), allOf(containsString(id), not(containsString("classified"))));
        }
        for (String user : List.of("bob", "eve")) {
            TracePages stranger = new TracePages(JENKINS, user);
            assertThat(stranger.suggestions(id), empty());
            assertThat(stranger.search(id).asNormalizedText(), containsString("Nothing seems to match"));
            for (String asked : List.of(id, "ami-unknown")) {
                assertThat(
                        stranger.body("uforge-images/?id=" + asked),
                        allOf(containsString("No build that"), not(containsString("classified"))));
            }
        }
        // Jenkins shows a fingerprint to anyone who has its hash.
        assertThat(fingerprints(), not(empty()));
        for (Path file : fingerprints()) {
            assertThat(ann.body(found.getUrl() + "fingerprints/"), not(containsString("classified")));
            assertNotEquals(Util.getDigestOf("id " + id), hashOf(file));
        }
    }

    @Test
    public void equalIdsOnTwoServersAreTwoImages() throws Exception {
        WorkflowRun first = JENKINS.buildAndAssertSuccess(Setup.pipeline("here", Setup.CREATE + Setup.GENERATE));
        Setup.only(servers.start().url());
        WorkflowRun second = JENKINS.buildAndAssertSuccess(Setup.pipeline("there", Setup.CREATE + Setup.GENERATE));
        WorkflowRun found = JENKINS.buildAndAssertSuccess(Setup.pipeline("finder", FIND));
        String id = variable(first, "UFORGE_IMAGE_ID");
        assertEquals(id, variable(second, "UFORGE_IMAGE_ID"));

        assertEquals(
                List.of(
                        List.of("there #1: Made the image", "finder #1: Found the image"),
                        List.of("here #1: Made the image")),
                pages.histories(id));
        second.delete();
        assertThat(pages.marks(found, "IMAGE"), contains("Found"));
        assertThat(pages.marks(found, "TEMPLATE"), contains("Found"));
    }

    @Test
    public void aTagLeadsToEachImageThatHasHadItAndTheLatestComesFirst() throws Exception {
        WorkflowJob job = Setup.pipeline("docker", Setup.CREATE + TAG);
        String tag = cloudId(JENKINS.buildAndAssertSuccess(job));
        JENKINS.buildAndAssertSuccess(job);

        assertEquals(
                List.of(
                        List.of("docker #2: Made the image", "docker #2: Published it " + tag),
                        List.of(
                                "docker #1: Made the image",
                                "docker #1: Published it " + tag + " Overwritten by another image")),
                pages.histories(tag));
        assertThat(pages.marks(succeeds(FIND), "PUBLICATION"), contains("Found, made by docker #2"));

        succeeds("uforgeFindImage job: 'docker', build: '1'\n" + TAG.substring(TAG.indexOf("uforgePublish")));
        assertThat(pages.histories(tag).get(0).get(0), is("docker #1: Made the image"));
    }

    @Test
    public void aBuildThatJoinsAPublicationIsNotItsMaker() throws Exception {
        String publish = "uforgePublishImage account: 'demo-aws', settings: [region: 'us-east-1'], reuse: true";
        JENKINS.buildAndAssertSuccess(Setup.pipeline("maker", Setup.ON_AMAZON));
        holdJobs();
        WorkflowRun starter = Setup.start(Setup.pipeline("starter", FIND + publish));
        Setup.waitUntil(() -> server.publications() == 2);
        WorkflowRun joiner = Setup.start(Setup.pipeline("joiner", FIND + publish));
        JENKINS.waitForMessage("Joining publication", joiner);
        releaseJobs();
        passed(joiner);
        passed(starter);

        assertThat(
                pages.marks(joiner, "PUBLICATION"), contains("Found, made by maker #1", "Reused, made by starter #1"));
    }

    @Test
    public void aMakerMayRecordLastAndTwoThatClaimOneThingAreNotNamed() throws Exception {
        WorkflowRun reuser = JENKINS.buildAndAssertSuccess(Setup.pipeline("reuser", Setup.ON_AMAZON));
        RecordItem other = recorded(reuser, Activity.Kind.PUBLICATION).get(0);
        Activity made = Activity.succeeded(
                Activity.Kind.PUBLICATION, "999", other.getTemplateId(), "aws", Duration.ZERO, other.getDetails());

        BuildRecord.of(reuser).put(new RecordItem(other.endpoint(), made.with(Activity.REUSED, "true"), ""));
        BuildRecord.of(succeeds("echo 'before the server was restored'"))
                .put(new RecordItem(other.endpoint(), made.with("cloudId", "ami-other"), ""));
        assertThat(pages.marks(reuser, "PUBLICATION"), contains("Reused"));
        WorkflowJob maker = Setup.pipeline("maker", "echo 'done'");
        for (String mark : List.of("Reused, made by maker #1", "Reused")) {
            BuildRecord.of(JENKINS.buildAndAssertSuccess(maker)).put(new RecordItem(other.endpoint(), made, ""));
            assertThat(pages.marks(reuser, "PUBLICATION"), contains(mark));
        }
    }

    @Test
    public void aJobThatTakesTheNameOfADeletedOneIsNotTakenForTheMaker() throws Exception {
        WorkflowJob job = Setup.pipeline("shop", REUSE);
        String id = cloudId(JENKINS.buildAndAssertSuccess(job));
        WorkflowRun found = JENKINS.buildAndAssertSuccess(Setup.pipeline("finder", FIND));
        job.delete();

        WorkflowRun again = JENKINS.buildAndAssertSuccess(Setup.pipeline("shop", REUSE));

        assertThat(pages.marks(found, "IMAGE"), contains("Found"));
        assertThat(pages.marks(found, "TEMPLATE"), contains("Found"));
        assertThat(pages.marks(again, "IMAGE"), contains("Reused"));
        assertThat(pages.histories(id).get(0), everyItem(anyOf(containsString("Found"), containsString("Reused"))));
    }

    @Test
    public void aBuildThatIsRestartedFromAStageDidNotMakeWhatItInherits() throws Exception {
        WorkflowJob job = Setup.pipeline(
                "staged",
                "pipeline { agent none; stages { stage('Make') { steps {\n" + Setup.CREATE + Setup.GENERATE
                        + "} }\n stage('Rest') { steps { echo 'rest' } } } }");
        WorkflowRun first = JENKINS.buildAndAssertSuccess(job);
        first.getAction(RestartDeclarativePipelineAction.class)
                .run("Rest")
                .getFuture()
                .get();

        assertThat(
                pages.histories(variable(first, "UFORGE_IMAGE_ID")),
                contains(contains("staged #1: Made the image", "staged #2: Inherited the image")));
        assertThat(pages.marks(succeeds(FIND), "IMAGE"), contains("Found, made by staged #1"));
    }

    @Test
    public void theTraceFollowsAJobAndLastsAsLongAsOneOfItsBuilds() throws Exception {
        cleanUpFingerprints();
        WorkflowJob job = Setup.pipeline("shop", REUSE);
        String id = cloudId(JENKINS.buildAndAssertSuccess(job));
        WorkflowRun second = JENKINS.buildAndAssertSuccess(job);
        job.renameTo("store");
        Folder team = JENKINS.jenkins.createProject(Folder.class, "team");
        Items.move(job, team);
        team.renameTo("squad");
        cleanUpFingerprints();

        assertThat(pages.marks(second, "IMAGE"), contains("Reused, made by squad » store #1"));
        job.getBuildByNumber(1).delete();
        cleanUpFingerprints();
        assertThat(
                pages.histories(id),
                contains(contains(
                        "squad » store #2: Reused the image", "squad » store #2: Reused a publication " + id)));
        second.delete();
        cleanUpFingerprints();
        assertThat(pages.suggestions(id), empty());
        assertThat(fingerprints(), empty());
    }

    @Test
    public void freestyleBuildsAreTracedAndRelatedAsByAnyFingerprint() throws Exception {
        FreeStyleProject maker = JENKINS.createFreeStyleProject("maker");
        for (String call : Setup.ON_AMAZON.split("\n")) {
            maker.getBuildersList().add(Samples.builder(call));
        }
        FreeStyleProject finder = JENKINS.createFreeStyleProject("finder");
        finder.getBuildersList().add(Samples.builder(FIND));
        finder.getPublishersList().add(new Fingerprinter(""));
        FreeStyleBuild made = JENKINS.buildAndAssertSuccess(maker);
        FreeStyleBuild found = JENKINS.buildAndAssertSuccess(finder);
        maker.getPublishersList().add(new BuildTrigger("finder", false));
        JENKINS.jenkins.rebuildDependencyGraph();

        assertThat(pages.marks(found, "IMAGE"), contains("Found, made by maker #1"));
        assertThat(pages.histories(cloudId(made)).get(0), hasItem("maker #1: Made the image"));
        assertEquals(made.getNumber(), found.getUpstreamRelationship(maker));
    }

    @Test
    public void aTemplateFilesImagesAreTraced() throws Exception {
        WorkflowRun run = JENKINS.buildAndAssertSuccess(
                Setup.pipeline("file", Interruptions.script(Interruptions.TEMPLATE_FILE, server)));

        assertThat(
                pages.histories(cloudId(run)),
                contains(contains("file #1: Made the image", "file #1: Published it " + cloudId(run))));
    }

    @Test
    public void anIdStaysText() throws Exception {
        String id = "<img src=x onerror=alert(1)> a&b=%41+\"'#?/../é ${1}";
        WorkflowRun run = JENKINS.buildAndAssertSuccess(Setup.pipeline("odd", Setup.ON_AMAZON));
        RecordItem row = recorded(run, Activity.Kind.PUBLICATION).get(0);
        BuildRecord.of(run).put(new RecordItem(row.endpoint(), row.activity().with("cloudId", id), ""));

        assertThat(pages.histories(id).get(0), hasItem("odd #1: Published it " + id));
        assertThat(pages.search(id).querySelectorAll("img[src=x]"), empty());
        assertThat(pages.body(pages.suggestions(id).get(0).substring(1)), containsString("Made the image"));
    }

    @Test
    public void jenkinssOwnResultsComeFirstAndStay() throws Exception {
        String id = variable(succeeds(Setup.CREATE + Setup.GENERATE), "UFORGE_IMAGE_ID");
        JENKINS.createFreeStyleProject(id);

        assertThat(pages.search(id).getUrl().getPath(), endsWith("/job/" + id + "/"));
        assertThat(pages.suggestions(id), hasItems("/job/" + id + "/", "/uforge-images/?id=" + id));
        assertThat(pages.body("search/"), containsString("Nothing seems to match"));
    }

    @Test
    public void thePageHasAFieldOfItsOwn() throws Exception {
        String id = cloudId(succeeds(Setup.ON_AMAZON));
        HtmlPage page = (HtmlPage) pages.get("uforge-images/");

        page.getFormByName("trace").getInputByName("id").setValue(id);

        HtmlPage result =
                page.getFormByName("trace").<HtmlButton>querySelector("button").click();
        assertThat(result.asNormalizedText(), containsString("Made the image"));
    }

    private static String cloudId(Run<?, ?> run) {
        return variable(run, "UFORGE_CLOUD_ID");
    }

    private static String example(String name) throws Exception {
        return Files.readString(Path.of("examples", name + ".Jenkinsfile"));
    }

    private static void cleanUpFingerprints() {
        ExtensionList.lookupSingleton(FingerprintCleanupThread.class).execute(TaskListener.NULL);
    }

    /** Ours, among those of credentials. */
    private static List<Path> fingerprints() throws Exception {
        List<Path> ours = new ArrayList<>();
        try (Stream<Path> files =
                Files.walk(JENKINS.jenkins.getRootDir().toPath().resolve("fingerprints"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (Files.readString(file).contains("<fileName>UForge")) {
                    ours.add(file);
                }
            }
        }
        return ours;
    }

    private static String hashOf(Path file) throws Exception {
        return Files.readString(file).replaceAll("(?s).*<md5sum>|</md5sum>.*", "");
    }
}
