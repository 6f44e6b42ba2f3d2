package io.jenkins.plugins.uforge.engine.workflow;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.engine.workflow.check.CheckServer;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.TerminateInstance;
import io.jenkins.plugins.uforge.engine.workflow.image.FindImage;
import io.jenkins.plugins.uforge.engine.workflow.image.WriteManifest;
import io.jenkins.plugins.uforge.engine.workflow.image.WriteSbom;
import io.jenkins.plugins.uforge.engine.workflow.instance.StartInstance;
import io.jenkins.plugins.uforge.engine.workflow.template.ConfirmTemplate;
import io.jenkins.plugins.uforge.engine.workflow.template.CreateTemplate;
import io.jenkins.plugins.uforge.simulator.Fault;
import java.time.Duration;
import java.util.Map;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** A driver polls on a few shared threads, so an operation must announce each tick in which it transfers a file. */
public class TransferThreadsTest {
    private static final String TRANSFER = ".*/(bin|downloads|uploads)(/.*)?";
    private static final String FILE =
            """
            stack:
              name: filed
              version: 1
              os: {name: CentOS, version: 7, arch: x86_64, profile: Minimal}
              config:
              - {name: init.sh, source: out/a/same.txt, type: bootscript, frequency: firstboot}
            builders:
            - type: VirtualBox
            - {type: Amazon AWS, account: {name: demo-aws}, region: eu-west-1, installation: {diskSize: 8GB}}
            """;

    @Rule
    public final Rig rig = new Rig();

    private String template;

    @Before
    public void uploadAPackedTree() throws Exception {
        rig.start(server -> server.jobDuration(Duration.ofSeconds(20)).imageSize(4096));
        rig.file("out/a/same.txt", "one");
        rig.file("out/b/same.txt", "two");
        template = (String) drive(Steps.create(), false).get("templateId");
        drive(Steps.upload(template), true);
    }

    @Test
    public void everyStepOnAnImageAnnouncesItsTransfers() throws Exception {
        drive(Steps.packages(template, "packages", "nginx"), false);
        String image =
                (String) drive(Steps.generate(template, "compress", true), true).get("imageId");
        drive(Steps.generate(template, "compress", true, "reuse", true), true);
        String publication = (String) drive(Steps.publish(image), false).get("publishId");
        drive(new WriteManifest(Rig.given("publishIds", publication)), false);
        StartInstance machine = Steps.start(publication);
        drive(machine, false);
        drive(new TerminateInstance(machine.key()), false);
        drive(Steps.download(image), true);
        drive(new WriteSbom(Rig.given("imageId", image)), true);
        drive(new ConfirmTemplate(template), false);
        drive(new FindImage(Rig.given("name", "shop", "version", "1.0")), true);
        String child = (String) drive(
                        new CreateTemplate(
                                Rig.given("name", "child", "version", "1", "base", "shop", "baseVersion", "1.0")),
                        false)
                .get("templateId");
        drive(Steps.upload(child, "name", "more"), true);
        drive(Steps.generate(child), true);
        drive(Steps.cleanup(0, "includePublished", true), false);
    }

    @Test
    public void soDoTheBuildersOfAFile() throws Exception {
        rig.file("template.yml", FILE);
        Operation build = new BuildTemplateFile(Rig.given("file", "template.yml"));
        rig.newRun().tickUntil(build, () -> build.builtTemplate().isPresent());
        rig.newRun().run(Steps.upload(build.builtTemplate().orElseThrow()));
        drive(build, true);
        rig.file("template.yml", FILE.replace("filed", "another"));
        drive(new BuildTemplateFile(Rig.given("file", "template.yml")), true);
    }

    @Test
    public void soDoesTheCheckOfAServer() throws Exception {
        drive(new CheckServer(Rig.given("generate", true)), true);
    }

    @Test
    public void anArchiveIsReadBackNoFurtherThanItsSize() throws Exception {
        rig.server().inject(Fault.reply(200, Map.of(), "\0".repeat(1 << 20)), "GET", TRANSFER, 2);
        TestRun run = rig.newRun();
        run.run(Steps.generate(template));
        assertThat(String.join("\n", run.log), containsString("sent more than the"));
    }

    /** Each operation is a run of its own, which has no list of the files that another uploaded. */
    private Map<String, Object> drive(Operation operation, boolean transfers) throws Exception {
        TestRun run = rig.newRun();
        int atFirst = rig.server().count("*", TRANSFER);
        Next next;
        do {
            boolean announced = operation.movesFiles();
            String status = operation.status();
            int before = rig.server().count("*", TRANSFER);
            next = operation.tick(run);
            assertTrue("A transfer while " + status, announced || rig.server().count("*", TRANSFER) == before);
            rig.clock.elapse(next.delay());
        } while (!next.done());
        assertEquals(transfers, rig.server().count("*", TRANSFER) > atFirst);
        return operation.result();
    }
}
