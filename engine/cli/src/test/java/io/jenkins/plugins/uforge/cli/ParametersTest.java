package io.jenkins.plugins.uforge.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.ParameterReport;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Cleanup;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.Rule;
import org.junit.Test;
import picocli.CommandLine;

/** Commands and operations are joined by the names of parameters alone, so this holds the two sides together. */
public class ParametersTest {

    /** An option that the command reads itself, since an operation never sees a secret. */
    private static final String SECRET_FILE = "cloudSecretFile";

    @Rule
    public final Shell shell = new Shell();

    @Test
    public void eachCommandHasExactlyTheOptionsThatItsOperationReads() throws Exception {
        List<Command> commands = ManualTest.leaves(Cli.commands())
                .map(CommandLine::<Command>getCommand)
                .filter(command -> command.operation().isPresent())
                .toList();
        assertThat(commands, not(empty()));
        for (Command command : commands) {
            Set<String> read = ParameterReport.of(command.operation().orElseThrow(), Map.of())
                    .choices()
                    .keySet();
            assertEquals(
                    command.spec().name(),
                    without(read, Command.FOR_TEMPLATE_FILES),
                    without(command.values().keySet(), SECRET_FILE));
        }
    }

    @Test
    public void aParameterIsAnOptionWithoutBeingDeclared() throws Exception {
        Command command = new Command("build", "").performs(BuildTemplateFile::new);
        CommandLine line = new CommandLine(command.spec());

        line.parseArgs("--file", "a.yml", "--if-exists", "reset", "--dry-run");

        Map<String, Object> values = command.values();
        assertEquals(
                List.of("a.yml", "reset", true),
                List.of(values.get("file"), values.get("ifExists"), values.get("dryRun")));
        assertThat(line.getUsageMessage(), stringContainsInOrder("--if-exists=fail|reset|replace", "See 'ifExists'"));
    }

    @Test
    public void anOptionThatNothingReadsStopsTheCommand() {
        Command command = new Command("cleanup", "")
                .optional("name", "NAME", "")
                .optional("keep", "N", "")
                .flag("dryrun", "")
                .performs(Cleanup::new);
        new CommandLine(command.spec()).parseArgs("--name", "shop", "--keep", "0", "--dryrun");
        Host host = new Host(shell.environment(), new Output(System.out, System.err, false), shell.clock);

        assertThat(
                assertThrows(UForgeException.class, () -> command.run(host)).getMessage(),
                startsWith("Nothing reads 'dryrun'"));
        assertThat(shell.server().requests(), empty());
    }

    private static Set<String> without(Set<String> names, String name) {
        Set<String> rest = new TreeSet<>(names);
        rest.remove(name);
        return rest;
    }
}
