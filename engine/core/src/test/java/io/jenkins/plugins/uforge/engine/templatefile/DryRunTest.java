package io.jenkins.plugins.uforge.engine.templatefile;

import static io.jenkins.plugins.uforge.engine.templatefile.Samples.ONE_BUILDER;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.STACK;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.build;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.column;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.Rule;
import org.junit.Test;

/** A dry run finds what the real run, or the cloud, would trip over, and takes what hammr's manual shows. */
public class DryRunTest {
    private static final String DOCKER = STACK
            + """
            builders:
            - type: Docker
              entrypoint: [/bin/sh]
              account: {name: demo-docker}
              namespace: team
              repositoryName: shop
              tagName: latest
            """;

    @Rule
    public final Rig rig = new Rig();

    @Test
    public void aMisspeltKeyAtAnyLevelIsNamedWithItsLineAndItsNearMatch() throws Exception {
        rig.file("a.sh", "#!/bin/sh\n");
        String file =
                """
                stack:
                  name: shop
                  version: 1
                  instalation: {}
                  os:
                    {name: CentOS, version: 7, arch: x86_64,
                     packages: [],
                     pkgs: [{name: php, verison: 1}]}
                  installation:
                    timezone: Europe/Pariss
                    keybord: us
                    rootUser: {pasword: x}
                    users: [{name: ann, homedirr: /a}]
                    groups: [{name: ops, groupID: 5}]
                    partitioning: {disks: [{name: sda, partitions: [{number: 1, mountpiont: /}]}]}
                  bundles:
                  - {name: a, version: 1, destinaton: /a, files: [{name: a, source: a.sh, extrakt: true}]}
                  config: [{name: a, source: a.sh, frequency: firstboot, oder: 1}]
                builders:
                - {type: VirtualBox, hardwareSettings: {memmory: 512}}
                """;

        assertEquals(
                "4 installation, 7 pkgs, 8 version, 10 Europe/Paris, 11 keyboard, 12 password, 13 homeDir, 14 groupId,"
                        + " 15 mountPoint, 17 destination, 17 extract, 18 order, 20 memory",
                refusal(file)
                        .lines()
                        .skip(1)
                        .map(it -> it.replaceAll(".*?yml:(\\d+).* Did you mean '(.*)'\\?", "$1 $2"))
                        .collect(Collectors.joining(", ")));
    }

    @Test
    public void aValueThatTheServerMightPassOverIsRefused() throws Exception {
        for (String setting : List.of(
                "seLinuxMode: enforcin",
                "keyboard: qwerty",
                "internetSettings: configure",
                "kernelParams: quiet",
                "rootUser: {sshKeys: ssh-rsa AAAA}",
                "rootUser: {sshKeys: [{name: a, publicKey: '-----BEGIN OPENSSH PRIVATE KEY----- hunter2'}]}",
                "partitioning: {disks: [{name: sda, size: 100, partitions: [{number: 1, size: 200}]}]}")) {
            assertThat(
                    refusal(STACK + "  installation: {" + setting + "}"),
                    allOf(containsString("1 problem:\ntemplate.yml:5: "), not(containsString("hunter2"))));
        }
        assertThat(refusal(withOs("updateTo: yesterday")), containsString("Write 'updateTo' as"));
        assertThat(warnings(STACK + "  installation: {timezone: europe/paris}\n" + ONE_BUILDER), empty());
        assertThat(
                warnings(STACK + "  installation: {timezone: Europe/Kyiv}\n" + ONE_BUILDER),
                contains(containsString("not among those that the vendor lists")));
    }

    @Test
    public void aPinMayBeSpeltAsInTheVendorsSample() throws Exception {
        rig.server().releasePackage("php", "9.9");
        rig.server().releasePackage("git", "9.1");
        assertThat(
                refusal(withOs("pkgs: [{name: php, version: 9.9, revision: 23.el6_4}]")),
                containsString("lacks the pinned package 'php 9.9 23.el6_4'"));
        assertThat(refusal(withOs("pkgs: [{name: php, release: 1, revision: 2}]")), containsString("Remove one"));

        rig.newRun()
                .run(build(
                        rig,
                        withOs("pkgs: [{name: php, version: 9.9, revision: 1},"
                                + " {name: git, fullname: git-9.1-1-x86_64}]")));
        assertThat(
                rig.server().templates().get(0).pinnedPackages(),
                containsInAnyOrder(startsWith("php-9.9-1"), startsWith("git-9.1-1")));
        assertThat(rig.server().imports().get(0).templateText(), containsString("\"release\": 1"));
    }

    @Test
    public void namesThatNoRegistryAcceptsAreRefusedWithTheirLines() throws Exception {
        assertThat(
                refusal(DOCKER.replace("Name: shop", "Name: Shop").replace("latest", "feature/login")),
                allOf(
                        containsString("template.yml:10: Publishing to Docker: 'repositoryName' must be lower-case"),
                        containsString("template.yml:11: Publishing to Docker: 'tagName' must be up to 128")));
        assertThat(warnings(DOCKER.replace("latest", "Feature_1.2-rc")), empty());
    }

    @Test
    public void aPinIsLookedUpInTheRepository() throws Exception {
        rig.server().releasePackage("php", "9.9");

        assertThat(warnings(withOs("pkgs: [{name: php, version: 9.9}]") + ONE_BUILDER), empty());
        assertThat(
                refusal(withOs("pkgs: [{name: php, version: 0.0.1}]")),
                allOf(containsString("lacks the pinned package 'php 0.0.1'"), containsString("9.9-")));
        assertThat(refusal(withOs("pkgs: [{fullName: php-0.0.1-1.x86_64}]")), containsString("lacks the pinned"));
        assertThat(refusal(withOs("pkgs: [{name: phpp, version: 1}]")), containsString("'phpp' (near: php"));
    }

