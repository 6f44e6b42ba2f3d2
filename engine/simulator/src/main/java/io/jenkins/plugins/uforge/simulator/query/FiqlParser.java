package io.jenkins.plugins.uforge.simulator.query;

import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Parses {@code ==}, {@code !=}, {@code ;}, {@code ,}, brackets and quotes. No source shows an escape, so none works. */
final class FiqlParser {
    private static final Pattern COMPARISON =
            Pattern.compile("([A-Za-z][\\w.]*)([=!])=(?:'([^']*)'|\"([^\"]*)\"|([^;,()'\"\\s]+))");
    private static final int MAX_DEPTH = 32;

    private final String text;
    private final Settings settings;
    private int position;

    private FiqlParser(String text, Settings settings) {
        this.text = text;
        this.settings = settings;
    }

    static Fiql parse(String text, Settings settings) {
        FiqlParser parser = new FiqlParser(text, settings);
        Fiql query = parser.or(0);
        if (parser.position < text.length()) {
            throw parser.malformed();
        }
        return query;
    }

    private Fiql or(int depth) {
        List<Fiql> terms = new ArrayList<>();
        do {
            terms.add(and(depth));
        } while (take(','));
        if (terms.size() > 1 && settings.has(Quirk.FIQL_OR_REFUSED)) {
            throw malformed();
        }
        return new Fiql.Or(terms.size() > 1 && settings.has(Quirk.FIQL_OR_LITERAL) ? List.of() : terms);
    }

    private Fiql and(int depth) {
        List<Fiql> terms = new ArrayList<>();
        do {
            terms.add(take('(') ? group(depth + 1) : comparison());
        } while (take(';'));
        return terms.size() == 1 ? terms.get(0) : new Fiql.And(terms);
    }

    private Fiql group(int depth) {
        if (depth > MAX_DEPTH) {
            throw malformed();
        }
        Fiql inner = or(depth);
        if (!take(')')) {
            throw malformed();
        }
        return inner;
    }

    private Fiql comparison() {
        Matcher match = COMPARISON.matcher(text).region(position, text.length());
        if (!match.lookingAt()) {
            throw malformed();
        }
        position = match.end();
        String field = match.group(1).replace('.', '/');
        String value = Stream.of(match.group(3), match.group(4), match.group(5))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
        if (field.equals("name") && settings.has(Quirk.FIQL_NAME_SUBSTRING)) {
            value = "*" + value + "*";
        }
        return new Fiql.Comparison(
                field,
                new Glob(value, settings.has(Quirk.FIQL_IGNORES_CASE) || settings.has(Quirk.OWN_NAMES_UPPER_CASE)),
                match.group(2).equals("="));
    }

    private boolean take(char expected) {
        boolean found = position < text.length() && text.charAt(position) == expected;
        if (found) {
            position++;
        }
        return found;
    }

    private Refusal malformed() {
        return Refusal.invalid("The query is not valid at character " + (position + 1) + ": " + text);
    }
}
