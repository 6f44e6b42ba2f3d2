package io.jenkins.plugins.uforge.engine.faults;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.simulator.Quirk;
import java.util.ArrayList;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** The usual job makes the same image under each of the simulator's switches, and under all that go together. */
@RunWith(Parameterized.class)
public class QuirkTest {
    @Rule
    public final Rig rig = new Rig();

    private final List<Quirk> quirks;

    public QuirkTest(String name, List<Quirk> quirks) {
        this.quirks = quirks;
    }

    @Parameterized.Parameters(name = "{0}")
    public static List<Object[]> servers() {
        List<Object[]> servers = new ArrayList<>();
        for (Quirk quirk : Quirk.values()) {
            servers.add(new Object[] {quirk.name(), List.of(quirk)});
        }
        servers.add(new Object[] {"ALL", List.of(Quirk.allCompatible())});
        return servers;
    }

    @Test
    public void theStepsAndTheCheckAgree() throws Exception {
        rig.start(server -> UsualJob.smallServer(server).quirks(quirks.toArray(Quirk[]::new)));
        UsualJob job = new UsualJob(rig, rig.connection(Route.DIRECT));
        assertEquals(List.of(), job.buildThriceAndCleanUp());
        if (quirks.contains(Quirk.EXTRACT_DROPS_MODES)) {
            // The job gives all its files one mode, whereas the check sends a tree with several.
            assertThat(
                    assertThrows(UForgeException.class, job::checkServer).getMessage(), containsString("pack: false"));
        } else {
            job.checkServer();
        }
    }
}
