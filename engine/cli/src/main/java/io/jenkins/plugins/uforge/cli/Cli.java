package io.jenkins.plugins.uforge.cli;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses a command line, runs it, and turns every outcome into a message and an exit code. */
record Cli(Host host) {
    static CommandLine commands() {
        Command root = new Command("uforge", "Build machine images on UForge AppCenter.")
                .subcommands(StepCommands.all())
                .subcommands(List.of(WithInstance.command(), Listing.command(), ApiGet.command(), Simulate.command()))
                .footer(Environment.HELP + "%nResults go to standard output and progress to standard error.%n"
                        + "Exit codes: 0 success, 1 failure, 2 misuse.");
        // A value that starts with @ is text, not a file of further arguments.
        return new CommandLine(root.spec())
                .setExpandAtFiles(false)
                .setColorScheme(CommandLine.Help.defaultColorScheme(Ansi.OFF));
    }

    int run(String... args) {
        try {
            dispatch(args);
            return ExitCode.OK;
        } catch (ParameterException e) {
            String command = e.getCommandLine().getCommandSpec().qualifiedName();
            return fail(ExitCode.USAGE, Text.oneLine(describe(e)) + "\nSee '" + command + " --help'.");
        } catch (Misuse e) {
            return fail(ExitCode.USAGE, e.getMessage());
        } catch (UForgeException e) {
            return fail(ExitCode.SOFTWARE, e.getMessage());
        } catch (InterruptedException e) {
            return fail(ExitCode.SOFTWARE, "Interrupted.");
        } catch (IOException | RuntimeException e) {
            return fail(ExitCode.SOFTWARE, "Unexpected failure: " + Text.oneLine(e.toString()));
        }
    }

    private void dispatch(String... args) throws IOException, InterruptedException {
        Misuse.ifGarbled("An argument", String.join(" ", args));
        List<CommandLine> path = commands().parseArgs(args).asCommandLineList();
        CommandLine chosen = path.get(path.size() - 1);
        if (path.stream().anyMatch(CommandLine::isUsageHelpRequested)) {
            host.output().result(chosen.getUsageMessage());
        } else if (path.stream().anyMatch(command -> command.getParseResult().hasMatchedOption(Trace.OPTION))) {
            Trace trace = Trace.start(host.output());
            try {
                chosen.<Command>getCommand().run(host);
            } finally {
                trace.close();
            }
        } else {
            chosen.<Command>getCommand().run(host);
        }
    }

    /** Quotes no stray value, since it might be a secret that was meant for an option that does not exist. */
    private static String describe(ParameterException e) {
        if (!(e instanceof UnmatchedArgumentException stray)
                || stray.getUnmatched().isEmpty()) {
            return Text.sentence(e.getMessage());
        }
        String word = stray.getUnmatched().get(0).split("=", 2)[0];
        CommandLine command = e.getCommandLine();
        if (word.startsWith("--")) {
            List<String> near =
                    Names.near(word, command.getCommandSpec().optionsMap().keySet());
            return "Unknown option '" + word + "'." + (near.isEmpty() ? "" : " Nearest: " + Names.quoted(near) + ".");
        }
        if (word.startsWith("-") || command.getSubcommands().isEmpty()) {
            return "An argument belongs to no option. Put quotes around globs and values with spaces, and commas between names.";
        }
        return "Unknown command '" + word + "'. "
                + Names.choices(word, command.getSubcommands().keySet());
    }

    private int fail(int exitCode, String message) {
        host.output().explain("Error: " + message);
        return exitCode;
    }
}
