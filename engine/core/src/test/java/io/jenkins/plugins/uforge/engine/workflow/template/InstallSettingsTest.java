package io.jenkins.plugins.uforge.engine.workflow.template;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.hasEntry;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.resources.profile.TimeZones;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;

public class InstallSettingsTest {
    private static final String RSA = "ssh-rsa AAAAB3NzaC1yc2E ci@example.com";
    private static final String ED25519 = "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5 ci@example.com";
    private static final String PASSWORD = "us3r-passw0rd";
    private static final Object[] EVERYTHING = {
        "users",
        List.of(
                Map.of("name", "deploy", "sshKeys", RSA, "groups", List.of("wheel", "docker"), "sudo", true),
                Map.of("name", "audit", "shell", "/bin/sh", "sudo", "true", "passwordCredentialsId", "audit")),
        "firewall",
        true,
        "selinux",
        "Enforcing",
        "kernelParameters",
        "console=ttyS0, nomodeset  net.ifnames=0",
        "sshKeys",
        RSA
    };
    private static final Object[] WINDOWS = {"os", "Windows", "osVersion", "Server2016"};

    @Rule
    public final Rig rig = new Rig();

    @Test
    public void everySettingArrivesCountsForReuseAndIsUndone() throws Exception {
        List<List<Quirk>> servers = List.of(
                List.of(),
                List.of(Quirk.USERS_ONLY_BY_LINK),
                List.of(Quirk.INSTALL_PROFILE_PUT_REPLACES, Quirk.PASSWORDS_HASHED),
                List.of(Quirk.PASSWORDS_OMITTED, Quirk.FALSE_FLAGS_OMITTED, Quirk.LISTS_REVERSED));
        for (List<Quirk> quirks : servers) {
            rig.start(server -> server.quirks(quirks.toArray(Quirk[]::new)));
            String plain = image(PASSWORD);
            Map<String, String> before = newest().installProfile();

            String setUp = image(PASSWORD, EVERYTHING);
            assertThat(
                    newest().installProfile(),
                    allOf(
                            hasEntry("firewallEnabled", "true"),
                            hasEntry("seLinuxMode", "enforcing"),
                            hasEntry("kernelParameters", "console=ttyS0,nomodeset,net.ifnames=0")));
            assertThat(
                    newest().osUsers().get("deploy"),
                    allOf(
                            hasEntry("sshKeys", RSA),
                            hasEntry("secondaryGroups", "wheel,docker"),
                            hasEntry("sudo", "2"),
                            hasEntry("disablePasswordLogin", "true")));
            assertThat(
                    newest().osUsers().get("audit"),
                    allOf(hasEntry("password", PASSWORD), hasEntry("sudo", "1"), hasEntry("shell", "/bin/sh")));
            assertEquals(Set.of("docker"), newest().groups().keySet());
            assertFalse(newest().asksAtBoot());
            assertNotEquals(plain, setUp);
            assertEquals(quirks.toString(), setUp, image(PASSWORD, EVERYTHING));
            assertNotEquals(setUp, image("an0ther-password", EVERYTHING));
            assertEquals("an0ther-password", newest().osUsers().get("audit").get("password"));

            assertEquals(quirks.toString(), plain, image(PASSWORD));
            assertEquals(
                    List.of(Map.of(), Map.of(), List.of()),
                    List.of(newest().osUsers(), newest().groups(), newest().sshKeys()));
            assertThat(newest().installProfile(), hasEntry("firewallEnabled", "false"));
            assertEquals(before.get("seLinuxMode"), newest().installProfile().get("seLinuxMode"));
            assertEquals(
                    before.getOrDefault("kernelParameters", ""),
                    newest().installProfile().getOrDefault("kernelParameters", ""));
        }
    }

    @Test
    public void aBaseKeepsItsUsersBesideTheJobs() throws Exception {
        rig.server().colleague().addBaseTemplate("platform", "1");
        Object[] base = {"os", "", "osVersion", "", "base", "platform", "baseVersion", "1"};

        image(PASSWORD, Stream.of(EVERYTHING, base).flatMap(Stream::of).toArray());
        assertEquals(
                Set.of("ops", "deploy", "audit"),
                rig.server().templates().get(1).osUsers().keySet());

        image(PASSWORD, base);
        for (TemplateView template : List.of(rig.server().templates().get(0), newest())) {
            assertEquals(Set.of("ops"), template.osUsers().keySet());
        }
    }

