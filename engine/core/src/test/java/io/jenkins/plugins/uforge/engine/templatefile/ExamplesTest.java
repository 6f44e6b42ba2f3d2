package io.jenkins.plugins.uforge.engine.templatefile;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;

/** The files in {@code examples/hammr} build as they stand. */
public class ExamplesTest {
    private static final Path EXAMPLES = Path.of("../../examples/hammr");

    @Rule
    public final Rig rig = new Rig();

    @Test
    public void eachBuildsWithoutAWarningAndBootsUnattended() throws Exception {
        List<String> files;
        try (Stream<Path> all = Files.walk(EXAMPLES)) {
            files = all.filter(Files::isRegularFile)
                    .map(file -> EXAMPLES.relativize(file).toString())
                    .toList();
        }
        for (String file : files) {
            rig.file(file, Files.readString(EXAMPLES.resolve(file)));
        }
        TestRun run = rig.newRun();
        for (String file :
                files.stream().filter(name -> name.matches(".*\\.(yml|json)")).toList()) {
            Map<String, String> variables =
                    file.equals("proxy.yml") ? Map.of("VERSION", "2.4", "PRIMARY_REGION", "eu-west-1") : Map.of();
            run.run(new BuildTemplateFile(Rig.given("file", file, "variables", variables)));
        }

        assertThat(run.log, not(hasItem(containsString("Warning"))));
        assertEquals(
                List.of(false, false, false, false),
                rig.server().templates().stream().map(TemplateView::asksAtBoot).toList());
        assertEquals(6, rig.server().generations());
        assertEquals(5, rig.server().publications());
    }
}
