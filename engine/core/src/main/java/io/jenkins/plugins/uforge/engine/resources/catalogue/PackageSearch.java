package io.jenkins.plugins.uforge.engine.resources.catalogue;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Fiql;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds packages in a system's repository. */
public record PackageSearch(UForgeClient client, StoredSystem system) {
    /** Keeps a URL well below the 8 KiB that proxies allow. */
    private static final int BATCH = 50;

    private static final int MOST_SUGGESTED = 20;
    private static final int MOST_CANDIDATES = 1_000;

    private static final Pattern VERSION_START = Pattern.compile("(?<=.)[-_@:]\\d");
    private static final Pattern PIN = Pattern.compile(
            "[<>=]|[.:_](?:i\\d86|x86_64|amd64|noarch|all|aarch64|arm64|armhf|ppc64le|s390x)(?:\\.rpm|\\.deb)?$");

    /** The newest packages whose names match a pattern in which {@code *} is the wildcard. */
    public List<StoredPackage> matching(String pattern) throws IOException, InterruptedException {
        Pattern exact = Pattern.compile(
                Stream.of(pattern.split("\\*+", -1)).map(Pattern::quote).collect(Collectors.joining(".*")),
                Pattern.CASE_INSENSITIVE);
        return search(Fiql.like("name", pattern), true).stream()
                .filter(pkg -> exact.matcher(pkg.name()).matches())
                .toList();
    }

    /** Every build of a package, for any architecture. */
    public List<StoredPackage> builds(String name) throws IOException, InterruptedException {
        return Names.matching(name, search(Fiql.like("name", name), false), StoredPackage::name);
    }

    /** The URIs of the names that the repository has for this architecture. */
    public Map<String, String> find(List<String> names) throws IOException, InterruptedException {
        Map<String, String> uris = new HashMap<>();
        inBatches(names, batch -> collect(batch, Fiql.anyName(batch), true, uris));
        for (String name : names) {
            if (!uris.containsKey(name)) {
                // The latest build may be another architecture's, so this time all builds are asked for.
                collect(List.of(name), Fiql.like("name", name), false, uris);
            }
        }
        return uris;
    }

    /** The latest builds of those packages, and perhaps earlier ones. */
    public List<StoredPackage> latest(List<StoredPackage> packages) throws IOException, InterruptedException {
        List<StoredPackage> rows = inBatches(
                packages.stream().map(StoredPackage::name).distinct().toList(),
                batch -> search(Fiql.anyName(batch), true));
        Map<String, List<StoredPackage>> byName = rows.stream().collect(Collectors.groupingBy(StoredPackage::name));
        for (StoredPackage pkg : packages) {
            if (byName.getOrDefault(pkg.name(), List.of()).stream().noneMatch(row -> row.isSamePackageAs(pkg))) {
                rows.addAll(builds(pkg.name()));
            }
        }
        return rows;
    }

    /** The types of a build's errata; empty if the server has none, or will not say. */
    public List<String> errataTypes(StoredPackage build) throws IOException, InterruptedException {
        try {
            return client
                    .get(Resource.of("distributions", system.id(), "pkgs", build.id(), "updateinfo"))
                    .all("pkgUpdateInfoList/pkgUpdateInfo")
                    .stream()
                    .map(erratum -> erratum.text("type"))
                    .toList();
        } catch (ApiException e) {
            return List.of();
        }
    }

    /** A sentence that lists unknown names, with near matches. */
    public String describeUnknown(List<String> names) throws IOException, InterruptedException {
        List<String> entries = new ArrayList<>();
        List<String> pinned = new ArrayList<>();
        boolean groups = false;
        for (String name : names) {
            boolean explained = entries.size() < MOST_SUGGESTED;
            List<String> near = List.of();
            if (name.matches("@.*|.*\\^")) {
                groups = true;
            } else if (explained && looksPinned(name)) {
                pinned.add(name);
            } else if (explained) {
                near = near(name);
            }
            entries.add("'" + name + "'" + (near.isEmpty() ? "" : " (near: " + String.join(", ", near) + ")"));
        }
        return "Unknown " + (names.size() == 1 ? "package" : "packages") + " in " + system.label() + ": "
                + String.join(", ", entries) + "."
                + (groups
                        ? " UForge adds no groups of packages. Name the packages that 'yum groupinfo' or 'tasksel --task-packages' lists, or choose a 'profile' that has them."
                        : "")
                + (pinned.isEmpty()
                        ? ""
                        : " " + Names.quoted(pinned) + (pinned.size() == 1 ? " looks" : " look")
                                + " pinned to a version or an architecture. Give the name alone, or pin the package in a base template and start from that with 'base' on uforgeCreateTemplate.");
    }

