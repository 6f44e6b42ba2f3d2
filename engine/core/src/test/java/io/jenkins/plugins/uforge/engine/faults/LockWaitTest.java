package io.jenkins.plugins.uforge.engine.faults;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** Waiting for a lock is announced and has an end, and no way of ending keeps a lock. */
public class LockWaitTest {
    @Rule
    public final Rig rig = new Rig();

    private String template;
    private Operation holder;
    private TestRun holding;

    @Before
    public void takeATemplatesLock() throws Exception {
        template = rig.template();
        holder = Steps.packages(template, "packages", "git");
        TestRun run = rig.newRun();
        holding = run;
        while (!holder.tick(run).save()) {
            assertEquals(List.of(), run.log);
        }
    }

    @Test
    public void aLongWaitIsAnnouncedOnceAndEndsWhenTheLockIsFreed() throws Exception {
        TestRun run = rig.newRun();
        Operation waiter = Steps.packages(template, "packages", "jq");
        Instant later = rig.clock.instant().plus(Duration.ofHours(3));
        run.tickUntil(waiter, () -> rig.clock.instant().isAfter(later));
        assertEquals(
                List.of("Waiting for the lock on template " + template + ", which run " + holding.run() + " has."),
                run.log);
        holder.releaseLocks(rig.locks);
        assertEquals(List.of("jq"), run.run(waiter).get("added"));
    }

    @Test
    public void anotherSpellingOfTheServerWaitsTooButNotForEver() throws Exception {
        Connection usual = rig.connection(Route.DIRECT);
        URI shouted = URI.create(rig.server().url().replace("http://", "HTTP://"));
        assertThat(
                rig.refusal(
                        rig.newRun("job:shop", new Connection(shouted, usual.auth(), "", Route.DIRECT, false)),
                        Steps.packages(template, "packages", "jq")),
                startsWith("Gave up after waiting 6 hours for the lock on template " + template + ", which run "
                        + holding.run() + " has."));
    }

    @Test
    public void aStepWaitsInSilenceForAnotherOfItsOwnBuild() throws Exception {
        Instant later = rig.clock.instant().plus(Duration.ofMinutes(1));
        holding.log.clear();
        holding.tickUntil(
                Steps.packages(template, "packages", "jq"),
                () -> rig.clock.instant().isAfter(later));
        assertEquals(List.of(), holding.log);
    }
}
