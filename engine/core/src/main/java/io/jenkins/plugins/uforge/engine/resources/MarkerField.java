package io.jenkins.plugins.uforge.engine.resources;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One field of a {@link Marker}: its key, and how its value is written. A value that is written as nothing is absent. */
public record MarkerField<T>(String key, Function<String, T> reader, Function<T, String> writer) {
    public static MarkerField<String> text(String key) {
        return new MarkerField<>(key, Function.identity(), Function.identity());
    }

    static MarkerField<Boolean> flag(String key) {
        return new MarkerField<>(key, text -> !text.isEmpty(), set -> set ? "1" : "");
    }

    /** Milliseconds since 1970, in base 36. */
    static MarkerField<Instant> time(String key) {
        return new MarkerField<>(
                key,
                text -> Instant.ofEpochMilli(text.matches("[0-9a-z]{1,11}") ? Long.parseLong(text, 36) : 0),
                time -> Long.toString(time.toEpochMilli(), 36));
    }

    static <E extends Enum<E>> MarkerField<E> choice(String key, E usual) {
        return new MarkerField<>(
                key,
                text -> Stream.of(usual.getDeclaringClass().getEnumConstants())
                        .filter(it -> it.name().equalsIgnoreCase(text))
                        .findFirst()
                        .orElse(usual),
                value -> value == usual ? "" : value.name().toLowerCase(Locale.ROOT));
    }

    /** Entries between commas. One that does not have that form is skipped. */
    static <E> MarkerField<List<E>> list(String key, String form, Function<String, E> read, Function<E, String> write) {
        return new MarkerField<>(
                key,
                text -> Stream.of(text.split(","))
                        .filter(it -> it.matches(form))
                        .map(read)
                        .toList(),
                entries -> entries.stream().map(write).collect(Collectors.joining(",")));
    }

    /** A list such as {@code 12:a1,9:b2}, which gives each image's ID a digest. */
    public static MarkerField<List<Map.Entry<String, String>>> images(String key) {
        return list(
                key,
                "\\d{1,19}:\\w+",
                entry -> Map.entry(entry.split(":")[0], entry.split(":")[1]),
                entry -> entry.getKey() + ":" + entry.getValue());
    }
}