    private interface BatchQuery {
        List<StoredPackage> ask(List<String> names) throws IOException, InterruptedException;
    }

    /** Asks for many names in each query. The server may not know "or", so callers ask singly for what this misses. */
    private static List<StoredPackage> inBatches(List<String> names, BatchQuery query)
            throws IOException, InterruptedException {
        List<StoredPackage> rows = new ArrayList<>();
        Fiql.ifUnderstood(() -> {
            for (int from = 0; from < names.size(); from += BATCH) {
                rows.addAll(query.ask(names.subList(from, Math.min(names.size(), from + BATCH))));
            }
            return rows;
        });
        return rows;
    }

    /** Names such as java-1.8.0-openjdk hold versions too, so a plain version counts only after a package's name. */
    private boolean looksPinned(String name) throws IOException, InterruptedException {
        List<String> stems = VERSION_START
                .matcher(name)
                .results()
                .map(version -> name.substring(0, version.start()))
                .toList();
        return PIN.matcher(name).find() || !find(stems).isEmpty();
    }

    /** Searches by the start and by the end of the name, since a typing error seldom affects both. */
    private List<String> near(String name) throws IOException, InterruptedException {
        String lower = name.toLowerCase(Locale.ROOT);
        Set<String> candidates = new HashSet<>();
        int third = Math.min(lower.length(), Math.max(2, lower.length() / 3));
        for (String pattern : List.of(lower.substring(0, third) + "*", "*" + lower.substring(lower.length() - third))) {
            Resource page = packages(Fiql.like("name", pattern), true).with("count", Integer.toString(MOST_CANDIDATES));
            client.get(page).all(StoredPackage.LIST).forEach(pkg -> candidates.add(pkg.name()));
        }
        candidates.remove(name);
        return Names.near(name, candidates);
    }

    /** Stops paging once every name is there. A name in another case counts only if no page has the exact one. */
    private List<StoredPackage> collect(List<String> names, String query, boolean latestOnly, Map<String, String> uris)
            throws IOException, InterruptedException {
        List<StoredPackage> rows =
                fitting(client.list(packages(query, latestOnly), StoredPackage.LIST, listed -> fitting(listed).stream()
                        .map(StoredPackage::name)
                        .collect(Collectors.toSet())
                        .containsAll(names)));
        Map<String, List<StoredPackage>> byName = rows.stream().collect(Collectors.groupingBy(StoredPackage::name));
        for (String name : names) {
            List<String> spellings = Names.matching(name, byName.keySet(), Function.identity());
            if (spellings.size() == 1) {
                uris.put(
                        name,
                        Collections.max(
                                        byName.get(spellings.get(0)),
                                        Comparator.comparingInt((StoredPackage pkg) -> pkg.fit(system))
                                                .thenComparing(StoredPackage.OLDEST_FIRST))
                                .uri());
            }
        }
        return rows;
    }

    private List<StoredPackage> fitting(List<Element> rows) {
        return StoredPackage.allOf(rows).stream()
                .filter(pkg -> pkg.fit(system) > 0)
                .toList();
    }

    private List<StoredPackage> search(String query, boolean latestOnly) throws IOException, InterruptedException {
        return StoredPackage.allOf(client.list(packages(query, latestOnly), StoredPackage.LIST));
    }

    private Resource packages(String query, boolean latestOnly) {
        return Resource.of("distributions", system.id(), "pkgs")
                .with("query", query)
                .with("latestOnly", Boolean.toString(latestOnly));
    }
}
