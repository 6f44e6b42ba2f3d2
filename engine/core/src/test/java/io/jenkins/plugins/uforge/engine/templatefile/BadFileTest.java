package io.jenkins.plugins.uforge.engine.templatefile;

import static io.jenkins.plugins.uforge.engine.templatefile.Samples.ONE_BUILDER;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.PASSWORD;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.STACK;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Document;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Rule;
import org.junit.Test;

/** A file that cannot be built says why and where, quotes no password, and writes nothing. */
public class BadFileTest {
    @Rule
    public final Rig rig = new Rig();

    @Test
    public void everyProblemIsReportedAtOnceWithItsLine() throws Exception {
        String message = failure(
                "t.yml",
                """
                stack:
                  name: shop
                  verson: 1
                  os:
                    name: CentOS
                    version: 7
                    arch: x86_64
                    profile: Minimum
                    pkgs:
                    - name: ngnix
                    - git
                  installation:
                    diskSize: big
                    firewall: maybe
                  config:
                  - {name: a, source: absent.sh, frequency: daily}
                builders:
                - type: VirtualBoks
                - type: Docker
                - type: Amazon AWS
                  account: {name: demo-aws}
                - type: KVM
                  hardwareSettings: {memory: 2}
                  type: KVM
                """);
        List<String> expected = List.of(
                "1: 'stack' needs 'version'. Change 'verson' to 'version'.",
                "3: 'verson' is not a known key under 'stack'. Did you mean 'version'?",
                "8: Unknown CentOS 7 x86_64 profile 'Minimum'",
                "10: Unknown package in CentOS 7 x86_64: 'ngnix' (near: nginx",
                "11: An entry of 'pkgs' must hold keys and values",
                "13: 'diskSize' must be a size",
                "14: 'firewall' must be true or false",
                "16: There is no file 'absent.sh'",
                "16: 'frequency' must be one of",
                "18: Unknown format 'VirtualBoks'",
                "19: The format 'Docker' needs an 'entrypoint'",
                "21: Publishing to Amazon: 'region' is missing",
                "23: 'memory' must be a size",
                "24: 'type' is given twice");
        assertThat(message, containsString(expected.size() + " problems"));
        expected.forEach(problem -> assertThat(message, containsString("\nt.yml:" + problem)));
    }

    @Test
    public void whatPastingLeavesBehindIsNamed() {
        assertThat(
                failure("t.yml", "```yaml\n" + STACK + "```"),
                containsString(":1: This is not valid YAML. Remove the ```"));
        assertThat(failure("t.json", "```json\n{}\n```"), containsString(":1: This is not valid JSON. Remove the ```"));
        assertThat(
                failure("t.yml", STACK.replace("name: shop", "name:\u00a0shop")),
                containsString(":2: This is not valid YAML. Replace the no-break spaces"));
        assertThat(
                failure("t.json", "{\n\u00a0\"stack\": {}}"),
                containsString(":2: This is not valid JSON. Replace the no-break spaces"));
        assertThat(failure("t.yml", "a: b\u00a0c\n\td: 1"), containsString("Indent with spaces, not tabs"));
    }

    @Test
    public void brokenYamlNamesItsCause() throws Exception {
        Map.of(
                        "a:\n\tpassword: " + PASSWORD,
                        ":2: This is not valid YAML. Indent with spaces",
                        "a: 1\npassword: *" + PASSWORD,
                        ":2: This is not valid YAML. Put quotes around",
                        "a: 1\npassword: !" + PASSWORD,
                        ":2: YAML tags are not read",
                        "password: '" + PASSWORD + "\nb: 1",
                        "that opens on line 1",
                        "password: \"\\q" + PASSWORD + "\"",
                        "Double each backslash",
                        "a: 1\npassword: x: " + PASSWORD,
                        ":2: This is not valid YAML. Check the indentation",
                        "a: 1\nb: \u0007",
                        ":2: This line holds a control character",
                        STACK + "---\n" + STACK,
                        ":6: A second document",
                        "# Nothing\n",
                        "The file is empty",
                        "- stack",
                        "The file holds no keys")
                .forEach((text, cause) -> assertThat(failure("t.yml", text), containsString(cause)));
    }

    @Test
    public void brokenJsonNamesItsLine() throws Exception {
        assertThat(
                failure("t.json", "{\n\"password\": " + PASSWORD + "}"),
                containsString("t.json:2: This is not valid JSON"));
        assertThat(failure("t.json", "{\"stack\": {\n"), containsString("t.json:2: This is not valid JSON"));
        assertThat(failure("t.json", "{}\n{}"), containsString("t.json:2: More follows"));
        assertThat(failure("t.json", "{\"a\": 1,\n\"a\": 2}"), containsString("t.json:2: 'a' is given twice"));
    }

    @Test
    public void aLegacyCodePageIsNotGuessedAt() throws Exception {
        Files.write(rig.workspace().resolve("t.yml"), (STACK + "  description: Café\n").getBytes(ISO_8859_1));
        assertThat(failure("t.yml"), containsString("t.yml:5: This is not UTF-8 text. Save the file as UTF-8."));
    }

    @Test
    public void aTagIsRefusedAndNotInstantiated() throws Exception {
        Path made = rig.workspace().resolve("made");
        assertThat(
                failure("t.yml", STACK + "  x: !!java.io.FileOutputStream ['" + made + "']"),
                containsString("t.yml:5: YAML tags"));
        assertFalse(Files.exists(made));
    }

    @Test
    public void sizeDepthAndAliasesAreLimited() throws Exception {
        String aliases = IntStream.range(1, 30)
                .mapToObj(i -> "a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n")
                .collect(Collectors.joining("", "a0: &a0 [x]\n", ""));
        assertThat(failure("t.yml", aliases), containsString("With its aliases written out"));
        assertThat(failure("t.yml", "a: &a [*a]"), containsString("an alias refers to itself"));
        assertThat(failure("t.yml", "[".repeat(10_000)), containsString("nested more than 50 deep"));
        assertThat(failure("t.json", "[".repeat(10_000)), containsString("nested more than 50 deep"));
        assertThat(failure("t.yml", "#".repeat(Document.LARGEST + 1)), containsString("larger than 2.0 MiB"));
    }

    @Test
    public void aMisplacedOrMisshapenSectionIsNotPassedOver() throws Exception {
        assertThat(failure("t.yml", STACK + "builder:\n- type: KVM"), containsString("Did you mean 'builders'?"));
        assertThat(failure("t.yml", STACK + "builders:\n  type: KVM"), containsString(":5: 'builders' must be a list"));
        assertThat(
                failure("t.yml", STACK + "  builders:\n  - type: KVM"),
                containsString(":5: 'builders' belongs at the top"));
        assertThat(failure("t.yml", STACK + "bundles: []"), containsString(":5: 'bundles' belongs under 'stack'"));
        assertThat(failure("t.yml", "stack: shop"), containsString(":1: 'stack' must hold keys and values"));
        assertThat(failure("t.yml", ONE_BUILDER), containsString("The file needs 'stack'"));
        assertThat(failure("absent.yml"), containsString("There is no file 'absent.yml'"));
    }

    private String failure(String file, String text) {
        try {
            rig.file(file, text);
            return failure(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String failure(String file) throws IOException {
        String message = rig.newRun().failure(new BuildTemplateFile(Rig.given("file", file)));
        assertThat(message, not(containsString(PASSWORD)));
        assertEquals(0, rig.writes());
        return message;
    }
}
