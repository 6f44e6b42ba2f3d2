package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import hudson.model.Fingerprint;
import hudson.tasks.Fingerprinter;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.rig.TracePages;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.Test;

/** What Jenkins's own "See Fingerprints" says of an image and a cloud ID. */
public class FingerprintsTest extends PluginTest {
    private static final String REUSE = Setup.CREATE + "uforgeGenerateImage format: 'Amazon AWS', reuse: true\n";
    private static final String PUBLISH = "uforgePublishImage account: 'demo-aws', settings: [region: 'eu-west-1']\n";

    @Test
    public void jenkinsShowsWhichBuildMadeEachAndWhichUsedIt() throws Exception {
        WorkflowJob job = Setup.pipeline("printed", REUSE);
        WorkflowRun made = JENKINS.buildAndAssertSuccess(job);
        JENKINS.buildAndAssertSuccess(job);
        WorkflowRun promoted =
                JENKINS.buildAndAssertSuccess(Setup.pipeline("promoter", "uforgeFindImage job: 'printed'\n" + PUBLISH));
        String cloudId = variable(promoted, "UFORGE_CLOUD_ID");
        String name = "UForge image " + variable(made, "UFORGE_IMAGE_ID");

        Map<String, Fingerprint> listed =
                promoted.getAction(Fingerprinter.FingerprintAction.class).getFingerprints();

        assertEquals(Set.of(name, cloudId), listed.keySet());
        assertEquals(made, listed.get(name).getOriginal().getRun());
        assertEquals(List.of("printed", "promoter"), listed.get(name).getJobs());
        assertTrue(listed.get(name).getRangeSet(job).includes(2));
        assertEquals(promoted, listed.get(cloudId).getOriginal().getRun());
        assertThat(
                new TracePages(JENKINS, "").body(promoted.getUrl() + "fingerprints/"),
                allOf(containsString(cloudId), containsString(name), containsString("printed")));
    }

    @Test
    public void aBuildWithoutAnImageHasNone() throws Exception {
        assertNull(succeeds(Setup.CREATE).getAction(Fingerprinter.FingerprintAction.class));
    }
}
