package io.jenkins.plugins.uforge.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.simulator.Quirk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Holds the manual and the help to the commands that exist. */
public class ManualTest {
    private static final Pattern ROW = Pattern.compile("(?m)^\\| `uforge ([a-z -]*[a-z])[^`]*` \\|(.*)");
    private static final Pattern OPTION = Pattern.compile("(\\*\\*)?`--[a-z-]+");

    @Rule
    public final Shell shell = new Shell();

    @Test
    public void theTablesListEveryCommandAndTheOptionsThatNoStepExplains() throws IOException {
        Map<String, List<String>> documented = new TreeMap<>();
        ROW.matcher(manual())
                .results()
                .forEach(row -> documented.put(
                        row.group(1),
                        OPTION.matcher(row.group(2))
                                .results()
                                .map(option -> option.group().replace("`", ""))
                                .toList()));
        Map<String, List<String>> actual = new TreeMap<>();
        leaves(Cli.commands())
                .forEach(command -> actual.put(
                        name(command),
                        command.getCommandSpec().options().stream()
                                .filter(option -> command.<Command>getCommand()
                                        .operation()
                                        .isEmpty())
                                .filter(Predicate.not(OptionSpec::usageHelp))
                                .filter(option -> !option.longestName().equals(Trace.OPTION))
                                .map(option -> (option.required() ? "**" : "") + option.names()[0])
                                .toList()));
        assertEquals(actual, documented);
    }

    @Test
    public void theExampleRuns() throws IOException {
        shell.file("site/index.html", "<h1>Shop</h1>");
        Map<String, String> ids = new HashMap<>();
        Matcher call = Pattern.compile("(?m)^(?:(\\w+)=\\$\\()?uforge (.*?)(?: \\| jq -r \\.(\\w+)\\))?$")
                .matcher(manual().split("```sh")[1].split("```")[0].replaceAll("\\\\\\R", ""));
        while (call.find()) {
            Shell.Outcome outcome = shell.run(
                    Pattern.compile("\"\\$(\\w+)\"").matcher(call.group(2)).replaceAll(use -> ids.get(use.group(1))));
            ids.put(
                    call.group(1),
                    outcome.json().path(String.valueOf(call.group(3))).asText());
        }
        assertEquals(1, shell.server().publications());
    }

    @Test
    public void everyCommandHasHelpWithoutAConnection() {
        shell.variables.clear();
        assertThat(shell.run("--help").exits(0).out(), containsString("UFORGE_URL"));
        leaves(Cli.commands())
                .map(ManualTest::name)
                .forEach(name -> assertThat(
                        shell.run(name + " --help").exits(0).out(), containsString("Usage: uforge " + name)));
    }

    @Test
    public void theVerificationPageNamesOnlySwitchesThatExist() throws IOException {
        List<String> named = Pattern.compile("`([A-Z0-9]+(_[A-Z0-9]+)+)`")
                .matcher(Files.readString(Path.of("../../docs/verification.md")))
                .results()
                .map(name -> name.group(1))
                .toList();
        assertThat(named, not(empty()));
        assertThat(Stream.of(Quirk.values()).map(Quirk::name).toList(), hasItems(named.toArray(String[]::new)));
    }

    static Stream<CommandLine> leaves(CommandLine command) {
        return command.getSubcommands().isEmpty()
                ? Stream.of(command)
                : command.getSubcommands().values().stream().flatMap(ManualTest::leaves);
    }

    private static String name(CommandLine command) {
        return command.getCommandSpec().qualifiedName().replace("uforge ", "");
    }

    private static String manual() throws IOException {
        return Files.readString(Path.of("../../docs/cli.md"));
    }
}
