package io.jenkins.plugins.uforge.engine.templatefile;

import static io.jenkins.plugins.uforge.engine.templatefile.Samples.STACK;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.files.FindFiles;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.templatefile.pack.FileInput;
import io.jenkins.plugins.uforge.engine.templatefile.pack.TemplateFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Rule;
import org.junit.Test;

/** A template file meets its limits before it fills the memory, and can reach them. */
public class LimitsTest {
    @Rule
    public final Rig rig = new Rig();

    /** Checks a file in a JVM of its own, and prints the verdict. */
    public static final class Check {
        public static void main(String[] arguments) throws Exception {
            try {
                new LocalWorkspace(Path.of(""), false)
                        .call(new TemplateFile.Inspect(new FileInput(arguments[0], Map.of()), true, Route.DIRECT))
                        .problems()
                        .throwIfAny();
            } catch (UForgeException e) {
                System.out.println(e.getMessage());
            }
        }
    }

    @Test
    public void tooManyYamlValues() throws Exception {
        assertThat(verdict("t.yml", "x: [" + "1,".repeat(1_000_000) + "]"), containsString("than 200000 values"));
    }

    @Test
    public void tooManyJsonValues() throws Exception {
        assertThat(
                verdict("t.json", "{\"builders\": [" + "{},".repeat(600_000) + "]}"),
                containsString("than 200000 values"));
    }

    @Test
    public void tooLongAList() throws Exception {
        assertThat(
                verdict("t.yml", STACK + "builders: [" + "{},".repeat(190_000) + "]"),
                containsString("'builders' has more than 5000 entries"));
    }

    @Test
    public void asManyMistakesAsFit() throws Exception {
        String keys =
                IntStream.range(0, 190_000).mapToObj(i -> "k" + i + ": 1,").collect(Collectors.joining());
        assertThat(verdict("t.yml", STACK + "  installation: {" + keys + "}"), containsString("is not a known key"));
    }

    @Test
    public void tooLongAValue() throws Exception {
        assertThat(
                verdict("t.yml", STACK + "  installation: {timezone: " + "a".repeat(2_000_000) + "}"),
                containsString("longer than 20000 characters"));
    }

    @Test
    public void nothingButLineEnds() throws Exception {
        assertThat(verdict("t.yml", "\r".repeat(2_000_000)), containsString("The file is empty"));
    }

    @Test
    public void asManySourcesAsTheManualAllowsAreImported() throws Exception {
        Path folder = Files.createDirectory(rig.workspace().resolve("site"));
        for (int i = 0; i < FindFiles.MOST_FILES; i++) {
            Files.createFile(folder.resolve("page-" + i + ".html"));
        }
        String file = STACK + "  bundles: [{name: site, version: 1, files: [{name: site, source: site}]}]";
        rig.newRun().run(Samples.build(rig, file));
        assertEquals(
                FindFiles.MOST_FILES + 1,
                rig.server().software().get(0).artifacts().size());

        rig.file("site/one-more.html", "");
        assertThat(rig.refusal(Samples.build(rig, file)), containsString("more than 50000 files"));
    }

    private String verdict(String name, String text) throws Exception {
        Path log = rig.workspace().resolve("log");
        Process check = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Check.class.getName(),
                        rig.file(name, text).toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertTrue("No verdict in time", check.waitFor(40, TimeUnit.SECONDS));
        } finally {
            check.destroyForcibly();
        }
        return Files.readString(log);
    }
}
