package io.jenkins.plugins.uforge.engine.workflow.template;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasEntry;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;

/** The users of an image, with their passwords, groups and keys. */
public class UsersTest {
    private static final String RSA = "ssh-rsa AAAAB3NzaC1yc2E ci@example.com";
    private static final String HASH = "$6$saltsalt$" + "aB3./".repeat(17) + "z";
    private static final Object[] UBUNTU = {"os", "Ubuntu", "osVersion", "18.04"};
    private static final String BASE =
            """
            stack:
              name: platform
              version: 3
              os: {name: Ubuntu, version: "18.04", arch: x86_64, profile: Minimal}
              installation:
                groups: [{name: wheel}]
                users:
                  - name: app
                    fullName: The shop
                    userId: 1500
                    homeDir: /srv/app
                    shell: /sbin/nologin
                    systemUser: true
                    primaryGroup: wheel
                    secondaryGroups: adm
                    password: app-passw0rd
                    sshKeys: [{name: old, publicKey: ssh-rsa AAAAold}]
            """;

    @Rule
    public final Rig rig = new Rig();

    @Test
    public void aCryptHashIsSentAsAHash() throws Exception {
        for (String hash : List.of(
                HASH,
                "$6$rounds=65536$salt$" + "a".repeat(86),
                "$5$salt$" + "a".repeat(43),
                "$1$salt$" + "a".repeat(22),
                "$2b$12$" + "a".repeat(53),
                "$y$j9T$F5Jx5fExrKuPp53xLKQ..1$" + "a".repeat(43))) {
            TemplateView image = image(hash + "\n", user("passwordCredentialsId", "app"));
            assertThat(
                    image.installProfile(),
                    allOf(hasEntry("rootUser.password", hash), hasEntry("rootUser.encrypted", "true")));
            assertThat(image.osUsers().get("app"), allOf(hasEntry("password", hash), hasEntry("encrypted", "true")));
        }
        for (String plain : List.of("$ecret$", "$6$hort", "$1$pa$word", "my " + HASH)) {
            assertThat(image(plain).installProfile(), hasEntry("rootUser.encrypted", "false"));
        }
    }

    @Test
    public void anImageThatGotAHashAsItsPasswordIsNotReused() throws Exception {
        String asText = "root=" + rig.newRun().client().keyedDigest(HASH);
        assertThat(image(HASH).description(), allOf(containsString("root="), not(containsString(asText))));
    }

    @Test
    public void windowsTakesNoHash() throws Exception {
        TestRun run = rig.newRun();
        run.credential = new Credential("", HASH, "");
        assertThat(
                rig.refusal(run, Steps.create("os", "Windows", "osVersion", "Server2016")),
                allOf(containsString("crypt hash"), not(containsString("saltsalt"))));
    }

    @Test
    public void whatAJobDoesNotSayOfABasesUserStays() throws Exception {
        for (Quirk[] quirks : new Quirk[][] {{}, {Quirk.USERS_ONLY_BY_LINK}, {Quirk.INSTALL_PROFILE_PUT_REPLACES}}) {
            Map<String, String> expected = base(quirks);
            expected.put("sshKeys", "ssh-rsa AAAAold\n" + RSA);
            assertEquals(
                    expected,
                    image("", JobRuns.onBase(user("sshKeys", RSA))).osUsers().get("app"));
        }
    }

    @Test
    public void aBasesUserSurvivesAFailureWhileItIsExchanged() throws Exception {
        Map<String, String> expected = base(Quirk.USERS_ONLY_BY_LINK);
        expected.put("shell", "/bin/sh");
        rig.server().inject(Fault.IGNORED_WRITE, "POST", ".*installProfile.*/users", 1);
        assertEquals(
                expected,
                image("", JobRuns.onBase(user("shell", "/bin/sh"))).osUsers().get("app"));
    }

    @Test
    public void whatAJobSaysOfABasesUserArrives() throws Exception {
        base();
        Object[] job = user("uid", 1600, "home", "/opt/app", "groups", "wheel", "sudo", true);
        assertThat(
                image("", JobRuns.onBase(job)).osUsers().get("app"),
                allOf(
                        hasEntry("userId", "1600"),
                        hasEntry("userIdAuto", "false"),
                        hasEntry("homeDir", "/opt/app"),
                        hasEntry("secondaryGroups", "adm,wheel"),
                        hasEntry("sudo", "1")));
        assertThat(image("", JobRuns.onBase(keeping(user()))).osUsers().get("app"), hasEntry("sudo", "1"));
        assertThat(
                image("", JobRuns.onBase(keeping(user("sudo", false))))
                        .osUsers()
                        .get("app"),
                hasEntry("sudo", "0"));
    }

