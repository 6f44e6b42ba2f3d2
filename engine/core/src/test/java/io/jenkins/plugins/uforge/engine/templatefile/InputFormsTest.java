package io.jenkins.plugins.uforge.engine.templatefile;

import static io.jenkins.plugins.uforge.engine.templatefile.Samples.ONE_BUILDER;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.PASSWORD;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.STACK;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.THREE_BUILDERS;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.build;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;

/** Files as people save them give the same template. */
public class InputFormsTest {
    private static final String YAML = STACK + "  description: Café ☕\n";
    private static final String JSON =
            """
            {
            \t"stack": {"name": "shop", "version": 1.10, "description": "Café ☕", // a comment
            \t\t"os": {"name": "CentOS", "version": 7, "arch": "x86_64", "profile": "Minimal",}}
            }
            """;

    @Rule
    public final Rig rig = new Rig();

    @Test
    public void everyEncodingAndLineEndingOfBothSyntaxesIsTheSameTemplate() throws Exception {
        for (Map.Entry<String, String> file : Map.of("t.yml", YAML, "t.YAML", YAML, "t.json", JSON, "template", JSON)
                .entrySet()) {
            rig.file(file.getKey(), file.getValue());
            rig.newRun().run(new BuildTemplateFile(Rig.given("file", file.getKey())));
            for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
                for (String text : Stream.of("\n", "\r\n", "\r", "\r\r\n")
                        .map(end -> "\uFEFF" + file.getValue().replace("\n", end))
                        .toList()) {
                    Files.write(rig.workspace().resolve(file.getKey()), text.getBytes(Charset.forName(charset)));
                    rig.newRun().run(new BuildTemplateFile(Rig.given("file", file.getKey())));
                }
            }
        }
        assertEquals(1, rig.server().imports().size());
        assertEquals("1.10", template().version());
        assertThat(template().description(), containsString("Café ☕\n[uforge-images/1"));
    }

    @Test
    public void anEncodingWithoutItsMarkIsRefusedWithTheCure() throws Exception {
        for (Map.Entry<String, String> file :
                Map.of("t.yml", STACK, "t.YAML", YAML, "t.json", JSON).entrySet()) {
            for (String charset : List.of("UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
                Files.write(
                        rig.workspace().resolve(file.getKey()), file.getValue().getBytes(Charset.forName(charset)));

                assertThat(
                        rig.refusal(new BuildTemplateFile(Rig.given("file", file.getKey()))),
                        endsWith("This is not UTF-8 text. Save the file as UTF-8."));
            }
        }
    }

    @Test
    public void jsonKeepsAVersionsDigits() throws Exception {
        rig.file("t.json", JSON);
        rig.newRun().run(new BuildTemplateFile(Rig.given("file", "t.json")));
        assertThat(sent(), containsString("\"version\":\"1.10\""));
        assertThat(template().description(), containsString("Café ☕"));
    }

    @Test
    public void numbersAndFlagsMayBeQuotedOrSpeltOut() throws Exception {
        rig.newRun()
                .run(
                        build(
                                rig,
                                STACK
                                        + """
                  installation:
                    diskSize: "8192"
                    swapSize: 1GB
                    firewall: "yes"
                    keyboard: no
                    rootUser: {password: 0123, disablePasswordLogin: No}
                builders:
                - {type: vbox, hardwareSettings: {memory: "2048"}}
                """));
        for (String value : List.of(
                "\"diskSize\": 8192",
                "\"swapSize\": 1024",
                "\"firewall\": true",
                "\"keyboard\": \"no\"",
                "\"password\": \"0123\"",
                "\"disablePasswordLogin\": false",
                "\"builders\": null")) {
            assertThat(sent(), containsString(value));
        }
        assertThat(rig.server().images().get(0).requestXml(), containsString("<memorySize>2048<"));
    }

    @Test
    public void aliasesAndPinnedPackagesReachTheServerAndOnesOwnKeysDoNot() throws Exception {
        rig.server().releasePackage("git", "9.1");
        rig.newRun()
                .run(
                        build(
                                rig,
                                """
                x-common: &common {shell: /bin/sh, systemUser: yes}
                x-account: {secretAccessKeyId: hunter2-Zq8}
                migration: {source: {password: hunter2-Zq8}}
                accounts: [{name: aws, secretAccessKeyId: hunter2-Zq8}]
                """
                                        + STACK.replace("Minimal}", "Minimal, pkgs: [{name: git, version: 9.1}]}")
                                        + """
                  x-future: {levels: [1, two], motd: "a\\nb"}
                  installation:
                    users:
                    - {<<: *common, name: ann, shell: /bin/zsh}
                """));
        assertThat(template().pinnedPackages(), hasItem(containsString("git-9.1")));
        assertEquals(List.of("ann"), template().users());
        assertThat(
                sent().replaceAll("\\s+", " "),
                allOf(
                        not(containsString("future")),
                        containsString("\"name\": \"ann\" \"shell\": \"/bin/zsh\" \"systemUser\": true"),
                        not(containsString(PASSWORD))));
    }

    @Test
    public void namesMatchAsInTheSingleSteps() throws Exception {
        rig.newRun()
                .run(build(rig, "stack: {name: ' shop ', version: 1, os: {name: centos, version: 7.6, arch: X86_64}}"));
        assertEquals(
                List.of("shop", "CentOS 7", "Minimal"),
                List.of(template().name(), template().os(), template().profile()));
        assertThat(sent(), containsString("\"7.6\""));
    }

    @Test
    public void olderFormatNamesAreUnderstood() throws Exception {
        rig.newRun()
                .run(
                        build(
                                rig,
                                STACK
                                        + "builders: [{type: vbox}, {type: gce}, {type: vcd}, {type: iso}, {type: cloudstack-ova}]"));
        assertEquals(
                List.of(
                        "VirtualBox",
                        "Google Compute Engine",
                        "VMware vCloud Director",
                        "ISO",
                        "CloudStack VMware (OVA)"),
                rig.server().images().stream().map(ImageView::format).toList());
    }

    @Test
    public void anAccountsFileGivesTheNameForTheBuildersCloud() throws Exception {
        rig.file("accounts.yml", "accounts: [{type: Docker, name: demo-docker}, {type: Amazon, name: demo-aws}]");
        rig.newRun().run(build(rig, STACK + THREE_BUILDERS.replace("name: demo-aws", "file: accounts.yml")));
        assertEquals(1, rig.server().publications());
    }

    @Test
    public void aBuildersUnknownKeyFailsUnlessItIsTheVendorsOrOnesOwn() throws Exception {
        for (String key : List.of("hardwareSettings: {memmory: 512}", "memory: 512", "acount: {name: demo-aws}")) {
            assertThat(
                    rig.refusal(build(rig, STACK + ONE_BUILDER + "  " + key)),
                    allOf(containsString("template.yml:7: "), containsString("is not a known key")));
        }
        TestRun run = rig.newRun();
        run.run(
                build(
                        rig,
                        STACK + ONE_BUILDER
                                + """
                  hardwareSetting: {memory: 768, x-why: tests}
                  x-note: for laptops
                  paraVirtMode: true
                """));
        assertThat(rig.server().images().get(0).requestXml(), containsString("<memorySize>768<"));
        assertThat(
                run.log.stream().filter(line -> line.startsWith("Warning")).toList(),
                contains(containsString("'paraVirtMode' on line 9 does not apply")));
    }

    private TemplateView template() {
        return rig.server().templates().get(0);
    }

    private String sent() {
        return rig.server().imports().get(0).templateText();
    }
}
