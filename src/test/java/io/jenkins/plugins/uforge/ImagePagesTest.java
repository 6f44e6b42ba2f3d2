package io.jenkins.plugins.uforge;

import static io.jenkins.plugins.uforge.PagesTest.page;
import static io.jenkins.plugins.uforge.PagesTest.text;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;

import hudson.model.Result;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.htmlunit.html.DomNode;
import org.jenkinsci.plugins.workflow.cps.CpsFlowDefinition;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.Test;

/** What an image's page and a job's page say of images. */
public class ImagePagesTest extends PluginTest {
    private static final String REUSE = Setup.GENERATE.strip() + ", reuse: true\n";
    private static final String PUSH = "uforgeGenerateImage format: 'Docker', entrypoint: '/bin/sh'\n"
            + "uforgePublishImage account: 'demo-docker', settings: [namespace: 'acme', repositoryName: 'shop', tagName: 'latest']\n";

    @Test
    public void anImageIsComparedOnlyWithOneOfItsNameAndVersion() throws Exception {
        WorkflowJob job = Setup.pipeline(Setup.CREATE
                + REUSE
                + Setup.adding("git").replace("1.0", "2.0")
                + REUSE
                + Setup.adding("nginx").replace("shop", "blog")
                + REUSE);
        JENKINS.buildAndAssertSuccess(job);

        assertThat(
                page(JENKINS.buildAndAssertSuccess(job).getUrl()).asNormalizedText(),
                stringContainsInOrder("Since #1: no changes", "Since #1: no changes", "Since #1: no changes"));
    }

    @Test
    public void anImageHasOneSbomWhereverItComesFrom() throws Exception {
        WorkflowRun made = succeeds(Setup.CREATE + Setup.GENERATE);
        WorkflowRun found =
                succeeds("uforgeFindImage name: 'shop', version: '1.0'\nnode { uforgeWriteSbom path: 'sbom.json' }");

        String written = JENKINS.jenkins
                .getWorkspaceFor(found.getParent())
                .child("sbom.json")
                .readToString();
        assertEquals(written, text(imageUrl(made) + "sbom"));
        assertEquals(written, text(imageUrl(found) + "sbom"));
    }

    @Test
    public void noSbomIsOfferedWithoutPackages() throws Exception {
        server.inject(
                Fault.reply(
                        200,
                        Map.of("Content-Type", "application/xml"),
                        "<ns0:imagePkgs xmlns:ns0='http://www.usharesoft.com/uforge'><total>0</total></ns0:imagePkgs>"),
                "GET",
                ".*/images/\\d+/pkgs",
                100);
        WorkflowRun run = succeeds(Setup.CREATE + Setup.GENERATE);

        assertThat(text(run.getUrl()), not(containsString("sbom\"")));
        assertThat(text(imageUrl(run)), allOf(containsString("lists no packages"), not(containsString("sbom\""))));
        JENKINS.createWebClient().assertFails(imageUrl(run) + "sbom", 404);
    }

    @Test
    public void aLongListIsCutUntilAllIsAskedFor() throws Exception {
        WorkflowJob job = Setup.pipeline(
                Setup.CREATE + "node { uforgeUploadSoftware name: 'site', files: 'site/**' }\n" + Setup.GENERATE);
        for (String content : List.of("old", "new")) {
            for (int i = 0; i < 250; i++) {
                Setup.write(JENKINS.jenkins.getWorkspaceFor(job), "site/page-" + i, content);
            }
            JENKINS.buildAndAssertSuccess(job);
        }

        String url = imageUrl(job.getLastBuild());
        assertThat(rows(url, "#uforge-changes"), hasSize(200));
        assertThat(rows(url, "#uforge-files"), hasSize(200));
        assertThat(rows(url + "?all=true", "#uforge-changes"), hasSize(250));
    }

