package io.jenkins.plugins.uforge.engine.workflow.instance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Snapshots;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.TerminateInstance;
import io.jenkins.plugins.uforge.engine.workflow.image.BootSource;
import io.jenkins.plugins.uforge.simulator.DeploymentView;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.Rule;
import org.junit.Test;

public class InstanceTest {
    private static final String KEY = "ssh-rsa AAAAB3 me";
    private static final String DEPLOY = ".*/deploys";
    private static final String DEPLOYMENT = ".*/deployments/\\w+";

    @Rule
    public final Rig rig = new Rig();

    @Test
    public void openStackGetsTheIdsOfThePublicationsOwnProject() throws Exception {
        TestRun run = rig.newBuild();
        StartInstance start = Steps.start(onOpenStack());

        Map<String, Object> variables = run.run(start);

        DeploymentView machine = rig.server().deployed().get(0);
        assertEquals("running", machine.state());
        assertEquals(
                Map.of(
                        "UFORGE_INSTANCE_ID",
                        machine.id(),
                        "UFORGE_INSTANCE_HOST",
                        machine.host(),
                        "UFORGE_INSTANCE_LOGIN",
                        "root"),
                variables);
        assertEquals(
                Map.of(
                        "flavorId",
                        "web:RegionTwo:m1.small",
                        "networkId",
                        "web:RegionTwo:private",
                        "region",
                        "RegionTwo"),
                machine.settings());
        run.run(new TerminateInstance(start.key()));
        assertThat(rig.server().deployed(), empty());
        assertEquals(1, rig.server().count("DELETE", DEPLOYMENT));
    }

    @Test
    public void amazonAndAzureGetSizesAndALogin() throws Exception {
        rig.newRun().run(Steps.start(onAmazon(), "settings", ""));
        String azure = onAzure();
        rig.newRun()
                .run(Steps.start(
                        azure, "settings", Map.of("cores", 2, "Memory", "4GB", "userName", "ci", "userSshKey", KEY)));
        TestRun run = rig.newRun();
        run.credential = new Credential("tester", "Pa55=word-9", "");
        StartInstance withPassword = Steps.start(azure, "settings", "");

        assertEquals("tester", run.id("UFORGE_INSTANCE_LOGIN", withPassword));

        assertEquals(
                List.of(
                        Map.of("cores", "1", "memory", "1024"),
                        Map.of("cores", "2", "memory", "4096", "userName", "ci", "userSshKey", KEY),
                        Map.of("cores", "1", "memory", "1024", "userName", "tester", "userPassword", "Pa55=word-9")),
                rig.server().deployed().stream().map(DeploymentView::settings).toList());
        assertThat(new String(Snapshots.of(withPassword), ISO_8859_1) + run.log, not(containsString("Pa55")));
    }

    @Test
    public void mistakesAreRefusedBeforeAnythingStarts() throws Exception {
        String openStack = onOpenStack();
        String[][] mistakes = {
            {openStack, "region=RegionOne", "needs the setting 'flavor'. Choices: 'm1.large', 'm1.small'."},
            {openStack, "region=Region1\nflavor=m1.small", "Unknown OpenStack region 'Region1'"},
            {openStack, "cores=2", "on OpenStack: 'cores' is not a setting"},
            {onAzure(), "userName=ci", "A machine on Azure needs a login"},
            {
                publish("Docker", "demo-docker", "namespace=a\nrepositoryName=b\ntagName=c"),
                "",
                "only on Amazon, Azure and OpenStack"
            },
            {"99", "", "There is no publication with ID 99"}
        };
        for (String[] mistake : mistakes) {
            StartInstance start = Steps.start(mistake[0], "settings", mistake[1]);
            assertThat(rig.refusal(start), containsString(mistake[2]));
            assertFalse(start.mayHaveStarted());
        }
        for (String settings :
                List.of("userPassword=hush", "userSshKey=hush", "cores=0", "memory=lots", "flavor=$SIZE")) {
            String message = assertThrows(UForgeException.class, () -> Steps.start("1", "settings", settings))
                    .getMessage();
            assertThat(message, allOf(containsString(settings.split("=")[0]), not(containsString("hush"))));
        }
    }

