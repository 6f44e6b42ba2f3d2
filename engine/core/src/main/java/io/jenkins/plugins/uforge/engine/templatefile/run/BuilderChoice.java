package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.templatefile.pack.BuilderSpec;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The step's {@code only} and {@code except}: types of builders, or their positions from 1. */
record BuilderChoice(List<String> only, List<String> except) implements Serializable {
    static BuilderChoice from(Parameters parameters) {
        return new BuilderChoice(parameters.list("only", ",|\\R"), parameters.list("except", ",|\\R"));
    }

    List<BuilderSpec> among(List<BuilderSpec> builders, BuilderTypes types) throws IOException, InterruptedException {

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

    /** A word that matches nothing is refused, since a misspelt 'except' would pay for an unwanted image. */
    private static Set<Integer> matching(
            String parameter, List<String> words, List<BuilderSpec> builders, BuilderTypes types)
            throws IOException, InterruptedException {
        Set<Integer> indexes = new HashSet<>();
        for (String word : words) {
            List<Integer> found = new ArrayList<>();
            for (int i = 0; i < builders.size(); i++) {
                String type = builders.get(i).type().text();
                if (word.matches("\\d{1,9}") ? Integer.parseInt(word) == i + 1 : types.covers(word, type)) {
                    found.add(i);
                }
            }
            indexes.addAll(found);
            if (found.isEmpty()) {
                throw new UForgeException("'" + Text.oneLine(word) + "' in '" + parameter
                        + "' is neither the type nor the position of a builder. " + listing(builders));
            }
        }
        return indexes;
    }

    private static String listing(List<BuilderSpec> builders) {
        return builders.isEmpty()
                ? "The file has no builders."
                : IntStream.range(0, builders.size())
                        .mapToObj(i -> (i + 1) + " '" + builders.get(i).type().text() + "'")
                        .collect(Collectors.joining(", ", "The builders are: ", "."));
    }
}
