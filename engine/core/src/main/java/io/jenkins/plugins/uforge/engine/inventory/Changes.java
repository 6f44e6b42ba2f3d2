package io.jenkins.plugins.uforge.engine.inventory;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How one image differs from another. Only what is known of both is compared.
 *
 * @param whole whether that was all that shapes them
 */
public record Changes(List<Change> all, boolean whole) {
    private static final int HASH_DIGITS_SHOWN = 12;

    /** What happened to a setting, a package or a file. */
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

    /** {@code before} and {@code now} are values, versions, or a file's size and hash; empty where it is absent. */
    public record Change(Kind kind, String name, String before, String now) {}

    public static Changes between(Inventory before, Inventory now) {
        List<Change> all = new ArrayList<>();
        boolean settingsKnown = !before.settings().isEmpty() && !now.settings().isEmpty();
        boolean packagesKnown = !before.lacksPackages() && !now.lacksPackages();
        if (settingsKnown) {
            all.addAll(pair(
                    before.settings().entrySet(), now.settings().entrySet(), Map.Entry::getKey, Changes::ofSetting));
        }
        if (packagesKnown) {
            all.addAll(pair(
                    before.packages(),
                    now.packages(),
                    pkg -> pkg.name() + " (" + pkg.arch() + ")",
                    Changes::ofPackage));
        }
        if (!before.treeUnknown() && !now.treeUnknown()) {
            all.addAll(pair(
                    comparable(before, now), comparable(now, before), Inventory.UploadedFile::path, Changes::ofFile));
        }
        // Fingerprints of different lengths come from different releases, and differ whatever the images hold.
        boolean fingerprinted = !now.fingerprint().isEmpty()
                && now.fingerprint().length() == before.fingerprint().length();
        if (all.isEmpty() && fingerprinted && !now.fingerprint().equals(before.fingerprint())) {
            all.add(new Change(Kind.CHANGED, "A setting, or how something is installed", "", ""));
        }
        return new Changes(all, packagesKnown && (fingerprinted || settingsKnown));
    }

    /** Folders and links are known only of software whose upload was recorded with them. */
    private static List<Inventory.UploadedFile> comparable(Inventory own, Inventory other) {
        Set<String> filesOnly = other.tree().stream()
                .filter(file -> file.attributes().isEmpty())
                .map(Inventory.UploadedFile::software)
                .collect(Collectors.toSet());
        return own.tree().stream()
                .filter(file -> file.entry().isEmpty() || !filesOnly.contains(file.software()))
                .toList();
    }

    /** Such as "2 added, 1 upgraded". */
    public String summary() {
        Map<Kind, Long> counts =
                all.stream().collect(Collectors.groupingBy(Change::kind, TreeMap::new, Collectors.counting()));
        return all.isEmpty()
                ? (whole ? "no changes" : "no changes in what is known of both")
                : counts.entrySet().stream()
                        .map(count -> count.getValue() + " " + count.getKey().word())
                        .collect(Collectors.joining(", "));
    }

    /** It takes lists because an image may hold several packages of one name, such as kernels. */
    private interface Comparison<T> {
        Optional<Change> of(String name, List<T> before, List<T> now);
    }

    private static <T> List<Change> pair(
            Collection<T> before, Collection<T> now, Function<T, String> name, Comparison<T> comparison) {
        Map<String, List<T>> old = before.stream().collect(Collectors.groupingBy(name));
        Map<String, List<T>> current = now.stream().collect(Collectors.groupingBy(name));
        return Stream.concat(old.keySet().stream(), current.keySet().stream())
                .distinct()
                .sorted()
                .flatMap(key ->
                        comparison
                                .of(key, old.getOrDefault(key, List.of()), current.getOrDefault(key, List.of()))
                                .stream())
                .sorted(Comparator.comparing(Change::kind))
                .toList();
    }

    private static Optional<Change> ofSetting(
            String name, List<Map.Entry<String, String>> before, List<Map.Entry<String, String>> now) {
        return Optional.of(new Change(
                        presence(before, now).orElse(Kind.CHANGED),
                        name,
                        labels(before, Map.Entry::getValue),
                        labels(now, Map.Entry::getValue)))
                .filter(change -> !change.before().equals(change.now()));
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
        boolean attributed = Stream.concat(before.stream(), now.stream())
                .noneMatch(file -> file.attributes().isEmpty());
        Function<Inventory.UploadedFile, String> how = file -> attributed ? ", " + file.attributes() : "";
        Function<Inventory.UploadedFile, String> exact =
                file -> file.entry() + file.size() + " " + hash.apply(file) + how.apply(file);
        Function<Inventory.UploadedFile, String> shown = file -> content(file, hash.apply(file)) + how.apply(file);
        return Optional.of(new Change(
                        presence(before, now).orElse(Kind.CHANGED), path, labels(before, shown), labels(now, shown)))
                .filter(change -> !labels(before, exact).equals(labels(now, exact)));
    }

    private static String content(Inventory.UploadedFile file, String hash) {
        String digits = hash.substring(0, Math.min(HASH_DIGITS_SHOWN, hash.length()));
        return file.entry().isEmpty() ? (Text.bytes(file.size()) + " " + digits).strip() : file.entry();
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
