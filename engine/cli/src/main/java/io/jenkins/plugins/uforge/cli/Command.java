package io.jenkins.plugins.uforge.cli;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Declares a command. An option is named for its parameter: {@code osVersion} is {@code --os-version}. */
final class Command {
    private final CommandSpec spec;
    private final Map<String, ArgSpec> arguments = new LinkedHashMap<>();

    @CheckForNull
    private Action action;

    /** What a command does with its parameters. */
    interface Action {
        void run(Parameters given, Host host) throws IOException, InterruptedException;
    }

    Command(String name, String summary) {
        spec = CommandSpec.wrapWithoutInspection(this).name(name);
        spec.usageMessage()
                .description(summary)
                .sortOptions(false)
                .sortSynopsis(false)
                .abbreviateSynopsis(true)
                .longOptionsMaxWidth(30);
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
    }

    Command required(String parameter, String label, String help) {
        return add(
                parameter,
                text(parameter, label, help + " Required.").required(true).build());
    }

    Command optional(String parameter, String label, String help) {
        return add(parameter, text(parameter, label, help).build());
    }

    Command repeatable(String parameter, String label, String help) {
        return add(parameter, list(parameter, label, help).build());
    }

    Command requiredRepeatable(String parameter, String label, String help) {
        return add(
                parameter,
                list(parameter, label, help + " Required.").required(true).build());
    }

    Command settings(String help) {
        return add(
                "settings",
                list("setting", "KEY=VALUE", help)
                        .names("--setting", "--settings")
                        .build());
    }

    /** Takes a value too, since the default of some depends on the format or the file. */
    Command flag(String parameter, String help) {
        return add(
                parameter,
                text(parameter, "BOOL", help)
                        .type(Boolean.class)
                        .arity("0..1")
                        .fallbackValue("true")
                        .build());
    }

    Command positional(String parameter, boolean required, String help) {
        return add(
                parameter,
                PositionalParamSpec.builder()
                        .index("0")
                        .arity(required ? "1" : "0..1")
                        .required(required)
                        .paramLabel(parameter.toUpperCase(Locale.ROOT))
                        .type(String.class)
                        .description(help)
                        .build());
    }

    Command footer(String text) {
        spec.usageMessage().footer(text);
        return this;
    }

    Command subcommands(List<Command> commands) {
        commands.forEach(command -> spec.addSubcommand(command.spec.name(), command.spec));
        spec.usageMessage().synopsisSubcommandLabel("COMMAND").commandListHeading("%nCommands:%n");
        return this;
    }

    Command does(Action value) {
        action = value;
        return this;
    }

    CommandSpec spec() {
        return spec;
    }

    void run(Host host) throws IOException, InterruptedException {
        if (action == null) {
            throw new Misuse("A command is missing.\n" + spec.commandLine().getUsageMessage());
        }
        Map<String, Object> values = new HashMap<>();
        arguments.forEach((parameter, argument) -> values.put(parameter, argument.getValue()));
        try {
            action.run(new Parameters(values), host);
        } catch (Misuse e) {
            throw new Misuse(withOptionName(e.getMessage()));
        }
    }

    /** The engine starts a complaint with the parameter's name, but here the user typed the option's. */
    private String withOptionName(String complaint) {
        for (Map.Entry<String, ArgSpec> argument : arguments.entrySet()) {
            String quoted = "'" + argument.getKey() + "'";
            if (complaint.startsWith(quoted) && argument.getValue() instanceof OptionSpec option) {
                return option.names()[0] + complaint.substring(quoted.length());
            }
        }
        return complaint;
    }

    private Command add(String parameter, ArgSpec argument) {
        arguments.put(parameter, argument);
        spec.add(argument);
        return this;
    }

    private static OptionSpec.Builder text(String parameter, String label, String help) {
        String name = "--" + parameter.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
        return OptionSpec.builder(name).paramLabel(label).type(String.class).description(help);
    }

    private static OptionSpec.Builder list(String parameter, String label, String help) {
        return text(parameter, label, help + " Repeatable.").type(List.class).auxiliaryTypes(String.class);
    }
}
