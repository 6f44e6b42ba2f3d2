package io.jenkins.plugins.uforge.engine.client;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded text for property tests, rich in what URLs, queries and XML treat specially. */
final class Texts {
    private static final List<String> PIECES = List.of(
            "a|Z|7| |+|%|%2F|&|=|#|?|/|\\|;|,|*|'|\"|(|)|.|..|~|@|:|<|>|&amp;|]]>|<!--|é|ß|日|😀|\u00a0|\u202e|&signature=x"
                    .split("\\|"));

    private Texts() {}

    static List<String> arbitrary(long seed) {
        Random random = new Random(seed);
        Stream<String> mixed = Stream.generate(() -> random.ints(2 + random.nextInt(8), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining()));
        return Stream.concat(PIECES.stream(), mixed.limit(150)).toList();
    }
}