    @Test
    public void theJobShowsTheLastGoodImageOfEachNameVersionAndFormat() throws Exception {
        WorkflowJob job = Setup.pipeline(Setup.CREATE.replace("1.0", "2.0") + Setup.GENERATE + Setup.CREATE
                + Setup.GENERATE + Setup.GENERATE.replace("8GB", "9GB") + "if (BUILD_NUMBER != '1') { error 'No' }");
        JENKINS.buildAndAssertSuccess(job);
        JENKINS.buildAndAssertStatus(Result.FAILURE, job);
        job.updateNextBuildNumber(50);
        job.setDefinition(new CpsFlowDefinition(Setup.CREATE + "uforgeGenerateImage format: 'KVM'", true));
        JENKINS.buildAndAssertSuccess(job);

        assertThat(
                latest(job),
                contains(
                        stringContainsInOrder("shop 1.0", "KVM", "#50"),
                        stringContainsInOrder("shop 1.0", server.images().get(2).id(), "#1"),
                        stringContainsInOrder("shop 2.0", server.images().get(0).id(), "#1")));
    }

    @Test
    public void aReusedImageKeepsItsCloudIdAndADeletedOneIsMarked() throws Exception {
        WorkflowJob job = Setup.pipeline(
                Setup.CREATE + REUSE + "if (BUILD_NUMBER == '1') {" + Setup.PUBLISH + "error 'After publishing' }");
        JENKINS.buildAndAssertStatus(Result.FAILURE, job);
        JENKINS.buildAndAssertSuccess(job);
        WorkflowRun last = JENKINS.buildAndAssertSuccess(job);
        assertThat(
                latest(job),
                contains(stringContainsInOrder(server.published().get(0).cloudId(), "#3")));

        succeeds("uforgeCleanup name: 'shop', keep: 0, allOwners: true, includePublished: true");

        assertThat(server.images(), hasSize(0));
        assertThat(latest(job), contains(containsString("Deleted from the server")));
        assertThat(page(last.getUrl()).asNormalizedText(), containsString("Deleted from the server"));
    }

    @Test
    public void aReusedImageHasOneBuildsCloudIdForEachPlace() throws Exception {
        WorkflowJob job = Setup.pipeline(Setup.CREATE + """
                uforgeGenerateImage format: 'Amazon AWS', reuse: true
                uforgePublishImage account: 'demo-aws', settings: [region: BUILD_NUMBER == '1' ? 'us-east-1' : 'eu-west-1']
                if (BUILD_NUMBER == '4') { error 'The test failed' }""");
        List<String> cloudIds = new ArrayList<>();
        for (int number = 1; number <= 4; number++) {
            cloudIds.add(variable(job.scheduleBuild2(0).get(), "UFORGE_CLOUD_ID"));
        }

        String shown = String.join("", latest(job));
        assertThat(cloudIds.stream().filter(shown::contains).toList(), contains(cloudIds.get(0), cloudIds.get(2)));
    }

    @Test
    public void aTagThatAnotherImageHasTakenIsMarked() throws Exception {
        WorkflowRun first = succeeds(Setup.CREATE + PUSH);
        assertThat(text(first.getUrl()), not(containsString("Overwritten")));
        WorkflowRun second = succeeds(Setup.CREATE.replace("shop", "blog") + PUSH);

        assertThat(text(first.getUrl()), containsString("Overwritten"));
        assertThat(latest(first.getParent()), contains(containsString("Overwritten")));
        assertThat(text(second.getUrl()), not(containsString("Overwritten")));
    }

    private static String imageUrl(WorkflowRun run) {
        return run.getUrl() + "uforge-images/image/" + variable(run, "UFORGE_IMAGE_ID") + "/";
    }

    private static List<String> latest(WorkflowJob job) throws Exception {
        Setup.waitUntil(() -> !job.isLogUpdated());
        return rows(job.getUrl(), "#uforge-latest");
    }

    private static List<String> rows(String url, String table) throws Exception {
        return page(url).querySelectorAll(table + " tbody tr").stream()
                .map(DomNode::asNormalizedText)
                .toList();
    }
}