    @Test
    public void mistakesAreNamedBeforeAnythingIsSent() throws Exception {
        Map<List<Object>, String> mistakes = Map.of(
                List.of("users", List.of(Map.of("name", "a", "group", "x"))),
                        "Entry 1 of 'users': Unknown key 'group'. Choices: 'groups', ",
                List.of("users", List.of(Map.of("name", "a"), Map.of("name", "a"))),
                        "Entry 2 of 'users': The user 'a' is given twice",
                List.of("users", List.of(Map.of("name", "a b"))), "'name' must be up to 32 letters",
                List.of("users", List.of(Map.of("name", "root"))), "Root is set up with",
                List.of("users", List.of(Map.of("name", "a", "shell", "bash"))), "an absolute path",
                List.of("users", List.of(Map.of("name", "a", "sshKeys", "-----BEGIN " + PASSWORD))),
                        "is not a public key",
                List.of("users", List.of(Map.of("name", "a", "password", PASSWORD))), "Change this password",
                List.of("selinux", "on"), "'enforcing', 'permissive', 'disabled'",
                List.of("firewall", "maybe"), "true or false",
                List.of("kernelParameters", "quiet root=\"a\""), "'root=\"a\"' cannot be sent");
        mistakes.forEach((given, message) -> assertThat(
                assertThrows(UForgeException.class, () -> Steps.create(given.toArray()))
                        .getMessage(),
                allOf(containsString(message), not(containsString(PASSWORD)))));
        assertThat(rig.refusal(Steps.create(EVERYTHING)), containsString("no credentials 'audit'"));
    }

    @Test
    public void aKeyThatTheServerDropsOrRefusesFailsWithTheCure() throws Exception {
        for (boolean refuses : List.of(false, true)) {
            rig.start(server -> refuses ? server.quirks(Quirk.OTHER_SSH_KEYS_REFUSED) : server);
            assertThat(
                    rig.newRun().failure(Steps.create("sshKeys", List.of(RSA, ED25519))),
                    containsString("ssh-keygen -t rsa"));
            assertThat(
                    rig.newRun().failure(Steps.create("users", List.of(Map.of("name", "deploy", "sshKeys", ED25519)))),
                    containsString("ssh-keygen -t rsa"));
        }
        rig.start(server -> server.quirks(Quirk.ANY_SSH_KEY));
        rig.template("sshKeys", ED25519);
        assertEquals(List.of(ED25519), newest().sshKeys());
    }

    @Test
    public void aProfileThatWasNotWrittenIsNoSuccess() throws Exception {
        rig.server().inject(Fault.IGNORED_WRITE, "PUT", ".*installProfile.*", 1000);

        assertThat(
                rig.newRun().failure(Steps.create("timezone", "Asia/Tokyo")),
                containsString("timezone as 'Europe/London' instead of 'Asia/Tokyo'"));

        rig.server().clearFaults();
        rig.server().inject(Fault.IGNORED_WRITE, "PUT", ".*installProfile.*", 1);
        rig.template("timezone", "Asia/Tokyo");
        assertThat(newest().installProfile(), hasEntry("timezone", "Asia/Tokyo"));
    }

    @Test
    public void utcIsSentAsAListedZoneAndOtherUnlistedZonesDrawAWarning() throws Exception {
        assertThat(TimeZones.LISTED, hasSize(406));
        for (String zone : List.of("", "UTC", "etc/utc", "GMT")) {
            TestRun run = rig.newRun();
            run.run(Steps.create("timezone", zone));
            assertThat(newest().installProfile(), hasEntry("timezone", "Atlantic/Reykjavik"));
            assertThat(run.log, everyItem(not(startsWith("Warning"))));
        }

        rig.start(server -> server.quirks(Quirk.ANY_TIME_ZONE));
        TestRun run = rig.newRun();
        run.run(Steps.create("timezone", "Asia/Calcutta"));
        assertThat(
                run.log,
                hasItem(allOf(
                        startsWith("Warning: The time zone 'Asia/Calcutta'"),
                        containsString("'Asia/Kolkata' is listed"))));
    }

    @Test
    public void windowsGetsOnlyWhatItHasAndAnAdministratorPassword() throws Exception {
        assertThat(
                rig.refusal(Steps.create(Stream.of(WINDOWS, new Object[] {"firewall", true, "selinux", "disabled"})
                        .flatMap(Stream::of)
                        .toArray())),
                startsWith("A Windows template takes no 'firewall', 'selinux'"));

        TestRun run = rig.newRun();
        run.credential = new Credential("", PASSWORD, "");
        run.run(Steps.create(WINDOWS));
        assertThat(
                newest().installProfile(),
                allOf(
                        hasEntry("rootUser.password", PASSWORD),
                        hasEntry("rootUser.passwordAuto", "true"),
                        hasEntry("runSysprep", "true")));

        rig.template(WINDOWS);
        assertThat(
                newest().installProfile(),
                allOf(not(hasEntry("rootUser.password", PASSWORD)), not(hasEntry("runSysprep", "true"))));
    }

    /** Builds with those settings, and gives the image's ID. */
    private String image(String userPassword, Object... settings) throws Exception {
        TestRun run = rig.newRun();
        run.credentials.put("audit", new Credential("", userPassword, ""));
        String image = run.id("imageId", Steps.generate(run.id("templateId", Steps.create(settings)), "reuse", true));
        assertThat(run.log, everyItem(allOf(not(containsString(userPassword)), not(startsWith("Warning")))));
        return image;
    }

    private TemplateView newest() {
        return new JobRuns(rig).newest();
    }
}
