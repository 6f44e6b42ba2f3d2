package io.jenkins.plugins.uforge.engine.workflow.template;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasEntry;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Snapshots;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.Rule;
import org.junit.Test;

public class CreateTemplateTest {
    private static final String KEY = "ssh-rsa AAAAB3Nza me@example.com";

    @Rule
    public final Rig rig = new Rig();

    private final JobRuns builds = new JobRuns(rig);

    @Test
    public void theDefaultsBootUnattendedWithRootLoginOff() throws Exception {
        rig.start(server -> server.quirks(Quirk.INSTALL_PROFILE_ASKS_AT_BOOT));
        TestRun run = rig.newRun();
        Operation create = Steps.create("os", " centos ", "description", "Our shop");
        Map<String, Object> result = run.run(create);

        String id = only().id();
        assertEquals(
                Map.of(
                        "templateId",
                        id,
                        "name",
                        "shop",
                        "version",
                        "1.0",
                        "serverVersion",
                        "1.0",
                        "uri",
                        "users/guest/appliances/" + id),
                result);
        assertEquals(Map.of("UFORGE_TEMPLATE_ID", id, "UFORGE_APPLIANCE_ID", id), create.variables());
        assertEquals(List.of("CentOS 7", "Minimal"), List.of(only().os(), only().profile()));
        assertThat(
                only().description(),
                matchesPattern("Our shop\n\\[uforge-images/1 id=" + id + " owner=job:shop [^\\]]*ready=true[^\\]]*]"));
        assertFalse(only().asksAtBoot());
        assertThat(
                only().installProfile(),
                allOf(hasEntry("rootUser.disablePasswordLogin", "true"), hasEntry("timezone", "Atlantic/Reykjavik")));
        assertThat(only().installProfile().get("rootUser.password"), matchesPattern(".{32}"));
    }

    @Test
    public void settingsReachTheServerAndLeaveWithTheirParameters() throws Exception {
        TestRun run = rig.newRun();
        run.credential = new Credential("", "r00t-secret", "");
        run.run(Steps.create("keyboard", "FR", "timezone", "europe/paris", "sshKeys", "# ours\r\n" + KEY));
        assertEquals(List.of(KEY), only().sshKeys());
        assertThat(
                only().installProfile(),
                allOf(
                        hasEntry("keyboard", "fr"),
                        hasEntry("timezone", "Europe/Paris"),
                        hasEntry("rootUser.password", "r00t-secret"),
                        hasEntry("rootUser.disablePasswordLogin", "false")));

        TemplateView next = builds.view(rig.template());
        assertEquals(List.of(), next.sshKeys());
        assertThat(
                next.installProfile(),
                allOf(
                        hasEntry("keyboard", "us"),
                        not(hasEntry("rootUser.password", "r00t-secret")),
                        hasEntry("rootUser.disablePasswordLogin", "true")));
    }

    @Test
    public void aMissListsTheChoicesBeforeAnyWrite() throws Exception {
        assertEquals(
                "Unknown system 'Centos8'. Choices: 'CentOS', 'Windows', 'Debian', 'Ubuntu'.",
                rig.refusal(Steps.create("os", "Centos8")));
        assertEquals("Unknown CentOS version '6'. Choices: '7'.", rig.refusal(Steps.create("osVersion", 6)));
        assertEquals(
                "Unknown CentOS 7 architecture 'arm'. Choices: 'x86_64'.", rig.refusal(Steps.create("arch", "arm")));
        assertThat(
                rig.refusal(Steps.create("profile", "Servr")), containsString("profile 'Servr'. Choices: 'Server', "));
        assertThat(rig.refusal(Steps.create("org", "none")), startsWith("Unknown organisation 'none'. Choices: '"));
    }

    @Test
    public void badValuesAreRefusedBeforeAnyRequest() {
        Map.of(
                        List.of("name", " "), "'name' is required.",
                        List.of("version", "1\n2"), "'version' must be one line",
                        List.of("ifExists", "merge"), "one of 'reset', 'keep', 'replace', 'fail', not 'merge'",
                        List.of("updateTo", "30/06/2019"), "'now' or a date such as 2019-06-30",
                        List.of("keyboard", "frr"), "choices: 'fr', ",
                        List.of("timezone", "Paris"), "choices: 'Europe/Paris', ",
                        List.of("sshKeys", "-----BEGIN KEY-----"), "Entry 1 of 'sshKeys' is not a public key.")
                .forEach((pair, message) -> assertThat(
                        assertThrows(UForgeException.class, () -> Steps.create(pair.toArray()))
                                .getMessage(),
                        containsString(message)));
    }

    @Test
    public void windowsTakesItsOnlyProfileAndNoLinuxSettings() throws Exception {
        assertThat(
                rig.refusal(Steps.create("os", "Windows", "osVersion", "Server2016", "sshKeys", KEY)),
                startsWith("A Windows template takes no"));
        String id = rig.template("os", "Windows", "osVersion", "Server2016");

        assertEquals("Standard Full Edition", only().profile());
        assertFalse(only().asksAtBoot());
        assertThat(
                rig.refusal(Steps.packages(id, "packages", "git")), containsString("Windows, which has no packages"));
        assertThat(
                rig.refusal(Steps.generate(id, "format", "Docker", "entrypoint", "[]")),
                containsString("needs a Linux template"));
    }

