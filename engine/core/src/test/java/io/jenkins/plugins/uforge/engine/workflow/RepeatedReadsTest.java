package io.jenkins.plugins.uforge.engine.workflow;

import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.engine.workflow.image.WriteSbom;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** A step reads a thing again only to confirm a write, or because it may have changed meanwhile. */
public class RepeatedReadsTest {
    @Rule
    public final Rig rig = new Rig();

    @Before
    public void startAServerWhoseJobsEndAtOnce() {
        rig.start(server -> server.jobDuration(Duration.ZERO));
    }

    @Test
    public void publishingReadsTheImageTheAccountAndThePublicationsOnce() throws Exception {
        String image = rig.newRun().id("imageId", Steps.generate(rig.template()));

        assertEquals(
                List.of(1, 1, 1), reads(Steps.publish(image, "reuse", true), "images/\\d+", "accounts", "pimages"));
        assertEquals(
                List.of(1, 1, 1), reads(Steps.publish(image, "reuse", true), "images/\\d+", "accounts", "pimages"));
        assertEquals(1, rig.server().publications());
    }

    @Test
    public void aFilesBuildersShareTheirLookUps() throws Exception {
        rig.file(
                "template.yml",
                IntStream.rangeClosed(1, 9)
                        .mapToObj(n -> "- {type: Amazon AWS, account: {name: demo-aws}, region: eu-west-" + n + "}\n")
                        .collect(Collectors.joining(
                                "",
                                """
                                stack:
                                  name: filed
                                  version: 1
                                  os: {name: CentOS, version: 7, arch: x86_64, profile: Minimal}
                                  installation: {diskSize: 8192}
                                builders:
                                """,
                                "")));
        Operation check = new BuildTemplateFile(Rig.given("file", "template.yml", "dryRun", true));

        assertEquals(List.of(2, 2), reads(check, "targetformats", "accounts"));
    }

    @Test
    public void softwareIsReadAtBothEndsOfAGenerationAndOnceOtherwise() throws Exception {
        String template = rig.template();
        rig.file("out/a.txt", "a");
        rig.newRun().run(Steps.upload(template));
        String[] software = {"mysoftware/\\d+", "artifacts"};

        assertEquals(List.of(2, 2), reads(Steps.generate(template), software));
        assertEquals(2, rig.server().count("GET", ".*/projects"));
        assertEquals(List.of(1, 1), reads(Steps.generate(template, "reuse", true), software));
        Operation sbom =
                new WriteSbom(Rig.given("imageId", rig.server().images().get(0).id()));
        assertEquals(List.of(1, 1), reads(sbom, software));
    }

    /** How often a run that recalls nothing reads each of the paths that end so. */
    private List<Integer> reads(Operation operation, String... endings) throws Exception {
        rig.server().clearRequests();
        rig.newRun().run(operation);
        return Stream.of(endings)
                .map(ending -> rig.server().count("GET", ".*/" + ending))
                .toList();
    }
}
