package io.jenkins.plugins.uforge.engine.templatefile;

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
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.Rule;
import org.junit.Test;

/** A file's passwords, groups, keys, kernel parameters and packages are treated as a step's are. */
public class InstallationTest {
    private static final String HASH = "$6$saltsalt$" + "aB3./".repeat(17) + "z";
    private static final String CONSOLES = "console=ttyS0,115200n8 quiet console=ttyS1,115200n8";
    private static final String UBUNTU = Samples.STACK.replace("CentOS, version: 7", "Ubuntu, version: 18.04");

    @Rule
    public final Rig rig = new Rig();

    @Test
    public void aCryptHashIsSentAsAHash() throws Exception {
        rig.newRun()
                .run(file(
                        Samples.STACK,
                        "rootUser: {password: '" + HASH + "'}, users: [{name: a, password: '" + HASH
                                + "', encrypted: false}, {name: b, password: plain}]"));
        TemplateView template = Samples.newestTemplate(rig);
        assertThat(
                template.installProfile(),
                allOf(hasEntry("rootUser.password", HASH), hasEntry("rootUser.encrypted", "true")));
        assertThat(template.osUsers().get("a"), hasEntry("encrypted", "true"));
        assertThat(template.osUsers().get("b"), not(hasEntry("encrypted", "true")));
    }

    @Test
    public void soIsOneFromCredentials() throws Exception {
        TestRun run = rig.newRun();
        run.credential = new Credential("", HASH, "");
        run.run(file(Samples.STACK, ""));
        assertThat(Samples.newestTemplate(rig).installProfile(), hasEntry("rootUser.encrypted", "true"));
    }

    @Test
    public void windowsTakesNoHash() throws Exception {
        String windows = Samples.STACK
                .replace("CentOS, version: 7", "Windows, version: Server2016")
                .replace(", profile: Minimal", "");
        assertThat(
                rig.refusal(file(windows, "rootUser: {password: '" + HASH + "'}")),
                allOf(containsString("crypt hash"), not(containsString("saltsalt"))));
        TestRun run = rig.newRun();
        run.credential = new Credential("", HASH, "");
        assertThat(rig.refusal(run, file(windows, "")), containsString("crypt hash"));
    }

    @Test
    public void groupsThatTheSystemLacksAreMade() throws Exception {
        rig.newRun()
                .run(
                        file(
                                UBUNTU,
                                "groups: [{name: wheel}], users: [{name: a, primaryGroup: shop, secondaryGroups: 'sudo, wheel,docker,b'}, {name: b, secondaryGroups: [adm, db]}]"));
        assertEquals(
                Set.of("wheel", "shop", "docker", "db"),
                Samples.newestTemplate(rig).groups().keySet());
    }

    @Test
    public void anotherSystemsGroupOfAdministratorsIsRefused() throws Exception {
        assertThat(
                rig.refusal(file(UBUNTU, "users: [{name: a, secondaryGroups: wheel}]")),
                containsString("Ubuntu has no group 'wheel'"));
    }

    @Test
    public void aKeyMayHaveOptions() throws Exception {
        String key = "from=\"10.0.0.1,10.0.0.2\",no-pty ssh-rsa AAAAB3";
        String root = "rootUser: {sshKeys: [{name: ci, publicKey: '" + key + "'}]}";
        assertThat(rig.newRun().failure(file(Samples.STACK, root)), containsString("Remove the options"));
        rig.start(server -> server.quirks(Quirk.ANY_SSH_KEY));
        rig.newRun().run(file(Samples.STACK, root));
        assertEquals(List.of(key), Samples.newestTemplate(rig).sshKeys());
    }

    @Test
    public void aKernelParameterWithACommaIsSentWithAWarningByAFileAndAStep() throws Exception {
        for (Operation operation : List.of(
                file(Samples.STACK, "kernelParams: ['" + CONSOLES.replace(" ", "', '") + "']"),
                Steps.create("name", "step", "kernelParameters", "# Serial consoles\n" + CONSOLES))) {
            TestRun run = rig.newBuild();
            run.run(operation);
            run.pass();
            assertThat(
                    Samples.newestTemplate(rig).installProfile(),
                    hasEntry("kernelParameters", CONSOLES.replace(' ', ',')));
            assertThat(run.log, hasItem(containsString("may split 'console=ttyS0,115200n8'")));
        }
        rig.template(
                "name",
                "app",
                "os",
                "",
                "osVersion",
                "",
                "base",
                "step",
                "baseVersion",
                "1.0",
                "kernelParameters",
                "quiet console=ttyS1,115200n8 nosmt");
        assertThat(
                Samples.newestTemplate(rig).installProfile(),
                hasEntry("kernelParameters", CONSOLES.replace(' ', ',') + ",nosmt"));
    }

    @Test
    public void aKernelParameterWithQuotesIsRefusedByBoth() throws Exception {
        assertThat(
                rig.refusal(file(Samples.STACK, "kernelParams: ['acpi_osi=\"Windows 2012\"']")),
                containsString("cannot be sent"));
        assertThat(
                assertThrows(UForgeException.class, () -> Steps.create("kernelParameters", "acpi_osi=\"Windows 2012\""))
                        .getMessage(),
                containsString("cannot be sent"));
    }

    @Test
    public void aGroupOfPackagesIsRefusedWithTheCureByBoth() throws Exception {
        String cure = "UForge adds no groups of packages";
        assertThat(
                rig.refusal(file(Samples.STACK.replace("Minimal}", "Minimal, pkgs: [{name: '@core'}]}"), "")),
                containsString(cure));
        String template = rig.template();
        for (String group : List.of("@core", "@Development Tools", "@^minimal-environment", "lamp-server^")) {
            assertThat(rig.refusal(Steps.packages(template, "packages", "git\n" + group)), containsString(cure));
        }
    }

    private Operation file(String stack, String installation) throws IOException {
        return Samples.build(rig, stack + "  installation: {" + installation + "}\n" + Samples.ONE_BUILDER);
    }
}
