package io.jenkins.plugins.uforge.simulator.query;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Items by name, so that an exact or prefix search costs what it finds rather than what there is. */
public final class NameIndex<T> {
    private final NavigableMap<String, List<T>> items = new TreeMap<>();

    public void add(String name, T item) {
        items.computeIfAbsent(name, key -> new ArrayList<>(3)).add(item);
    }

    public void remove(String name, T item) {
        items.computeIfPresent(name, (key, named) -> named.remove(item) && named.isEmpty() ? null : named);
    }

    public List<T> named(String name) {
        return items.getOrDefault(name, List.of());
    }

    public List<String> names() {
        return List.copyOf(items.keySet());
    }

    public List<T> matching(List<Glob> patterns) {
        Set<String> names = new TreeSet<>();
        for (Glob pattern : patterns) {
            String prefix = pattern.prefix();
            pattern.literal()
                    .map(Stream::of)
                    .orElseGet(() -> items.tailMap(prefix).keySet().stream().takeWhile(name -> name.startsWith(prefix)))
                    .filter(pattern::matches)
                    .forEach(names::add);
        }
        return names.stream().flatMap(name -> named(name).stream()).toList();
    }
}
