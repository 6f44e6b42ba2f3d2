package io.jenkins.plugins.uforge.engine.workflow.template;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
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
import java.lang.reflect.Field;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.Rule;
import org.junit.Test;

public class CreateTemplateTest {
    private static final String KEY = "ssh-rsa AAAAB3Nza me@example.com";

    @Rule
    public final Rig rig = new Rig();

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
        assertEquals(
                "Our shop\n[uforge-images/1 id=" + id + " owner=job:shop run=" + run.run()
                        + " name=shop ready=true seq=1 version=1.0]",
                only().description());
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

        rig.template();
        assertEquals(List.of(), only().sshKeys());
        assertThat(
                only().installProfile(),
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
        assertEquals(id, rig.template("os", "Windows", "osVersion", "Server2016"));
        assertEquals("Standard Full Edition", only().profile());
        assertFalse(only().asksAtBoot());
        assertThat(
                rig.refusal(Steps.packages(id, "packages", "git")), containsString("Windows, which has no packages"));
        assertThat(
                rig.refusal(Steps.generate(id, "format", "Docker", "entrypoint", "[]")),
                containsString("needs a Linux template"));
    }

    @Test
    public void aResetKeepsImagesAndTheDateButDropsPackagesAndSoftware() throws Exception {
        rig.start(server -> server);
        String id = rig.template("updateTo", "2019-06-30");
        List<String> bare = only().packages();
        rig.file("out/a", "a");
        rig.newRun().run(Steps.packages(id, "packages", "git"));
        rig.newRun().run(Steps.upload(id));
        rig.newRun().run(Steps.generate(id));
        rig.server().addProject(id, "WordPress");

        assertEquals(id, rig.template());
        assertEquals(
                List.of(bare, List.of(), List.of()), List.of(only().packages(), only().software(), only().projects()));
        assertEquals(Instant.parse("2019-06-30T00:00:00Z"), only().packageDate());
        assertThat(rig.server().images(), hasSize(1));
    }

    @Test
    public void aResetNeedsTheSameOwnerAndSystem() throws Exception {
        rig.template();
        assertThat(rig.refusal(otherJob(), Steps.create()), containsString("belongs to job:shop, so it is not reset"));
        assertThat(
                rig.refusal(Steps.create("os", "Debian", "osVersion", 9)),
                containsString("is on another system (CentOS 7 x86_64)"));
    }

    @Test
    public void keepWritesNothingReplaceDeletesAndFailFails() throws Exception {
        String id = rig.template();
        int writes = rig.writes();
        assertEquals(id, otherJob().id("templateId", Steps.create("ifExists", "keep", "profile", "Server")));
        assertEquals(writes, rig.writes());
        assertThat(rig.refusal(Steps.create("ifExists", "fail")), containsString("exists already"));
        assertNotEquals(id, rig.template("ifExists", "replace", "os", "Debian", "osVersion", 9));
        assertEquals("Debian 9", only().os());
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
    public void aBuildStopsOnceAnotherRunHasResetItsTemplate() throws Exception {
        TestRun first = rig.newRun();
        String id = first.id("templateId", Steps.create());
        rig.template();
        rig.file("out/a", "a");
        for (Operation step : List.of(Steps.packages(id, "packages", "git"), Steps.generate(id), Steps.upload(id))) {
            assertThat(rig.refusal(first, step), startsWith("Another run has reset the template 'shop' 1.0"));
        }
    }

    @Test
    public void aResumedStepDoesNotTakeAnotherRunsResetForItsOwn() throws Exception {
        TestRun first = rig.newRun();
        Operation create = Steps.create();
        List<byte[]> saves = new ArrayList<>();
        while (!create.tick(first).done()) {
            saves.add(Snapshots.of(create));
        }
        rig.template("profile", "Server");
        for (byte[] save : saves.subList(1, saves.size())) {
            Operation resumed = Snapshots.restore(save);
            assertThat(rig.refusal(first.restarted(), resumed), startsWith("Another run has reset"));
        }
        assertThat(saves, hasSize(3));
    }

    @Test
    public void aStepThatLacksTheFieldsAddedSinceRelease1EndsFromEveryPhase() throws Exception {
        rig.template();
        for (String version : List.of("1.0", "new")) {
            TestRun run = rig.newRun();
            Operation create = Steps.create("version", version, "profile", "Server");
            while (!create.tick(run).done()) {
                for (String name : List.of("plan", "siblingWait", "lastBuiltId")) {
                    Field added = CreateTemplate.class.getDeclaredField(name);
                    added.setAccessible(true);
                    added.set(create, null);
                }
                create = Snapshots.restore(Snapshots.of(create));
            }
            TemplateView template =
                    new JobRuns(rig).view((String) create.result().get("templateId"));
            assertEquals(List.of(version, "Server"), List.of(template.version(), template.profile()));
        }
    }

    @Test
    public void aHalfMadeTemplateIsNotBuiltOnAndIsRepairedWhateverTheRule() throws Exception {
        for (String ifExists : List.of("fail", "keep")) {
            rig.start(server -> server).inject(Fault.reply(500, Map.of(), ""), "POST", ".*/osprofile", 1);
            rig.newRun().failure(Steps.create("ifExists", ifExists));
            assertThat(rig.refusal(Steps.generate(only().id())), containsString("was left half made"));
            assertThat(rig.refusal(otherJob(), Steps.create("ifExists", "keep")), containsString("was left half made"));
            assertEquals(only().id(), rig.template("ifExists", ifExists));
            assertEquals("Minimal", only().profile());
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
            assertEquals(ids.get(names.indexOf(name)), rig.template("name", name, "ifExists", "keep"));
        }
        assertEquals(
                names, rig.server().templates().stream().map(TemplateView::name).toList());
    }

    @Test
    public void aFullQuotaIsNamed() throws Exception {
        rig.template();
        rig.server().quota("appliance", 1);
        assertThat(
                rig.newRun().failure(Steps.create("version", 2)),
                containsString("Quota reached (appliance: 1 of 1 used)"));
    }

    private TestRun otherJob() {
        return rig.newRun("job:other", rig.connection(Route.DIRECT));
    }

    private TemplateView only() {
        assertThat(rig.server().templates(), hasSize(1));
        return rig.server().templates().get(0);
    }
}
