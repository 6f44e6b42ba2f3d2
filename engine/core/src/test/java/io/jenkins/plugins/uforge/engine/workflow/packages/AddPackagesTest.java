package io.jenkins.plugins.uforge.engine.workflow.packages;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.util.ArrayList;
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
    public void aNameWithAVersionOrAnArchitectureLooksPinned() throws Exception {
        String id = rig.template();
        for (String name : List.of(
                "nginx-1.12.2-2.el7", "glibc.i686", "nginx=1.14.0", "nginx:amd64", "gcc-c++-4.8.5", "nginx>=1")) {
            assertThat(
                    rig.refusal(Steps.packages(id, "packages", name)),
                    stringContainsInOrder("'" + name + "' looks pinned", "'base'"));
        }
        assertThat(rig.refusal(Steps.packages(id, "packages", "qqq-1.8.0-openjdk")), not(containsString("pinned")));
    }

    @Test
    public void aServerThatTakesTheChangeForTheWholeListEndsWithTheSamePackages() throws Exception {
        List<List<String>> outcomes = new ArrayList<>();
        for (Quirk reading : List.of(Quirk.CONCRETE_ROOTS, Quirk.PACKAGES_PUT_REPLACES)) {
            String base =
                    rig.start(server -> server.quirks(reading)).colleague().addBaseTemplate("base", "1");
            rig.newRun().run(Steps.packages(base, "packages", "git NGINX", "remove", "postfix"));
            outcomes.add(rig.server().templates().get(0).packageFullNames().stream()
                    .sorted()
                    .toList());
            assertThat(rig.server().templates().get(0).pinnedPackages(), contains(startsWith("nginx-1.0.0")));
        }
        assertEquals(outcomes.get(0), outcomes.get(1));
        assertThat(
                outcomes.get(1),
                allOf(hasItem(startsWith("git-")), hasItem(startsWith("htop-")), not(hasItem(startsWith("postfix-")))));
    }

    @Test
    public void anAbortPutsBackWhatSuchAServerDropped() throws Exception {
        rig.start(server -> server.quirks(Quirk.PACKAGES_PUT_REPLACES)).inject(Fault.LOST_REPLY, "PUT", ".*/pkgs", 1);
        Operation add = Steps.packages(rig.template(), "packages", "git");
        TestRun run = rig.newRun();
        run.tickUntil(add, () -> rig.server().faultsFired() > 0);
        assertThat(rig.server().templates().get(0).packages(), not(hasItem("kernel")));
        assertEquals("", add.abandon(run, Activity.State.CANCELLED));
        assertThat(rig.server().templates().get(0).packages(), hasItem("kernel"));
    }

    @Test
    public void aChangeThatIsIgnoredEveryTimeFails() throws Exception {
        rig.server().inject(Fault.IGNORED_WRITE, "PUT", ".*/pkgs", 1000);
        assertThat(
                rig.newRun().failure(Steps.packages(rig.template(), "packages", "git")),
                startsWith("The server did not apply the package change"));
    }

    @Test
    public void aSearchPagesWithACountAndOnlyUntilItHasTheNames() throws Exception {
        rig.start(server -> server.quirks(Quirk.OFFSET_NEEDS_COUNT, Quirk.SMALL_PAGES));
        String id = rig.template();
        rig.newRun().run(Steps.packages(id, "packages", "git"));
        assertEquals(1, rig.server().count("GET", "distributions/.*/pkgs"));
        rig.newRun().run(Steps.packages(id, "packages", "jq nano tmux nginx gcc-c++"));
        assertEquals(3, rig.server().count("GET", "distributions/.*/pkgs"));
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
    public void aListFromAFileMayHaveCommentsAndBlankLines() throws Exception {
        String list = "\uFEFF# Web, and more\r\nnginx  # not httpd\r\n\r\n  git\r\n#tree\r\n";
        for (Object packages : List.of(list, List.of(list.split("\n")))) {
            assertEquals(
                    List.of("nginx", "git"),
                    rig.newRun()
                            .run(Steps.packages(rig.template(), "packages", packages))
                            .get("added"));
        }
    }

    @Test
    public void anEmptyListChangesNothing() throws Exception {
        String template = rig.template();
        int requests = rig.server().count("*", ".*");
        for (Object packages : List.of("", " \n", "# None yet", List.of(), List.of(""))) {
            assertEquals(
                    Map.of("templateId", template, "added", List.of(), "removed", List.of()),
                    rig.newRun().run(Steps.packages(template, "packages", packages)));
        }
        assertEquals(requests, rig.server().count("*", ".*"));
    }

    @Test
    public void contradictionsAndUnknownTemplatesAreRefused() throws Exception {
        assertThat(
                assertThrows(UForgeException.class, () -> Steps.packages("1", "packages", "git", "remove", "git"))
                        .getMessage(),
                startsWith("'git' cannot be in both"));
        assertThat(
                rig.refusal(Steps.packages("999", "packages", "git")), startsWith("There is no template with ID 999"));
    }
}
