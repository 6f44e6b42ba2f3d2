package io.jenkins.plugins.uforge.engine.workflow.template;

import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.simulator.Quirk;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.Rule;
import org.junit.Test;

/** Markers on users' servers hold these digests. If one changes, their images are all generated again. */
public class StoredDigestsTest {
    private static final String KEY = "ssh-rsa AAAAB3NzaC1yc2E ci@example.com";
    private static final Object[] SETTINGS = {
        "users",
        List.of(
                Map.of("name", "deploy", "sshKeys", KEY, "groups", "wheel docker", "sudo", true),
                Map.of("name", "audit", "shell", "/bin/sh", "sudo", true, "passwordCredentialsId", "audit"),
                Map.of("name", "guest")),
        "firewall",
        true,
        "selinux",
        "enforcing",
        "kernelParameters",
        "console=ttyS0 audit=1 nomodeset,quiet",
        "sshKeys",
        KEY
    };

    private static final String FILE =
            """
                stack:
                  name: platform
                  version: 3
                  os:
                    name: CentOS
                    version: 7
                    arch: x86_64
                    updateTo: 2019-06-30
                    pkgs: [{name: htop}, {name: nginx, version: 1.0.0, release: 1, arch: x86_64}]
                  installation:
                    kernelParams: [audit=1]
                    rootUser: {setPassword: true, password: hunter2-Zq8}
                    users: [{name: ops, password: hunter2-Zq9, secondaryGroups: wheel}]
                builders:
                  - type: VirtualBox
                """;

    @Rule
    public final Rig rig = new Rig();

    @Test
    public void ofATemplateWithEverySetting() throws Exception {
        assertEquals("images=01a819c36789ebcce02 root=3480eaa73712ac6c", digestsOf(SETTINGS));
    }

    @Test
    public void ofACloneOfSomeonesBase() throws Exception {
        rig.server().colleague().addBaseTemplate("platform", "3");
        assertEquals(
                "base=4ba95eb2003de721 images=c4f9028d1e183dd524a root=3480eaa73712ac6c",
                digestsOf(JobRuns.onBase(SETTINGS)));
    }

    @Test
    public void ofACloneWhoseBaseHidesItsPassword() throws Exception {
        rig.start(server -> server.quirks(Quirk.PASSWORDS_OMITTED));
        rig.server().colleague().addTemplate(FILE.replace("updateTo: 2019-06-30", "profile: Minimal"), Map.of());
        assertEquals(
                "base=b1157b5b055dc6e3 images=ad2e31d6f9db2287156 root=67109440043902ae", digestsOf(JobRuns.onBase()));
    }

    @Test
    public void ofWindows() throws Exception {
        assertEquals(
                "images=7abc7000d5308bad52d root=67109440043902ae",
                digestsOf("os", "Windows", "osVersion", "Server2016"));
    }

    @Test
    public void ofAnImportAndOfItsClone() throws Exception {
        rig.file("template.yml", FILE);
        TestRun build = rig.newBuild();
        build.run(new BuildTemplateFile(Rig.given("file", "template.yml")));
        build.pass();
        assertEquals(
                "content=3b5850a8039d359f images=c94f9687489be286c44 parts=03a65f13, base=12d92b76139f6ee8 images=bd3a1c501cde56572f3 root=67109440043902ae",
                newestDigests() + ", " + digestsOf(JobRuns.onBase()));
    }

    private String digestsOf(Object... create) throws Exception {
        TestRun build = rig.newBuild();
        build.credential = new Credential("", "r00t-passw0rd", "");
        build.credentials.put("audit", new Credential("", "us3r-passw0rd", ""));
        build.run(Steps.generate(build.id("templateId", Steps.create(create)), "format", "VirtualBox"));
        return newestDigests();
    }

    private String newestDigests() {
        return Pattern.compile(" (base|content|parts|root|images)=(?:\\d+:)?(\\w+)")
                .matcher(new JobRuns(rig).newest().description())
                .results()
                .map(field -> field.group(1) + "=" + field.group(2))
                .sorted()
                .collect(Collectors.joining(" "));
    }
}
