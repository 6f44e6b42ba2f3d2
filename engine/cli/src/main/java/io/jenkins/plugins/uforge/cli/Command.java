package io.jenkins.plugins.uforge.cli;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.ParameterReport;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Declares a command. An option is named for its parameter: {@code osVersion} is {@code --os-version}. */
final class Command {
    private static final Pattern QUOTED_NAME = Pattern.compile("(?<!not |key |user |gives )'(\\w+)'");

    private static final Pattern ENTRY = Pattern.compile("(?s)(Entry \\d+ of '\\w+'): (.*)");

    /** A generation reads this parameter, but only a template file can give it. */
    static final String FOR_TEMPLATE_FILES = "disableRootLogin";

    private final CommandSpec spec;
    private final Map<String, ArgSpec> arguments = new LinkedHashMap<>();
    private final Map<String, Entries> parsers = new HashMap<>();

    @CheckForNull
    private Action action;

    private Optional<Parameters.Reader<Operation>> operation = Optional.empty();

    /** What a command does with its parameters. */
    interface Action {
        void run(Parameters given, Host host) throws IOException, InterruptedException;
    }

    /** Makes one parameter from all the values of a repeatable option. */
    interface Entries {
        Object parse(List<String> values) throws Misuse;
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
        spec.addOption(OptionSpec.builder(Trace.OPTION)
                .description("Print every request and reply on standard error, without secrets.")
                .build());
    }

    Command templateId() {
        return required("templateId", "ID", "The template, as create-template printed it.");
    }

    Command imageId() {
        return required("imageId", "ID", "The image, as generate-image or find-image printed it.");
    }

    Command timeout() {
        return optional("timeoutMinutes", "N", "How long to wait before cancelling. Default: 240.");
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

    /** An option that gives one entry each time, so it is named in the singular. The plural works too. */
    Command entries(String parameter, String option, String label, String help, Entries parser) {
        parsers.put(parameter, parser);
        return add(
                parameter,
                list(parameter, label, help).names(option, "--" + parameter).build());
    }

    Command settings(String help) {
        return entries("settings", "--setting", "KEY=VALUE", help, values -> values);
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

    /** All the arguments that are no options, exactly as they were given. */
    Command words(String parameter, String help) {
        return add(
                parameter,
                PositionalParamSpec.builder()
                        .index("0..*")
                        .arity("1..*")
                        .required(true)
                        .paramLabel(parameter.toUpperCase(Locale.ROOT))
                        .type(List.class)
                        .auxiliaryTypes(String.class)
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

    Command performs(Parameters.Reader<Operation> reader) {
        return performs(reader, (given, environment) -> Secrets.NONE);
    }

    /** Runs a step's operation, and prints its result as one JSON object. Each of its parameters is an option. */
    Command performs(Parameters.Reader<Operation> reader, Secrets.Source secrets) {
        operation = Optional.of(reader);
        new TreeMap<>(ParameterReport.of(reader, Map.of()).choices()).forEach(this::addUnlessDescribed);
        return does((given, host) -> {
            Operation checked = Misuse.unless(() -> reader.read(given));
            Secrets found = secrets.read(given, host.environment());
            given.refuseUnread();
            host.output().json(host.run(checked, found));
        });
    }

    CommandSpec spec() {
        return spec;
    }

    void run(Host host) throws IOException, InterruptedException {
        if (action == null) {
            throw new Misuse("A command is missing.\n" + spec.commandLine().getUsageMessage());
        }
        try {
            action.run(new Parameters(values()), host);
        } catch (Misuse e) {
            throw new Misuse(withOptionNames(e.getMessage()));
        }
    }

    /** What was parsed, under the name of every parameter that the command declares. */
    Map<String, Object> values() throws Misuse {
        Map<String, Object> values = new HashMap<>();
        for (Map.Entry<String, ArgSpec> argument : arguments.entrySet()) {
            Entries parser = parsers.get(argument.getKey());
            ArgSpec given = argument.getValue();
            values.put(
                    argument.getKey(),
                    parser == null || given.getValue() == null ? given.getValue() : parser.parse(given.getValue()));
        }
        return values;
    }

    /** Empty unless the command matches a step. */
    Optional<Parameters.Reader<Operation>> operation() {
        return operation;
    }

    /** The engine's complaints name parameters, but here the user typed options. A quoted value stays as it is. */
    private String withOptionNames(String complaint) {
        Matcher entry = ENTRY.matcher(complaint);
        if (entry.matches()) {
            // What follows names the entry's own keys, and its 'name' is not --name.
            return withOptionNames(entry.group(1)) + ": " + entry.group(2);
        }
        return QUOTED_NAME
                .matcher(complaint)
                .replaceAll(name ->
                        arguments.get(name.group(1)) instanceof OptionSpec option ? option.names()[0] : name.group());
    }

    private void addUnlessDescribed(String parameter, List<String> choices) {
        if (arguments.containsKey(parameter) || parameter.equals(FOR_TEMPLATE_FILES)) {
            return;
        }
        String help = "See '" + parameter + "' in docs/steps.md.";
        if (choices.equals(List.of("true", "false"))) {
            flag(parameter, help);
        } else {
            optional(parameter, choices.isEmpty() ? "VALUE" : String.join("|", choices), help);
        }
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
