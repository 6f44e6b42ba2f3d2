package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Fiql;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds packages in a system's repository. */
public record PackageSearch(UForgeClient client, Element system) {
    /** Keeps a URL well below the 8 KiB that proxies allow. */
    private static final int BATCH = 50;

    private static final int MOST_SUGGESTED = 20;
    private static final int MOST_CANDIDATES = 1_000;

    /** The newest packages whose names match a pattern in which {@code *} is the wildcard. */
    public List<Element> matching(String pattern) throws IOException, InterruptedException {
        Pattern exact = Pattern.compile(
                Stream.of(pattern.split("\\*+", -1)).map(Pattern::quote).collect(Collectors.joining(".*")),
                Pattern.CASE_INSENSITIVE);
        return search(Fiql.like("name", pattern), true).stream()
                .filter(pkg -> exact.matcher(pkg.name()).matches())
                .toList();
    }

    /** Every build of a package, for any architecture. */
    public List<Element> builds(String name) throws IOException, InterruptedException {
        return Names.matching(name, search(Fiql.like("name", name), false), Element::name);
    }

    /** The URIs of the names that the repository has for this architecture. */
    public Map<String, String> find(List<String> names) throws IOException, InterruptedException {
        Map<String, String> uris = new HashMap<>();
        // No source says that the server knows "or". Whatever a batch misses is asked for singly.
        for (int from = 0; from < names.size(); from += BATCH) {
            List<String> batch = names.subList(from, Math.min(names.size(), from + BATCH));
            try {
                collect(batch, search(Fiql.anyName(batch), true), uris);
            } catch (ApiException e) {
                if (e.status() == 401 || e.status() == 403) {
                    throw e;
                }
                break;
            }
        }
        for (String name : names) {
            if (!uris.containsKey(name)) {
                // The latest build may be another architecture's, so this time all builds are asked for.
                collect(List.of(name), search(Fiql.like("name", name), false), uris);
            }
        }
        return uris;
    }

    /** A sentence that lists unknown names, with near matches. */
    public String describeUnknown(List<String> names) throws IOException, InterruptedException {
        List<String> entries = new ArrayList<>();
        for (String name : names) {
            List<String> near = entries.size() < MOST_SUGGESTED ? near(name) : List.of();
            entries.add("'" + name + "'" + (near.isEmpty() ? "" : " (near: " + String.join(", ", near) + ")"));
        }
        return "Unknown " + (names.size() == 1 ? "package" : "packages") + " in " + Catalogue.label(system) + ": "
                + String.join(", ", entries) + ".";
    }

    /** A typing error seldom spoils both ends of a name. */
    private List<String> near(String name) throws IOException, InterruptedException {
        String lower = name.toLowerCase(Locale.ROOT);
        Set<String> candidates = new HashSet<>();
        int third = Math.min(lower.length(), Math.max(2, lower.length() / 3));
        for (String pattern : List.of(lower.substring(0, third) + "*", "*" + lower.substring(lower.length() - third))) {
            Resource page = packages(Fiql.like("name", pattern), true).with("count", Integer.toString(MOST_CANDIDATES));
            client.get(page).all("pkgs/pkg").forEach(pkg -> candidates.add(pkg.name()));
        }
        candidates.remove(name);
        return Names.near(name, candidates);
    }

    private void collect(List<String> names, List<Element> rows, Map<String, String> uris) {
        Map<String, List<Element>> byName =
                rows.stream().filter(pkg -> fit(pkg) > 0).collect(Collectors.groupingBy(Element::name));
        for (String name : names) {
            byName.getOrDefault(name, List.of()).stream()
                    .max(Comparator.comparingInt(this::fit).thenComparing(pkg -> pkg.text("pkgBuildDate")))
                    .ifPresent(pkg -> uris.put(name, pkg.uri()));
        }
    }

    /** 2 for the system's own architecture, 1 for any, 0 for another. */
    private int fit(Element pkg) {
        String own = system.text("arch");
        if (pkg.text("arch")
                .matches(
                        own.equals("x86_64")
                                ? "x86_64|amd64"
                                : own.matches("i\\d86") ? "i\\d86" : Pattern.quote(own))) {
            return 2;
        }
        return pkg.text("arch").matches("noarch|all|") ? 1 : 0;
    }

    private List<Element> search(String query, boolean latestOnly) throws IOException, InterruptedException {
        return client.list(packages(query, latestOnly), "pkgs/pkg");
    }

    private Resource packages(String query, boolean latestOnly) {
        return Resource.of("distributions", system.id(), "pkgs")
                .with("query", query)
                .with("latestOnly", Boolean.toString(latestOnly));
    }
}