    @Test
    public void aBootScriptWithWindowsLineEndingsIsRefusedWithTheCure() throws Exception {
        for (String name : List.of("config.sh", "bundled.sh", "plain.sh")) {
            rig.file(name, "#!/bin/sh\r\ntrue\r\n");
        }
        String file = STACK
                + """
                  config: [{name: a, source: config.sh, frequency: firstboot}]
                  bundles:
                  - name: app
                    version: 1
                    files: [{name: b, source: bundled.sh, tag: bootscript}, {name: c, source: plain.sh}]
                """;

        assertThat(
                refusal(file + ONE_BUILDER).lines().skip(1).toList(),
                contains(
                        allOf(containsString(":5: The boot script 'config.sh'"), containsString("dos2unix")),
                        containsString(":9: The boot script 'bundled.sh'")));
    }

    @Test
    public void theSpellingsOfHammrsManualAreBuilt() throws Exception {
        TestRun run = rig.newRun();
        Map<String, Object> result = run.run(
                build(
                        rig,
                        withOs("updateTo: \"01-30-2014\"")
                                + """
                        builders:
                        - {type: OVF or OVA, hardwareSettings: {memory: 512, hwType: "7 (ESXi>4.x)"}}
                        - {type: openstack-qcow2}
                        """));

        assertEquals(List.of("OVF or OVA", "OpenStack QCOW2"), column(result, "images", "format"));
        assertThat(rig.server().images().get(0).requestXml(), containsString("<hwType>7<"));
        assertEquals(
                Instant.parse("2014-01-30T00:00:00Z"),
                rig.server().templates().get(0).packageDate());
        assertThat(run.log, not(hasItem(startsWith("Warning"))));
    }

    @Test
    public void utcIsSentAsAZoneThatTheServerLists() throws Exception {
        rig.newRun().run(build(rig, STACK + "  installation: {timezone: UTC}"));

        assertEquals(
                "Atlantic/Reykjavik",
                rig.server().templates().get(0).installProfile().get("timezone"));
    }

    @Test
    public void everyDateThatPassesIsOneThatTheServerReads() throws Exception {
        for (String date :
                List.of("2014-05-14", "2014-05-14 00:00 UTC", "2014/5/14", "5-14-2014", "2014-05-14 02:00 CEST")) {
            TestRun run = rig.newRun();
            run.run(Samples.replacing(rig, withOs("updateTo: " + date)));

            assertThat(run.log, not(hasItem(containsString("updateTo"))));
            assertEquals(
                    date,
                    Instant.parse("2014-05-14T00:00:00Z"),
                    Samples.newestTemplate(rig).packageDate());
        }
    }

    @Test
    public void whatIsOnTheServerAndWouldStopARealRunIsNamed() throws Exception {
        rig.file("app.jar", "one");
        String file = withSource("app.jar") + "\n" + ONE_BUILDER;
        rig.newRun().run(build(rig, file));
        rig.server().colleague().addBaseTemplate("theirs", "1.10");
        int writes = rig.writes();
        assertThat(warnings(file), empty());

        rig.file("app.jar", "two");
        assertThat(warnings(file), contains(allOf(containsString("A real run would fail"), containsString("differs"))));
        assertThat(warnings(file.replace("1.10", "2")), empty());
        assertThat(warnings(file.replace("shop", "theirs")), contains(containsString("not made by this plugin")));
        assertEquals(writes, rig.writes());
    }

    @Test
    public void aFormatWithoutAccessListsSomeThatCanBeUsed() throws Exception {
        rig.server().denyFormat("OpenStack QCOW2");

        for (String type : List.of("OpenStack QCOW2", "openstack-qcow2")) {
            assertThat(
                    refusal(STACK + "builders: [{type: " + type + "}]"),
                    allOf(containsString("no access to the format"), containsString("'OpenStack VMDK'")));
        }
    }

    @Test
    public void aClashOfFoldersNamesBothFiles() throws Exception {
        rig.file("root/lib64/a.so", "one");
        rig.file("root/lib/64/a.so", "two");

        assertThat(
                refusal(withSource("root")),
                allOf(containsString("'root/lib64/a.so'"), containsString("'root/lib/64/a.so'")));
    }

    @Test
    public void aMissingAbsoluteSourceIsNotCalledRelative() throws Exception {
        String path = rig.workspace().resolve("gone.jar").toString();
        TestRun command = rig.newRun();
        command.workspace = new LocalWorkspace(rig.workspace(), false);

        assertThat(
                rig.refusal(command, build(rig, withSource(path))),
                allOf(containsString("There is no file '" + path + "'"), not(containsString("relative"))));
    }

    private static String withOs(String more) {
        return STACK.replace("Minimal}", "Minimal, " + more + "}");
    }

    private static String withSource(String source) {
        return STACK + "  bundles: [{name: app, version: 1, files: [{name: root, source: '" + source + "'}]}]";
    }

    private List<String> warnings(String text) throws Exception {
        TestRun run = rig.newRun();
        run.run(build(rig, text, "dryRun", true));
        return run.log.stream().filter(line -> line.startsWith("Warning")).toList();
    }

    private String refusal(String text) throws IOException {
        return rig.refusal(build(rig, text, "dryRun", true));
    }
}