    @Test
    public void aPublicationThatAnotherImageOverwroteIsNotTested() throws Exception {
        String earlier = onAzure();
        onAzure();

        assertThat(
                rig.refusal(Steps.start(earlier, "settings", Map.of("userName", "ci", "userSshKey", KEY))),
                containsString("another image has overwritten it"));
    }

    @Test
    public void aServerThatCannotStartMachinesSaysSoAndIsStillCleanedUp() throws Exception {
        List<Consumer<Simulator>> lacks =
                List.of(Simulator::removeDeploymentService, it -> it.revokeEntitlement("deployments_access"));
        for (Consumer<Simulator> lack : lacks) {
            rig.reset();
            StartInstance start = Steps.start(onOpenStack());
            lack.accept(rig.server());

            assertThat(
                    rig.refusal(start),
                    stringContainsInOrder("cannot start machines", "HTTP", "Brooklyn", "deployments_access"));

            assertFalse(start.mayHaveStarted());
            rig.newRun().run(Steps.cleanup(0, "includePublished", true));
            assertThat(rig.server().templates(), empty());
        }
    }

    @Test
    public void aMachineOnFireFailsWithTheServersReason() throws Exception {
        StartInstance start = Steps.start(onOpenStack());
        rig.server().failNextDeployment("Quota exceeded\nfor cores");

        assertThat(rig.newRun().failure(start), endsWith("(on-fire):\n  | Quota exceeded\n  | for cores"));
        assertTrue(start.mayHaveStarted());
    }

    @Test
    public void aMachineThatNeverRunsTimesOut() throws Exception {
        StartInstance start = Steps.start(onOpenStack());
        rig.server().holdJobs();

        assertThat(rig.newRun().failure(start), startsWith("Timed out after 30 min"));
    }

    @Test
    public void onlyARefusalProvesThatNothingStarted() throws Exception {
        String publication = onOpenStack();
        for (int status : List.of(400, 500)) {
            StartInstance start = Steps.start(publication);
            rig.server().inject(Fault.reply(status, Map.of(), ""), "POST", DEPLOY, 1);

            assertThat(rig.newRun().failure(start), containsString("HTTP " + status));
            assertEquals(status == 500, start.mayHaveStarted());
        }
    }

    @Test
    public void twoRunsThatLoseTheirRepliesEachKeepTheirOwnMachine() throws Exception {
        String publication = onOpenStack();
        rig.server().inject(Fault.LOST_REPLY, "POST", DEPLOY, 2);
        StartInstance first = Steps.start(publication);
        rig.newBuild().tickUntil(first, () -> rig.server().deployments() == 1);

        String second = rig.newBuild().id("UFORGE_INSTANCE_ID", Steps.start(publication));
        rig.newRun().run(new TerminateInstance(first.key()));

        assertEquals(2, rig.server().deployments());
        assertEquals(List.of(second), listed());
    }

    @Test
    public void aRequestThatArrivesAfterTheRunHasEndedIsTerminatedToo() throws Exception {
        StartInstance start = Steps.start(onOpenStack());
        Operation termination = new TerminateInstance(start.key());
        TestRun run = rig.newRun();
        assertFalse(termination.tick(run).done());

        run.tickUntil(start, () -> rig.server().deployments() == 1);
        run.run(termination);

        assertThat(listed(), empty());
    }

    @Test
    public void aTerminationIsRepeatedAndNeverReportedUnlessItWorked() throws Exception {
        StartInstance start = Steps.start(onOpenStack());
        rig.newRun().run(start);
        for (int i = 0; i < 20; i++) {
            rig.server().failNextTermination("Volume is busy");
        }

        assertThat(
                rig.newRun().failure(new TerminateInstance(start.key())),
                stringContainsInOrder("could not be terminated in 15 min", "Volume is busy"));

        rig.newRun().run(new TerminateInstance(start.key()));
        assertThat(listed(), empty());
    }

    @Test
    public void aHostThatACommandCouldMisreadIsRefused() throws Exception {
        StartInstance start = Steps.start(onOpenStack());
        String reply = "<u:deployment xmlns:u='http://www.usharesoft.com/uforge'><instances><instance>"
                + "<hostname>-v host</hostname></instance></instances></u:deployment>";
        rig.server().inject(Fault.reply(200, Map.of(), reply), "GET", DEPLOYMENT, 1);

        assertThat(rig.newRun().failure(start), containsString("'-v host', which is not safe"));
    }

