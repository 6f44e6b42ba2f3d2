package io.jenkins.plugins.uforge.simulator.query;

import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A parsed {@code query} parameter. */
public interface Fiql {
    boolean matches(Xml item);

    /** Patterns of which every match satisfies at least one, if the query narrows the field; for use with an index. */
    Optional<List<Glob>> patterns(String path);

    /** The one value that the field must have, if the query fixes it. */
    default Optional<String> exact(String path) {
        return patterns(path).filter(globs -> globs.size() == 1).flatMap(globs -> globs.get(0)
                .literal());
    }

    record Comparison(String field, Glob value, boolean equal) implements Fiql {
        @Override
        public boolean matches(Xml item) {
            return item.text(field).filter(value::matches).isPresent() == equal;
        }

        @Override
        public Optional<List<Glob>> patterns(String path) {
            return equal && field.equals(path) ? Optional.of(List.of(value)) : Optional.empty();
        }
    }

    record And(List<Fiql> terms) implements Fiql {
        @Override
        public boolean matches(Xml item) {
            return terms.stream().allMatch(term -> term.matches(item));
        }

        @Override
        public Optional<List<Glob>> patterns(String path) {
            return terms.stream().flatMap(term -> term.patterns(path).stream()).findFirst();
        }
    }

    record Or(List<Fiql> terms) implements Fiql {
        @Override
        public boolean matches(Xml item) {
            return terms.stream().anyMatch(term -> term.matches(item));
        }

        @Override
        public Optional<List<Glob>> patterns(String path) {
            List<Glob> all = new ArrayList<>();
            for (Fiql term : terms) {
                Optional<List<Glob>> some = term.patterns(path);
                if (some.isEmpty()) {
                    return some;
                }
                all.addAll(some.get());
            }
            return Optional.of(all);
        }
    }
}
