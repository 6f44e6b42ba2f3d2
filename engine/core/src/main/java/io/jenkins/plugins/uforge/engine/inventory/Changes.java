package io.jenkins.plugins.uforge.engine.inventory;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How one image's packages and files differ from another's. */
public record Changes(List<Change> all) {
    private static final int HASH_DIGITS_SHOWN = 12;

    /** What happened to a package or a file. */
    public enum Kind {
        ADDED,
        REMOVED,
        UPGRADED,
        DOWNGRADED,
        CHANGED;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** {@code before} and {@code now} are versions, or a file's size and hash; empty where it is absent. */
    public record Change(Kind kind, String name, String before, String now) {}

    public static Changes between(Inventory before, Inventory now) {
        return new Changes(Stream.concat(
                        pair(
                                before.packages(),
                                now.packages(),
                                pkg -> pkg.name() + " (" + pkg.arch() + ")",
                                Changes::ofPackage),
                        pair(before.files(), now.files(), Inventory.UploadedFile::path, Changes::ofFile))
                .sorted(Comparator.comparing(Change::kind))
                .toList());
    }

    /** Such as "2 added, 1 upgraded". */
    public String summary() {
        Map<Kind, Long> counts =
                all.stream().collect(Collectors.groupingBy(Change::kind, TreeMap::new, Collectors.counting()));
        return all.isEmpty()
                ? "no changes"
                : counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey().word())
                        .collect(Collectors.joining(", "));
    }

    /** It takes lists because an image may hold several packages of one name, such as kernels. */
    private interface Comparison<T> {
        Optional<Change> of(String name, List<T> before, List<T> now);
    }

    private static <T> Stream<Change> pair(
            List<T> before, List<T> now, Function<T, String> name, Comparison<T> comparison) {
        Map<String, List<T>> old = before.stream().collect(Collectors.groupingBy(name));
        Map<String, List<T>> current = now.stream().collect(Collectors.groupingBy(name));
        return Stream.concat(old.keySet().stream(), current.keySet().stream())
                .distinct()
                .sorted()
                .flatMap(key ->
                        comparison
                                .of(key, old.getOrDefault(key, List.of()), current.getOrDefault(key, List.of()))
                                .stream());
    }

    private static Optional<Change> ofPackage(
            String name, List<Inventory.OsPackage> before, List<Inventory.OsPackage> now) {
        String old = labels(before, Versions::label);
        String current = labels(now, Versions::label);
        Kind kind = presence(before, now).orElseGet(() -> {
            int order = Versions.ORDER.compare(
                    Collections.max(now, Versions.ORDER), Collections.max(before, Versions.ORDER));
            return order == 0 ? Kind.CHANGED : order > 0 ? Kind.UPGRADED : Kind.DOWNGRADED;
        });
        return Optional.of(new Change(kind, name, old, current))
                .filter(change -> !old.equals(current) || before.size() != now.size());
    }

    /** Only what is known of both sides is compared, so that a missing hash is no change. */
    private static Optional<Change> ofFile(
            String path, List<Inventory.UploadedFile> before, List<Inventory.UploadedFile> now) {
        Function<Inventory.UploadedFile, String> hash = Stream.<Function<Inventory.UploadedFile, String>>of(
                        Inventory.UploadedFile::sha256, Inventory.UploadedFile::md5)
                .filter(kind ->
                        Stream.concat(before.stream(), now.stream()).map(kind).noneMatch(String::isEmpty))
                .findFirst()
                .orElse(file -> "");
        Function<Inventory.UploadedFile, String> exact = file -> file.size() + " " + hash.apply(file);
        Function<Inventory.UploadedFile, String> shown = file -> (Text.bytes(file.size()) + " "
                        + hash.apply(file)
                                .substring(
                                        0,
                                        Math.min(
                                                HASH_DIGITS_SHOWN,
                                                hash.apply(file).length())))
                .strip();
        return Optional.of(new Change(
                        presence(before, now).orElse(Kind.CHANGED), path, labels(before, shown), labels(now, shown)))
                .filter(change -> !labels(before, exact).equals(labels(now, exact)));
    }

    private static Optional<Kind> presence(List<?> before, List<?> now) {
        return before.isEmpty()
                ? Optional.of(Kind.ADDED)
                : now.isEmpty() ? Optional.of(Kind.REMOVED) : Optional.empty();
    }

    private static <T> String labels(List<T> items, Function<T, String> label) {
        return items.stream().map(label).sorted().collect(Collectors.joining(", "));
    }
}