    @Test
    public void aCleanUpTerminatesOnlyWhatWasLeftBehind() throws Exception {
        String publication = onOpenStack();
        TestRun dead = rig.newBuild();
        String left = dead.id("UFORGE_INSTANCE_ID", Steps.start(publication));
        dead.end();
        String held = rig.newBuild().id("UFORGE_INSTANCE_ID", Steps.start(publication));
        String ofACommand = rig.newRun().id("UFORGE_INSTANCE_ID", Steps.start(publication));
        TestRun build = rig.newBuild();
        String own = build.id("UFORGE_INSTANCE_ID", Steps.start(publication));

        assertEquals(List.of(), build.run(Steps.cleanup(0, "name", "other")).get("terminated"));
        assertEquals(List.of(left), build.run(Steps.cleanup(0, "dryRun", true)).get("terminated"));
        assertThat(listed(), hasSize(4));
        assertEquals(List.of(left), build.run(Steps.cleanup(0)).get("terminated"));
        assertEquals(List.of(held, ofACommand, own), listed());

        rig.clock.elapse(Duration.ofDays(1));
        build.run(Steps.cleanup(1));
        assertEquals(List.of(held, own), listed());
    }

    @Test
    public void aPublicationStaysUnderARunningMachineAndGoesAfterIt() throws Exception {
        String machine = rig.newRun().id("UFORGE_INSTANCE_ID", Steps.start(onOpenStack()));
        TestRun run = rig.newBuild();

        run.run(Steps.cleanup(0, "includePublished", true));

        assertThat(rig.server().published(), hasSize(1));
        assertThat(run.log, hasItem(containsString("machine " + machine + " runs from image")));
        rig.clock.elapse(Duration.ofDays(1));
        assertThat(
                (List<?>) run.run(Steps.cleanup(0, "includePublished", true, "dryRun", true))
                        .get("deleted"),
                hasSize(1));
        run.run(Steps.cleanup(0, "includePublished", true));
        assertThat(rig.server().published(), empty());
        assertThat(listed(), empty());
    }

    @Test
    public void someoneElsesMachineIsNeverTerminatedAndKeepsItsPublication() throws Exception {
        TestRun run = rig.newRun();
        Element instance = Element.ofType("InstanceAmazon").with("cores", 1).with("memory", 512);
        run.client()
                .post(
                        BootSource.find(run, onAmazon()).publication().slash("deploys"),
                        "deployment",
                        Element.create()
                                .with("name", "uforge-shop")
                                .with("instances", Element.create().with("instance", instance)));
        rig.clock.elapse(Duration.ofDays(2));

        run.run(Steps.cleanup(0, "includePublished", true));

        assertEquals(
                List.of(1, 1), List.of(listed().size(), rig.server().published().size()));
    }

    @Test
    public void aServerThatWordsEverythingDifferentlyServesAsWell() throws Exception {
        rig.start(server -> server.quirks(Quirk.allCompatible()));
        TestRun dead = rig.newBuild();
        dead.run(Steps.start(onOpenStack(), "settings", "project=web\nregion=RegionOne\nflavor=m1.large"));
        dead.end();

        rig.newBuild().run(Steps.cleanup(1));

        assertEquals(List.of(1, 0), List.of(rig.server().deployments(), listed().size()));
    }

    private List<String> listed() {
        return rig.server().deployed().stream().map(DeploymentView::id).toList();
    }

    private String onOpenStack() throws Exception {
        return publish(Steps.OPENSTACK, "demo-openstack", Steps.OPENSTACK_SETTINGS);
    }

    private String onAmazon() throws Exception {
        return publish("Amazon AWS", "demo-aws", "region=eu-west-1");
    }

    private String onAzure() throws Exception {
        return publish(
                "Microsoft Azure",
                "demo-azure",
                "storageAccount=shop\ncontainer=images\nblob=shop.vhd\ndisplayName=shop");
    }

    private String publish(String format, String account, Object settings) throws Exception {
        String entrypoint = format.equals("Docker") ? "sh" : "";
        String image =
                rig.newRun().id("imageId", Steps.generate(rig.template(), "format", format, "entrypoint", entrypoint));
        return rig.newRun().id("publishId", Steps.publish(image, "account", account, "settings", settings));
    }
}
