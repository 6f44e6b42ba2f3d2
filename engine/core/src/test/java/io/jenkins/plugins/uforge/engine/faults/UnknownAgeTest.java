package io.jenkins.plugins.uforge.engine.faults;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.hasItem;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.client.Auth;
import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Cleanup;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.Rule;
import org.junit.Test;

/** A server may leave a date out, or write it in a form that we cannot read. */
public class UnknownAgeTest {
    @Rule
    public final Rig rig = new Rig();

    @Test
    public void aThingOfUnknownAgeIsNotOld() throws Exception {
        for (String version : List.of("1.0", "2.0", "2.0")) {
            TestRun build = rig.newBuild();
            build.run(Steps.generate(build.id("templateId", Steps.create("version", version))));
            build.pass();
        }
        rig.clock.elapse(Duration.ofDays(100));

        assertThat(cleanUpWithout("/appliances", ""), hasItem(endsWith("its age is not known")));
        assertThat(cleanUpWithout("/images", "<$1>last spring</$1>"), hasItem(endsWith("its age is not known")));
        assertThat(cleanUpWithout("/nothing", ""), hasItem(containsString("2 would be deleted")));
    }

    /** The log of a dry run in which the dates in the replies for one path are replaced. */
    private List<String> cleanUpWithout(String path, String replacement) throws Exception {
        RewordingProxy.Change undated = new RewordingProxy.Change(
                "undated",
                answer -> {
                    if (answer.request.endsWith(path)) {
                        answer.body = answer.body.replaceAll("<(created|lastModified)>[^<]*</\\1>", replacement);
                    }
                },
                UnaryOperator.identity());
        try (RewordingProxy proxy = new RewordingProxy(rig.server(), List.of(undated))) {
            Auth auth = rig.connection(Route.DIRECT).auth();
            TestRun run = rig.newBuild(
                    "job:shop", new Connection(proxy.url(), auth, "credentials 'test'", Route.DIRECT, false));
            Map<String, Object> result =
                    run.run(new Cleanup(Rig.given("name", "shop", "keepDays", 30, "dryRun", true)));
            assertEquals(
                    path, proxy.unused().isEmpty(), result.get("freedBytes").equals(0L));
            return run.log;
        }
    }
}
