package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.templatefile.pack.BuilderSpec;
import io.jenkins.plugins.uforge.engine.templatefile.pack.Stack;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Problems;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The step's {@code only} and {@code except}: names of builders, their types, or their positions from 1. */
record BuilderChoice(List<String> only, List<String> except) implements Serializable {
    private static final String SEPARATOR = ",|\\R";
    private static final String POSITION = "\\d{1,9}";

    static BuilderChoice from(Parameters parameters) {
        return new BuilderChoice(parameters.list("only", SEPARATOR), parameters.list("except", SEPARATOR));
    }

    List<BuilderSpec> among(List<BuilderSpec> builders, BuilderTypes types, Problems problems)
            throws IOException, InterruptedException {
        checkNames(builders, problems);
        Set<Integer> wanted = matching("only", only, builders, types);
        Set<Integer> unwanted = matching("except", except, builders, types);
        List<BuilderSpec> chosen = IntStream.range(0, builders.size())
                .filter(i -> (only.isEmpty() || wanted.contains(i)) && !unwanted.contains(i))
                .mapToObj(builders::get)
                .toList();
        if (chosen.isEmpty() && !builders.isEmpty()) {
            throw new UForgeException("'except' leaves no builder to run. " + listing(builders));
        }
        return chosen;
    }

    /** Every builder's name is checked, since it decides which of them run. */
    private static void checkNames(List<BuilderSpec> builders, Problems problems) {
        Map<String, Integer> lines = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (BuilderSpec builder : builders) {
            Stack.Located name = builder.name();
            Integer earlier = name.text().isEmpty() ? null : lines.putIfAbsent(name.text(), name.line());
            String quoted = "'" + Text.oneLine(name.text()) + "'";
            if (earlier != null) {
                problems.add(
                        name.line(), quoted + " is also the name of the builder on line " + earlier + ". Rename one.");
            } else if (name.text().matches(POSITION)) {
                problems.add(name.line(), "The name " + quoted + " would be read as a position. Put a letter in it.");
            } else if (name.text().split(SEPARATOR, -1).length > 1) {
                problems.add(
                        name.line(),
                        "The name " + quoted + " would be read as several. Remove its commas and line breaks.");
            }
        }
    }

    /** A word that matches nothing is refused, since a misspelt 'except' would pay for an unwanted image. */
    private static Set<Integer> matching(
            String parameter, List<String> words, List<BuilderSpec> builders, BuilderTypes types)
            throws IOException, InterruptedException {
        Set<Integer> indexes = new HashSet<>();
        for (String word : words) {
            List<Integer> found = meantBy(word, builders, types);
            indexes.addAll(found);
            if (found.isEmpty()) {
                throw new UForgeException("'" + Text.oneLine(word) + "' in '" + parameter
                        + "' is not the name, the type or the position of a builder. " + listing(builders));
            }
        }
        return indexes;
    }

    /** A name means its builder alone, even if it is also the type of others. */
    private static List<Integer> meantBy(String word, List<BuilderSpec> builders, BuilderTypes types)
            throws IOException, InterruptedException {
        List<Integer> found = new ArrayList<>();
        for (int i = 0; i < builders.size(); i++) {
            BuilderSpec builder = builders.get(i);
            if (builder.name().text().equalsIgnoreCase(word)) {
                return List.of(i);
            }
            if (word.matches(POSITION)
                    ? Integer.parseInt(word) == i + 1
                    : types.covers(word, builder.type().text())) {
                found.add(i);
            }
        }
        return found;
    }

    private static String label(BuilderSpec builder) {
        String type = builder.type().text();
        return Text.oneLine(
                builder.name().text().isEmpty()
                        ? "'" + type + "'"
                        : "'" + builder.name().text() + "' (" + type + ")");
    }

    private static String listing(List<BuilderSpec> builders) {
        return builders.isEmpty()
                ? "The file has no builders."
                : IntStream.range(0, builders.size())
                        .mapToObj(i -> (i + 1) + " " + label(builders.get(i)))
                        .collect(Collectors.joining(", ", "The builders are: ", "."));
    }
}
