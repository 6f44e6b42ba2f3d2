package io.jenkins.plugins.uforge.engine.model;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.SideBySide;
import java.util.ArrayList;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.RunWith;

/**
 * Builds of one name, interleaved tick by tick and held to a model of what each asked for. For other seeds, give
 * {@code -Dmodel.from=300 -Dmodel.seeds=20000}.
 */
@RunWith(SideBySide.class)
public class ModelTest {
    private static final int FROM = Integer.getInteger("model.from", 0);
    private static final int SEEDS = Integer.getInteger("model.seeds", 300);

    @Rule
    public final Rig rig = new Rig();

    @Test
    public void evenSeeds() throws Exception {
        assertEquals(List.of(), faults(FROM, FROM + SEEDS, true));
    }

    @Test
    public void oddSeeds() throws Exception {
        assertEquals(List.of(), faults(FROM + 1, FROM + SEEDS, true));
    }

    @Test
    public void keepZeroTakesCopiesThatWereMadeInAnotherOrderThanTheirContents() throws Exception {
        new World(rig, 22_306, true).run();
    }

    @Test
    public void itNoticesAControllerThatForgetsWhatItsBuildsHold() throws Exception {
        assertThat(faults(0, 300, false), not(empty()));
    }

    /** @param sound false to break the holds, and then it stops at the first fault */
    private List<String> faults(int from, int to, boolean sound) throws Exception {
        List<String> faults = new ArrayList<>();
        for (int seed = from; seed < to && faults.size() < (sound ? 5 : 1); seed += 2) {
            World world = new World(rig, seed, sound);
            try {
                world.run();
            } catch (AssertionError | UForgeException e) {
                faults.add("Seed " + seed + ": " + e.getMessage() + "\n" + world.story() + "\n");
            }
        }
        return faults;
    }
}
