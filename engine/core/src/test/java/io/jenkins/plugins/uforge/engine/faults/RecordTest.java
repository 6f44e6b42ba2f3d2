package io.jenkins.plugins.uforge.engine.faults;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasEntry;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.workflow.image.FindImage;
import io.jenkins.plugins.uforge.simulator.Fault;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** A run's record holds what happened, and what is left on the server, however its steps end. */
public class RecordTest {
    @Rule
    public final Rig rig = new Rig();

    private String template;
    private TestRun run;

    @Before
    public void createATemplate() throws Exception {
        template = rig.template();
        run = rig.newRun();
    }

    @Test
    public void everyFailureHasARowWithItsReason() throws Exception {
        String image = rig.newRun().id("imageId", Steps.generate(template));
        rig.server().quota("generation", 1);
        for (Operation failing : List.of(
                Steps.packages(template, "packages", "ngnix"),
                Steps.generate(template),
                Steps.publish(image, "account", "nobody"),
                Steps.upload(template),
                Steps.download("99999"),
                Steps.create("os", "Plan 9"))) {
            run = rig.newRun();
            String reason = run.failure(failing);
            assertThat(rows(), contains("STEP FAILED " + reason));
        }
    }

    @Test
    public void aJobThatFailsHasOneRowAndOneThatTimesOutAlsoSaysWhy() throws Exception {
        rig.server().failNextGeneration("No space");
        run.failure(Steps.generate(template));
        assertThat(rows(), contains(allOf(startsWith("IMAGE FAILED"), containsString("No space"))));

        run = rig.newRun();
        rig.server().holdJobs();
        run.failure(Steps.generate(template, "timeoutMinutes", 1));
        assertThat(rows(), contains(startsWith("IMAGE CANCELLED"), startsWith("STEP FAILED Timed out after 1 min")));
    }

    @Test
    public void aJobThatEndedJustThenHasItsOutcome() throws Exception {
        abortAfterItsEnd(Steps.generate(template));
        assertThat(last().details(), allOf(hasEntry("size", "262144"), hasEntry("templateName", "shop")));

        abortAfterItsEnd(Steps.publish(last().id()));
        assertThat(
                last().details(),
                hasEntry("cloudId", rig.server().published().get(0).cloudId()));
        assertThat(rows(), contains("IMAGE SUCCEEDED ", "PUBLICATION SUCCEEDED "));
    }

    @Test
    public void aJobThatGoesOnIsNeitherFailedNorCancelled() throws Exception {
        Operation generate = running(run, Steps.generate(template));
        rig.server().stopListening();
        abort(generate);

        assertThat(rows(), contains(allOf(startsWith("IMAGE RUNNING"), containsString("could not be cancelled"))));
        assertThat(last().details(), hasEntry("left", "true"));
    }

    @Test
    public void aJoinedPublicationIsLeftRunning() throws Exception {
        String image = rig.newRun().id("imageId", Steps.generate(template));
        running(rig.newRun(), Steps.publish(image));
        abort(running(run, Steps.publish(image, "reuse", true)));

        assertThat(rows(), contains(allOf(startsWith("PUBLICATION RUNNING"), containsString("another run"))));
        assertThat(last().details(), hasEntry("left", "true"));
    }

    @Test
    public void whatAStoppedStepLeavesIsListed() throws Exception {
        rig.file("out/a.txt", "a");
        Operation upload = Steps.upload(template);
        run.tickUntil(upload, () -> !rig.server().software().isEmpty());
        abort(upload);
        assertEquals(rig.server().software().get(0).id(), last().id());

        rig.server().inject(Fault.reply(403, Map.of(), ""), "POST", ".*/osprofile", 1);
        run.failure(Steps.create("name", "blog"));
        assertEquals(rig.server().templates().get(1).id(), last().id());
        assertThat(rows(), contains(startsWith("SOFTWARE CANCELLED"), startsWith("TEMPLATE FAILED")));
    }

    @Test
    public void aPublicationSaysWhereItWentAndWhetherItStillStands() throws Exception {
        String image = run.id("imageId", Steps.generate(template, "format", "Amazon AWS", "diskSize", "8GB"));
        run.run(Steps.publish(image, "account", "demo-aws", "settings", "region=eu-west-1"));
        assertThat(last().details(), hasEntry("location", "region eu-west-1"));

        push(template);
        push(rig.template("name", "blog"));
        run = rig.newRun();
        run.run(new FindImage(Rig.given("name", "shop", "version", "1.0", "format", "Docker")));
        assertThat(
                last().details(),
                allOf(hasEntry("overwritten", "true"), hasEntry("found", "true"), not(hasEntry("location", ""))));
    }

    private void push(String from) throws Exception {
        String image = run.id("imageId", Steps.generate(from, "format", "Docker", "entrypoint", "/bin/sh"));
        run.run(Steps.publish(
                image, "account", "demo-docker", "settings", "namespace=acme\nrepositoryName=shop\ntagName=latest"));
    }

    private void abortAfterItsEnd(Operation job) throws Exception {
        running(run, job);
        rig.clock.elapse(Duration.ofMinutes(2));
        abort(job);
    }

    private Operation running(TestRun driver, Operation job) throws Exception {
        int before = driver.activities.size();
        driver.tickUntil(job, () -> driver.activities.size() > before);
        return job;
    }

    private void abort(Operation operation) {
        Thread.currentThread().interrupt();
        assertThrows(InterruptedException.class, () -> run.run(operation));
    }

    private Activity last() {
        return run.activities.get(run.activities.size() - 1);
    }

    /** The latest news of each thing. */
    private List<String> rows() {
        Map<String, String> rows = new LinkedHashMap<>();
        run.activities.forEach(it -> rows.put(it.kind() + it.id(), it.kind() + " " + it.state() + " " + it.message()));
        return List.copyOf(rows.values());
    }
}
