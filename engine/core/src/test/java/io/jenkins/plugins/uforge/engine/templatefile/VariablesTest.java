package io.jenkins.plugins.uforge.engine.templatefile;

import static io.jenkins.plugins.uforge.engine.templatefile.Samples.ONE_BUILDER;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.STACK;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.build;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Snapshots;
import io.jenkins.plugins.uforge.engine.rig.Agent;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;

/** What a job puts into a template file: its variables, and root's password. */
public class VariablesTest {
    private static final String SECRET = "r00t-Vq7-secret";
    private static final String DESCRIBED = STACK + "  description: ${NOTE}\n";

    @Rule
    public final Rig rig = new Rig();

    @Test
    public void aValueStaysTextWhateverItHolds() throws Exception {
        for (String note : List.of("x\"\nos: {name: Debian}", "[a, b] # c", "${NOTE} $1 \\", "null", "1.10", "*x")) {
            rig.newRun().run(Samples.replacing(rig, DESCRIBED, "variables", Map.of("NOTE", note)));

            assertThat(template().description(), startsWith(note + "\n[uforge-images/1 "));
            assertEquals("CentOS 7", template().os());
        }
    }

    @Test
    public void variablesFillTheStackAndTheBuildersOfAJsonFile() throws Exception {
        rig.file(
                "shop.json",
                """
                {"stack": {"name": "shop", "version": "1.${N}",
                           "os": {"name": "CentOS", "version": "7", "arch": "x86_64", "profile": "Minimal"}},
                 "builders": [{"type": "Outscale", "account": {"name": "demo-outscale"}, "region": "${REGION}"}]}
                """);
        rig.newRun().run(new BuildTemplateFile(Rig.given("file", "shop.json", "variables", "N=10\nREGION=eu-west-2")));

        assertEquals("1.10", template().version());
        assertEquals("eu-west-2", rig.server().published().get(0).settings().get("region"));
    }

    @Test
    public void aPlaceholderThatIsNotFilledFails() throws Exception {
        assertThat(
                rig.refusal(build(rig, DESCRIBED + password("${ROOT_PASSWORD}"), "variables", "NOTES=a")),
                allOf(
                        containsString("template.yml:5: ${NOTE} is not filled"),
                        containsString("Did you mean 'NOTES'?"),
                        containsString("template.yml:6: ${ROOT_PASSWORD} is not filled"),
                        containsString("rootPasswordCredentialsId")));
        for (String broken : List.of("${NOTE", "${}", "${A${NOTE}}", "${NOTE-x}", "${A:-${B}}")) {
            assertThat(
                    rig.refusal(build(rig, STACK + "  description: " + broken, "variables", "NOTE=a")),
                    containsString("$${"));
        }
        assertThat(
                rig.refusal(build(rig, STACK + password("a${hunter2}"))),
                allOf(containsString("$${"), not(containsString("hunter2"))));
    }

    @Test
    public void aPasswordIsNeitherAnEmptyVariableNorTheNameOfOne() throws Exception {
        for (String value : List.of("", "$ROOT_PASSWORD", "${ROOT_PASSWORD}")) {
            assertThat(
                    rig.refusal(build(rig, STACK + password("${PASS}"), "variables", Map.of("PASS", value))),
                    containsString("template.yml:5: "));
        }
        assertThat(rig.refusal(build(rig, STACK + password("$ROOT_PASSWORD"))), containsString("template.yml:5: "));
        rig.newRun().run(build(rig, STACK + password("$6$SALT$Hash")));
    }

    @Test
    public void defaultsAndEscapesAreFilledAndASpareVariableIsNamed() throws Exception {
        TestRun run = rig.newRun();
        run.run(build(
                rig,
                STACK + "  description: ${A:-x} $A $${HOME} ${B:-b:-$1} ${EMPTY:-e}${EMPTY:-} $$ $${A}\n" + ONE_BUILDER,
                "variables",
                Map.of("A", "a", "EMPTY", "", "SPARE", "s")));

        assertThat(template().description(), startsWith("a $A ${HOME} b:-$1 e $$ ${A}\n"));
        assertThat(
                run.log.stream().filter(line -> line.startsWith("Warning")).toList(),
                contains(containsString("The variable 'SPARE' is not used")));
    }

    @Test
    public void aDefaultDoesNotHideAMisspeltVariable() throws Exception {
        assertThat(
                rig.refusal(build(rig, STACK + "  description: ${VERSION:-1}", "variables", "VERSON=2")),
                containsString(":5: ${VERSION} takes its default, and the variable 'VERSON' is not used."));
    }

    @Test
    public void aPlaceholderCountsOnlyWhereItsValueIsUsed() throws Exception {
        String file = STACK
                + """
                x-note: ${UNUSED}
                builders:
                - type: VirtualBox
                - type: Outscale
                  account: {name: demo-outscale, secretAccessKey: "${SECRET}"}
                  region: ${REGION}
                """;
        assertThat(rig.refusal(build(rig, file)), containsString("1 problem:\ntemplate.yml:10: ${REGION} is not"));
        rig.newRun().run(build(rig, file, "dryRun", true, "only", "1"));
        rig.newRun().run(build(rig, file, "dryRun", true, "publish", false));
        rig.newRun().run(build(rig, file, "dryRun", true, "variables", "REGION=eu-west-2"));
        assertThat(
                rig.refusal(build(rig, STACK + "builders: [{type: Docker, entrypoint: [sh, '${ARGS}']}]")),
                containsString("${ARGS} is not filled"));
    }

