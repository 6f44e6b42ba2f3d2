package io.jenkins.plugins.uforge.engine.workflow.packages;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.util.List;
import java.util.Map;
import org.junit.Rule;
import org.junit.Test;

public class AddPackagesTest {
    @Rule
    public final Rig rig = new Rig();

    @Test
    public void addsForTheSystemsArchitectureAndReportsOnlyRealChanges() throws Exception {
        String id = rig.template();
        Map<String, Object> result = rig.newRun()
                .run(Steps.packages(
                        id, "packages", "gcc-c++, bash\n nginx-all-modules", "remove", List.of("postfix", "git")));

        assertEquals(
                Map.of(
                        "templateId",
                        id,
                        "added",
                        List.of("gcc-c++", "nginx-all-modules"),
                        "removed",
                        List.of("postfix")),
                result);
        TemplateView template = rig.server().templates().get(0);
        assertThat(
                template.packages(),
                allOf(
                        hasItems("gcc-c++", "nginx-all-modules", "kernel"),
                        not(hasItem("gcc-c")),
                        not(hasItem("postfix"))));
        assertThat(template.packageFullNames(), everyItem(matchesPattern(".*(x86_64|noarch).*")));
    }

    @Test
    public void everyUnknownNameIsListedAndNothingChanges() throws Exception {
        assertEquals(
                "Unknown packages in CentOS 7 x86_64: 'ngnix' (near: nginx), 'qqqqqq', 'postfx' (near: postfix). No package was changed.",
                rig.refusal(Steps.packages(rig.template(), "packages", "git ngnix qqqqqq", "remove", "postfx")));
    }

    @Test
    public void aRepeatWritesNothing() throws Exception {
        String id = rig.template();
        rig.newRun().run(Steps.packages(id, "packages", "git"));
        int writes = rig.writes();
        assertEquals(
                List.of(),
                rig.newRun().run(Steps.packages(id, "packages", "git")).get("added"));
        assertEquals(writes, rig.writes());
    }

    @Test
    public void twoHundredNamesTakeFourSearches() throws Exception {
        List<String> names =
                rig.start(server -> server.packageCount(1000)).packageNames().subList(0, 200);
        rig.newRun().run(Steps.packages(rig.template(), "packages", names));
        assertTrue(rig.server().templates().get(0).packages().containsAll(names));
        assertEquals(
                4,
                rig.server().requests().stream()
                        .filter(it -> it.matches("GET", "distributions/.*/pkgs")
                                && it.parameter("offset").isEmpty())
                        .count());
    }

    @Test
    public void contradictionsAndUnknownTemplatesAreRefused() throws Exception {
        assertThat(
                assertThrows(UForgeException.class, () -> Steps.packages("1")).getMessage(),
                startsWith("Give 'packages'"));
        assertThat(
                assertThrows(UForgeException.class, () -> Steps.packages("1", "packages", "git", "remove", "git"))
                        .getMessage(),
                startsWith("'git' cannot be in both"));
        assertThat(
                rig.refusal(Steps.packages("999", "packages", "git")), startsWith("There is no template with ID 999"));
    }
}
