package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import com.cloudbees.hudson.plugins.folder.Folder;
import hudson.model.FreeStyleProject;
import hudson.model.Items;
import hudson.model.Run;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.operation.Activity.Kind;
import io.jenkins.plugins.uforge.record.BuildHolds;
import io.jenkins.plugins.uforge.record.BuildRecord;
import io.jenkins.plugins.uforge.record.KeptBuilds;
import io.jenkins.plugins.uforge.record.RecordItem;
import io.jenkins.plugins.uforge.rig.Servers;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import jenkins.model.Jenkins;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.Rule;
import org.junit.Test;
import org.jvnet.hudson.test.JenkinsRule;
import org.jvnet.hudson.test.JenkinsSessionRule;

/** What a build that is kept forever made, found or published stays. One story, since each start of Jenkins is slow. */
public class KeptBuildsTest {
    private static final String KEPT = " (marked \"Keep this build forever\")";
    private static final String CLEAN_UP = "uforgeCleanup name: 'shop', keep: 0, includePublished: true";

    @Rule
    public final JenkinsSessionRule sessions = new JenkinsSessionRule();

    @Rule
    public final Servers servers = new Servers();

    private Simulator server;
    private String image;

    @Test
    public void aKeptBuildHoldsItsThingsUntilItIsUnmarkedOrDeleted() throws Throwable {
        server = servers.start();
        sessions.then(jenkins -> {
            FreeStyleProject unrelated = jenkins.createFreeStyleProject("unrelated");
            jenkins.buildAndAssertSuccess(unrelated).keepLog();
            unrelated.renameTo("other");
            assertFalse(Files.exists(index()));
            markUnmarkAndRename(jenkins);
        });
        sessions.then(jenkins -> {
            assertOnlyThePromotionIsLoaded();
            // As if an earlier release had run until now.
            Files.delete(index());
        });
        sessions.then(jenkins -> {
            assertOnlyThePromotionIsLoaded();
            deleteTheKeptBuilds(jenkins);
        });
    }

    private void markUnmarkAndRename(JenkinsRule jenkins) throws Exception {
        Setup.only(server.url());
        assertThat(
                "A new installation has no builds to search",
                Files.readString(index()),
                containsString("<complete>true"));
        WorkflowJob shop = Setup.pipeline(
                "shop",
                "if (env.BUILD_NUMBER == '1') {" + Setup.CREATE
                        + "node { writeFile file: 'a', text: 'a'; uforgeUploadSoftware name: 'a', files: 'a' }\n"
                        + Setup.GENERATE + "} else {" + CLEAN_UP + "}");
        WorkflowRun release = jenkins.buildAndAssertSuccess(shop);
        image = server.images().get(0).id();
        assertThat(holders(), empty());

        release.keepLog();

        jenkins.assertLogContains("shop #1" + KEPT, jenkins.buildAndAssertSuccess(shop));
        assertEquals(1, server.images().size());
        for (RecordItem item : BuildRecord.peek(release).getItems()) {
            assertThat(holders(item.getKind(), item.getId()), contains("shop #1" + KEPT));
        }
        Endpoint elsewhere = Endpoint.named("", "https://uforge.invalid/api").orElseThrow();
        assertThat(new BuildHolds(release, elsewhere).otherHolders(Kind.IMAGE, image), empty());

        WorkflowJob promote = Setup.pipeline(
                "promote", "currentBuild.keepLog = true\n" + Setup.PUBLISH.strip() + ", imageId: '" + image + "'");
        jenkins.buildAndAssertSuccess(promote);
        release.keepLog(false);
        assertThat(holders(), contains("promote #1" + KEPT));

        Folder folder = jenkins.jenkins.createProject(Folder.class, "team");
        Items.move(promote, folder);
        folder.renameTo("release");
        assertThat(holders(), contains("release » promote #1" + KEPT));
    }

    private void assertOnlyThePromotionIsLoaded() throws Exception {
        FreeStyleProject unrelated = Jenkins.get().getItemByFullName("other", FreeStyleProject.class);
        WorkflowJob shop = Jenkins.get().getItemByFullName("shop", WorkflowJob.class);
        unrelated._getRuns().purgeCache();
        shop.getLazyBuildMixIn()._getRuns().purgeCache();

        assertThat(holders(), contains("release » promote #1" + KEPT));

        assertThat(unrelated._getRuns().getLoadedBuilds().keySet(), empty());
        assertThat(shop.getLazyBuildMixIn()._getRuns().getLoadedBuilds().keySet(), not(hasItem(1)));
    }

    private void deleteTheKeptBuilds(JenkinsRule jenkins) throws Exception {
        WorkflowRun found =
                jenkins.buildAndAssertSuccess(Setup.pipeline("find", "uforgeFindImage job: 'shop', build: '1'"));
        found.keepLog();
        jenkins.jenkins.getItem("release").delete();
        assertThat(holders(), contains("find #1" + KEPT));
        assertThat(
                new BuildHolds(found, Endpoint.byDefault()).otherHolders(Kind.IMAGE, image),
                contains("find #1" + KEPT));

        found.delete();

        assertThat(holders(), empty());
        jenkins.buildAndAssertSuccess(jenkins.jenkins.getItemByFullName("shop", WorkflowJob.class));
        assertThat(server.images(), empty());
    }

    private Path index() {
        return sessions.getHome().toPath().resolve(KeptBuilds.class.getName() + ".xml");
    }

    private List<String> holders() throws Exception {
        return holders(Kind.IMAGE, image);
    }

    private static List<String> holders(Kind kind, String id) throws Exception {
        Run<?, ?> asking =
                Jenkins.get().getItemByFullName("shop", WorkflowJob.class).getLastBuild();
        return new BuildHolds(asking, Endpoint.byDefault()).otherHolders(kind, id);
    }
}