    @Test
    public void aPasswordThatTheServerHidesIsNotLost() throws Exception {
        Map<String, String> expected = base(Quirk.PASSWORDS_OMITTED);
        Map<String, Map<String, String>> users = image("", JobRuns.onBase("users", List.of(Map.of("name", "deploy"))))
                .osUsers();
        assertEquals(Set.of("app", "deploy"), users.keySet());
        assertEquals(expected, users.get("app"));
        assertThat(
                rig.newRun().failure(Steps.create(JobRuns.onBase(user("sshKeys", RSA)))),
                containsString("passwordCredentialsId"));
    }

    @Test
    public void theIdAndTheHomeCountForReuseAndAreChecked() throws Exception {
        image("", user());
        image("", user("uid", 1500));
        assertThat(
                image("", user("uid", 1500, "home", "/srv/app")).osUsers().get("app"),
                allOf(hasEntry("userId", "1500"), hasEntry("homeDir", "/srv/app")));
        assertEquals(3, rig.server().generations());

        Map<Object[], String> mistakes = Map.of(
                user("uid", 0),
                "'uid' must be",
                user("uid", "app"),
                "'uid' must be",
                user("home", "srv/app"),
                "'home' must be an absolute path",
                new Object[] {"users", List.of(Map.of("name", "a", "uid", 7), Map.of("name", "b", "uid", 7))},
                "'a' has that ID");
        mistakes.forEach((given, message) -> assertThat(
                assertThrows(UForgeException.class, () -> Steps.create(given)).getMessage(), containsString(message)));
    }

    @Test
    public void groupsThatTheSystemLacksAreMade() throws Exception {
        Object[] groups = user("groups", "adm www-data # for the web server\nlock docker");
        assertEquals(Set.of("www-data", "docker"), image("", groups).groups().keySet());
        assertEquals(
                Set.of("lock", "docker"),
                image("", concat(UBUNTU, groups)).groups().keySet());
    }

    @Test
    public void anotherSystemsGroupOfAdministratorsIsRefusedWithTheCure() throws Exception {
        assertThat(
                rig.refusal(Steps.create(concat(UBUNTU, user("groups", "wheel")))),
                allOf(containsString("has no group 'wheel'"), containsString("'sudo'")));
        assertThat(rig.refusal(Steps.create(user("groups", "sudo"))), containsString("'wheel'"));
    }

    @Test
    public void sudoIsInstalledForAUserWhoMayRunIt() throws Exception {
        TestRun base = rig.newBuild();
        base.run(Steps.packages(
                base.id("templateId", Steps.create("name", "platform", "version", 3)), "remove", "sudo"));
        base.pass();
        assertThat(image("", JobRuns.onBase(user())).packages(), not(hasItem("sudo")));
        assertThat(image("", JobRuns.onBase(user("sudo", true))).packages(), allOf(hasItem("sudo"), hasItem("bash")));
    }

    @Test
    public void aKeyThatTheServerDropsFailsAtTheFirstTry() throws Exception {
        Map<String, String> cures =
                Map.of("ssh-ed25519 AAAAC3", "ssh-keygen -t rsa", "from=\"a,b\" " + RSA, "Remove the options");
        for (String key : cures.keySet()) {
            for (Object[] job : List.of(new Object[] {"sshKeys", key}, user("sshKeys", key))) {
                rig.reset();
                assertThat(rig.newRun().failure(Steps.create(job)), containsString(cures.get(key)));
                assertEquals(key, 1, rig.server().count("PUT", ".*installProfile.*"));
            }
        }
    }

    /** Starts a server that has the base, and gives its user's fields. */
    private Map<String, String> base(Quirk... quirks) {
        rig.start(server -> server.quirks(quirks)).colleague().addTemplate(BASE, Map.of());
        return new HashMap<>(rig.server().templates().get(0).osUsers().get("app"));
    }

    /** Runs a build with that password for root and for "app", and gives the template of its image. */
    private TemplateView image(String password, Object... create) throws Exception {
        TestRun build = rig.newBuild();
        build.credential = new Credential("", password, "");
        build.credentials.put("app", build.credential);
        build.run(Steps.generate(build.id("templateId", Steps.create(create)), "reuse", true));
        build.pass();
        return new JobRuns(rig).newest();
    }

    private static Object[] user(Object... pairs) {
        Map<Object, Object> user = new HashMap<>(Map.of("name", "app"));
        for (int i = 0; i < pairs.length; i += 2) {
            user.put(pairs[i], pairs[i + 1]);
        }
        return new Object[] {"users", List.of(user)};
    }

    private static Object[] keeping(Object[] create) {
        return concat(create, "ifExists", "keep");
    }

    private static Object[] concat(Object[] first, Object... second) {
        return Stream.concat(Stream.of(first), Stream.of(second)).toArray();
    }
}
