package io.jenkins.plugins.uforge.engine.workflow.image;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.greaterThanOrEqualTo;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.lessThanOrEqualTo;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.ProgressCurve;
import io.jenkins.plugins.uforge.simulator.Quirk;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

public class GenerateImageTest {
    @Rule
    public final Rig rig = new Rig();

    private String template;

    @Before
    public void createATemplate() throws Exception {
        template = rig.template();
    }

    @Test
    public void returnsTheImageAndClearsThePreviousPublication() throws Exception {
        TestRun run = rig.newRun();
        Operation generate =
                Steps.generate(template, "format", "virtualbox", "diskSize", "1.5GB", "swapSize", 0, "memory", "2048");
        Map<String, Object> result = run.run(generate);

        ImageView image = rig.server().images().get(0);
        assertEquals(
                Map.of(
                        "templateId",
                        template,
                        "imageId",
                        image.id(),
                        "format",
                        "VirtualBox",
                        "uri",
                        "users/guest/appliances/" + template + "/images/" + image.id(),
                        "fileName",
                        "shop_1.0_vbox.tar.gz",
                        "fileSize",
                        262_144L,
                        "registeringName",
                        "",
                        "reused",
                        false),
                result);
        assertEquals(
                Map.of(
                        "UFORGE_IMAGE_ID",
                        image.id(),
                        "UFORGE_IMAGE_REGISTERING_NAME",
                        "",
                        "UFORGE_PUBLISH_ID",
                        "",
                        "UFORGE_CLOUD_ID",
                        ""),
                generate.variables());
        assertThat(
                image.requestXml(),
                containsString("<diskSize>1536</diskSize><memorySize>2048</memorySize><swapSize>0</swapSize>"));
        assertThat(run.log.toString(), run.log, hasSize(4));
        assertEquals(
                image.packages().size(),
                run.inventories.get(image.id()).packages().size());
    }

    @Test
    public void aRenamedFormatKeepsItsDefaults() throws Exception {
        rig.server().renameFormat("Amazon AWS", "Our cloud");
        rig.newRun().run(Steps.generate(template, "format", "Our cloud", "diskSize", 4096));
        assertThat(
                rig.server().images().get(0).requestXml(),
                containsString("<compress>false</compress><ebs>true</ebs><ebsVolumeSize>4096<"));
    }

    @Test
    public void badInputIsRefusedBeforeAnyWrite() throws Exception {
        rig.server().denyFormat("Xen");
        assertThat(
                rig.refusal(Steps.generate(template, "format", "OpenStak QCOW2")),
                startsWith("Unknown format 'OpenStak QCOW2'. Nearest of 33 choices: 'OpenStack QCOW2', "));
        assertThat(
                rig.refusal(Steps.generate(template, "format", "Xen")),
                startsWith("This user has no access to the format 'Xen'."));
        assertThat(rig.refusal(Steps.generate(template, "format", "Docker")), containsString("needs an 'entrypoint'"));
        assertThat(
                assertThrows(UForgeException.class, () -> Steps.generate(template, "diskSize", 8))
                        .getMessage(),
                containsString("such as 8192 (MB) or 8GB, not '8'"));
    }

    @Test
    public void aDryRunYieldsNoImage() throws Exception {
        Operation dryRun = Steps.generate(template, "dryRun", true);
        assertEquals("", rig.newRun().id("imageId", dryRun));
        assertEquals(Map.of(), dryRun.variables());
        assertThat(
                rig.refusal(Steps.publish(rig.server().images().get(0).id())),
                endsWith("cannot be published: it comes from a dry run."));
    }

    @Test
    public void aFailedOrCancelledJobFailsTheStepEvenIfMarkedComplete() throws Exception {
        rig.start(server -> server.quirks(Quirk.ERROR_WITH_COMPLETE)).failNextGeneration("No space left");
        template = rig.template();
        TestRun run = rig.newRun();
        assertThat(
                run.failure(Steps.generate(template)),
                containsString("failed on the server: Generation failed: No space left"));
        assertEquals(
                Activity.State.FAILED,
                run.recall(Activity.Kind.IMAGE, rig.server().images().get(0).id())
                        .orElseThrow()
                        .state());
        assertThat(rig.refusal(Steps.publish(rig.server().images().get(0).id())), endsWith("its generation failed."));

        Operation generate = Steps.generate(template);
        run.tickUntil(generate, () -> rig.server().generations() == 2);
        rig.server().cancelImage(rig.server().images().get(1).id());
        assertThat(run.failure(generate), containsString("was cancelled on the server"));
        assertEquals(0, rig.server().count("DELETE", ".*"));
    }

    @Test
    public void aMonthlyQuotaSaysWhenItRenews() throws Exception {
        String quota = "<type>generation</type><frequency>monthly</frequency><limit>3</limit><nb>3</nb>"
                + "<renewalDate>2027-02-14T00:00:00Z</renewalDate>";
        rig.server().quota("generation", 0);
        rig.server()
                .inject(
                        Fault.reply(
                                200,
                                Map.of("Content-Type", "application/xml"),
                                "<u:quotas xmlns:u='http://www.usharesoft.com/uforge'><quotas><quota>" + quota
                                        + "</quota></quotas></u:quotas>"),
                        "GET",
                        ".*/quotas",
                        1);
        assertThat(
                rig.newRun().failure(Steps.generate(template)),
                containsString(
                        "3 of 3 used, renews on 2027-02-14). Deleting images frees no generations. Wait for the renewal"));
    }

    @Test
    public void aFullQuotaIsNamed() throws Exception {
        rig.server().quota("generation", 1);
        rig.newRun().run(Steps.generate(template));
        assertThat(
                rig.newRun().failure(Steps.generate(template)),
                containsString(
                        "Quota reached (generation: 1 of 1 used, never renews). Deleting images frees no generations."
                                + " Ask a UForge administrator for more."));
    }

    @Test
    public void anImageThatWasPaidForSurvivesAnInventoryThatCannotBeRead() throws Exception {
        rig.server().inject(Fault.UNAVAILABLE, "GET", ".*/images/\\d+/pkgs", 1000);
        TestRun run = rig.newRun();
        assertEquals(
                run.id("imageId", Steps.generate(template)),
                rig.server().images().get(0).id());
        assertThat(run.log, hasItem(startsWith("Warning: The image's contents were not recorded.")));
    }

    @Test
    public void halfAnHourCostsAtMostTwoHundredPollsAndItsEndIsSoonNoticed() throws Exception {
        for (ProgressCurve progress : ProgressCurve.values()) {
            // Ends at different distances from a poll.
            for (long seconds : List.of(1795L, 1800L, 1805L)) {
                rig.server().progress(progress);
                rig.server().jobDuration(Duration.ofSeconds(seconds));
                rig.server().clearRequests();
                Instant end = rig.clock.instant().plusSeconds(seconds);
                rig.newRun().run(Steps.generate(template));

                String when = progress + " for " + seconds + " s";
                Duration limit = Duration.ofSeconds(progress.name().equals("STEADY") ? 2 : 15);
                assertThat(when, rig.server().count("GET", ".*/status"), lessThanOrEqualTo(200));
                assertThat(
                        when,
                        Duration.between(end, rig.clock.instant()),
                        allOf(greaterThanOrEqualTo(Duration.ZERO), lessThanOrEqualTo(limit)));
            }
        }
    }
}