    @Test
    public void aRerunGetsACleanTemplateAtTodaysDateAndLeavesTheEarlierOneAsItWas() throws Exception {
        String id = rig.template("updateTo", "2019-06-30");
        List<String> bare = only().packages();
        rig.file("out/a", "a");
        rig.newRun().run(Steps.packages(id, "packages", "git"));
        rig.newRun().run(Steps.upload(id));
        rig.newRun().run(Steps.generate(id));
        rig.server().colleague().addProject(id, "WordPress");
        TemplateView earlier = only();

        Instant today = rig.clock.instant();
        TemplateView next = builds.view(rig.template());
        assertEquals(List.of(bare, List.of(), List.of()), List.of(next.packages(), next.software(), next.projects()));
        assertEquals(today, next.packageDate());
        assertEquals(earlier, builds.view(id));
        assertThat(rig.server().images(), hasSize(1));
    }

    @Test
    public void aRerunNeedsTheSameOwnerButNotTheSameSystem() throws Exception {
        String first = rig.template();
        assertThat(rig.refusal(otherJob(), Steps.create()), containsString("belongs to job:shop"));
        assertEquals(
                List.of("Debian 9", "CentOS 7"),
                List.of(
                        builds.view(rig.template("os", "Debian", "osVersion", 9))
                                .os(),
                        builds.view(first).os()));
    }

    @Test
    public void failFailsOnlyIfThereIsACurrentTemplate() throws Exception {
        builds.failedTemplate("ifExists", "fail");
        String good = builds.template("ifExists", "fail");
        assertThat(
                rig.refusal(rig.newBuild(), Steps.create("ifExists", "fail")),
                containsString("(ID " + good + ") exists already"));
    }

    @Test
    public void aCloneDoesNotInheritTheMarker() throws Exception {
        UForgeClient client = rig.newRun().client();
        String clone = client.post(
                        client.user("appliances", rig.template(), "clones"),
                        "appliance",
                        Element.create().with("name", "shop").with("version", "2"))
                .id();
        assertThat(rig.server().templates().get(1).description(), containsString("[uforge-images/1 "));
        for (String ifExists : List.of("reset", "replace")) {
            assertThat(
                    rig.refusal(Steps.create("version", 2, "ifExists", ifExists)),
                    containsString("was not made by this plugin"));
        }
        assertEquals(clone, rig.template("version", 2, "ifExists", "keep"));
    }

    @Test
    public void aResumedStepEndsWithItsOwnTemplateWhateverOtherRunsMadeMeanwhile() throws Exception {
        TestRun first = rig.newRun();
        Operation create = Steps.create();
        List<byte[]> saves = new ArrayList<>();
        while (!create.tick(first).done()) {
            saves.add(Snapshots.of(create));
        }
        TemplateView other = builds.view(rig.template("profile", "Server"));
        for (byte[] save : saves) {
            assertEquals(create.result(), first.restarted().run(Snapshots.restore(save)));
        }
        assertThat(saves, hasSize(2));
        assertThat(builds.ids(), hasSize(2));
        assertEquals(other, builds.view(other.id()));
    }

    @Test
    public void aHalfMadeTemplateIsNotBuiltOnAndStandsInNoRulesWay() throws Exception {
        for (String ifExists : List.of("fail", "keep")) {
            rig.start(server -> server).inject(Fault.reply(500, Map.of(), ""), "POST", ".*/osprofile", 1);
            rig.newRun().failure(Steps.create("ifExists", ifExists));
            String halfMade = only().id();
            assertThat(rig.refusal(Steps.generate(halfMade)), containsString("was left half made"));
            assertThat(
                    rig.refusal(otherJob(), Steps.create("ifExists", "keep")), containsString("belongs to job:shop"));
            String whole = rig.template("ifExists", ifExists);
            assertNotEquals(halfMade, whole);
            assertEquals("Minimal", builds.view(whole).profile());
        }
    }

    @Test
    public void namesThatAQueryCannotTellApartStayApart() throws Exception {
        List<String> names = List.of("a b", "a+b", "a'b;version==*", "日本", "<a>&b", "A B");
        List<String> ids = new ArrayList<>();
        for (String name : names) {
            ids.add(rig.template("name", name));
        }
        for (String name : names) {
            TestRun run = rig.newRun();
            assertEquals(
                    name,
                    builds.view(run.id("templateId", Steps.create("name", name, "ifExists", "keep")))
                            .name());
            assertThat(run.log, contains(containsString("(ID " + ids.get(names.indexOf(name)) + "), made by")));
        }
        assertEquals(
                Collections.nCopies(names.size(), "1.0"),
                ids.stream().map(id -> builds.view(id).version()).toList());
    }

    private TestRun otherJob() {
        return rig.newRun("job:other", rig.connection(Route.DIRECT));
    }

    private TemplateView only() {
        assertThat(rig.server().templates(), hasSize(1));
        return rig.server().templates().get(0);
    }
}
