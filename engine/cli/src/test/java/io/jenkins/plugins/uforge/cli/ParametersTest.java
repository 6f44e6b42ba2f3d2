package io.jenkins.plugins.uforge.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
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
    /** An operation's parameter that only a template file can set. */
    private static final String FROM_FILES_ONLY = "disableRootLogin";

    /** An option that the command reads itself, since an operation never sees a secret. */
    private static final String SECRET_FILE = "cloudSecretFile";

    /** What a command needs beyond its required options. */
    private static final Map<String, String> NEEDED = Map.of(
            "create-template", " --os a --os-version 1",
            "add-packages", " --packages a",
            "cleanup", " --keep 1",
            "build", " a.yml");

    @Rule
    public final Shell shell = new Shell();

    @Test
    public void eachCommandDeclaresExactlyWhatItsOperationReads() throws Exception {
        List<CommandLine> commands = ManualTest.leaves(Cli.commands())
                .filter(line -> line.<Command>getCommand().constructor().isPresent())
                .toList();
        assertEquals(12, commands.size());
        for (CommandLine line : commands) {
            StringBuilder arguments =
                    new StringBuilder(line.getCommandName() + NEEDED.getOrDefault(line.getCommandName(), ""));
            line.getCommandSpec().options().stream()
                    .filter(option -> option.required())
                    .forEach(option -> arguments.append(" " + option.longestName() + " 1"));
            line.getParent().parseArgs(Shell.words(arguments.toString()).toArray(String[]::new));
            Command command = line.getCommand();
            Parameters given = new Parameters(command.values());
            command.constructor().orElseThrow().create(given);

            assertEquals(
                    line.getCommandName(),
                    without(given.namesRead(), FROM_FILES_ONLY),
                    without(given.names(), SECRET_FILE));
        }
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