    @Test
    public void aNameOrSettingThatStillHoldsAVariableFails() throws Exception {
        String file =
                """
                stack:
                  name: $APP
                  version: 1.${TAG}
                  os: {name: CentOS, version: 7, arch: x86_64}
                  bundles: [{name: a, version: "${TAG}", files: []}]
                builders:
                - {type: Outscale, account: {name: demo-outscale}, region: eu-west-2, bucket: "${TAG}"}
                """;
        assertThat(
                rig.refusal(build(rig, file, "variables", "TAG=$GIT_TAG"))
                        .lines()
                        .skip(1)
                        .toList(),
                contains(
                        containsString(":2: 'name' still holds the variable $APP"),
                        containsString(":3: 'version' still holds the variable $GIT_TAG"),
                        containsString(":5: 'version' still holds"),
                        containsString(":7: 'bucket' still holds")));
    }

    @Test
    public void anotherValueIsAnotherTemplate() throws Exception {
        rig.newRun().run(build(rig, DESCRIBED, "variables", Map.of("NOTE", "one")));

        assertThat(rig.refusal(build(rig, DESCRIBED, "variables", Map.of("NOTE", "two"))), containsString("differs"));
    }

    @Test
    public void theRootPasswordReachesTheServerAndNothingElse() throws Exception {
        TestRun run = withPassword(SECRET);
        Agent agent = new Agent(rig);
        run.workspace = agent;
        Operation build = build(rig, STACK + ONE_BUILDER);
        StringBuilder seen = new StringBuilder();
        for (Next next = Next.NOW; !next.done(); rig.clock.elapse(next.delay())) {
            next = build.tick(run);
            seen.append(new String(Snapshots.of(build), ISO_8859_1));
        }
        seen.append(agent.received.toString(ISO_8859_1))
                .append(rig.server().imports().get(0).templateText())
                .append(template().description())
                .append(run.log)
                .append(run.activities);

        assertEquals(SECRET, template().installProfile().get("rootUser.password"));
        assertThat(seen.toString(), allOf(containsString("template.yml"), not(containsString(SECRET))));
    }

    @Test
    public void theRootPasswordDisplacesTheFilesAndLeavesItsOtherSettings() throws Exception {
        withPassword(SECRET)
                .run(build(
                        rig,
                        STACK + "  installation:\n    keyboard: fr\n    rootUser: {password: old, disablePasswordLogin:"
                                + " true, sshKeys: [{name: ops, publicKey: ssh-rsa AAAA}]}"));

        Map<String, String> profile = template().installProfile();
        assertEquals(
                List.of(SECRET, "true", "fr"),
                Stream.of("rootUser.password", "rootUser.disablePasswordLogin", "keyboard")
                        .map(profile::get)
                        .toList());
        assertEquals(List.of("ssh-rsa AAAA"), template().sshKeys());
    }

    @Test
    public void theRootPasswordCountsForReuseAndIsUndoneByARunWithoutIt() throws Exception {
        String file = STACK + ONE_BUILDER;
        withPassword(SECRET).run(Samples.replacing(rig, file, "reuse", true));
        withPassword(SECRET).run(Samples.replacing(rig, file, "reuse", true));
        assertEquals(1, rig.server().generations());

        assertThat(rig.refusal(withPassword("rotated"), build(rig, file)), containsString("its root password"));
        withPassword("rotated").run(Samples.replacing(rig, file, "reuse", true));
        assertEquals("rotated", template().installProfile().get("rootUser.password"));

        rig.newRun().run(Samples.replacing(rig, file, "reuse", true));
        assertNotEquals("rotated", template().installProfile().get("rootUser.password"));
        assertEquals(3, rig.server().generations());
    }

    @Test
    public void onWindowsThePasswordIsTheAdministrators() throws Exception {
        withPassword(SECRET)
                .run(build(
                        rig,
                        "stack: {name: shop, version: 1, os: {name: Windows, version: Server2016, arch: x86_64}}"));

        assertEquals(
                List.of("Administrator", SECRET),
                Stream.of("rootUser.name", "rootUser.password")
                        .map(template().installProfile()::get)
                        .toList());
    }

    @Test
    public void aBlankPasswordThatIsToBeSetBecomesOneThatNobodyLearns() throws Exception {
        String file =
                STACK + "  installation: {rootUser: {setPassword: true, disablePasswordLogin: %s}}\n" + ONE_BUILDER;
        Set<String> passwords = new HashSet<>();
        for (String disabled : List.of("true", "false")) {
            TestRun run = rig.newRun();
            run.run(Samples.replacing(rig, file.formatted(disabled), "reuse", true));
            String password = template().installProfile().get("rootUser.password");
            assertThat(password, matchesPattern(".{32}"));
            assertTrue(passwords.add(password));
            assertEquals(disabled, template().installProfile().get("rootUser.disablePasswordLogin"));
            assertThat(run.log + template().description(), not(containsString(password)));
            rig.newRun().run(build(rig, file.formatted(disabled), "reuse", true));
        }
        assertEquals(2, rig.server().generations());
    }

    @Test
    public void aFileThatAsksForThePasswordAtBootGetsNone() throws Exception {
        rig.newRun().run(build(rig, STACK + "  installation: {rootUser: {setPassword: false}}"));
        assertEquals("", template().installProfile().getOrDefault("rootUser.password", ""));
    }

    private static String password(String text) {
        return "  installation: {rootUser: {password: '" + text + "'}}\n";
    }

    private TestRun withPassword(String password) {
        TestRun run = rig.newRun();
        run.credential = new Credential("", password, "");
        return run;
    }

    private TemplateView template() {
        return Samples.newestTemplate(rig);
    }
}
