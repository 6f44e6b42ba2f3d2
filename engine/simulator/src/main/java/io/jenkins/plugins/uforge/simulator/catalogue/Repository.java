package io.jenkins.plugins.uforge.simulator.catalogue;

import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.query.NameIndex;
import io.jenkins.plugins.uforge.simulator.xml.Values;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The packages of one distribution. */
public final class Repository {
    /** The newest build is in the middle, as real servers list builds in no useful order. */
    private static final List<Build> BUILDS = List.of(
            new Build("1.1.0", Instant.parse("2018-06-01T00:00:00Z")),
            new Build("1.2.0", Instant.parse("2019-03-01T00:00:00Z")),
            new Build("1.0.0", Instant.parse("2017-09-01T00:00:00Z")));

    private static final Comparator<PackageBuild> BY_AGE =
            Comparator.comparing(PackageBuild::built).thenComparing(PackageBuild::id);

    private record Build(String version, Instant date) {}

    private final String parentUri;
    private final Packaging packaging;
    private final List<PackageBuild> packages = new ArrayList<>();
    private final NameIndex<PackageBuild> index = new NameIndex<>();
    private Instant lastBuilt = Instant.EPOCH;

    Repository(String parentUri, Packaging packaging, int size) {
        this.parentUri = parentUri;
        this.packaging = packaging;
        if (packaging != Packaging.NONE) {
            StockPackages.names().forEach(this::addBuilds);
            for (int number = 1; packages.size() < size; number++) {
                addBuilds(StockPackages.filler(number));
            }
        }
    }

    private void addBuilds(String name) {
        String arch = StockPackages.ANY_ARCH.contains(name) ? packaging.anyArch() : packaging.nativeArch();
        for (Build build : BUILDS) {
            if (StockPackages.MULTI_ARCH.contains(name)) {
                add(name, build.version(), packaging.foreignArch(), build.date().plus(Duration.ofDays(1)), false);
            }
            add(name, build.version(), arch, build.date(), false);
        }
    }

    public void add(String name, String version, String arch, Instant built, boolean security) {
        PackageBuild pkg = new PackageBuild(
                packages.size() + 1L, parentUri, name, version, arch, packaging.name(), built, security);
        lastBuilt = built.isAfter(lastBuilt) ? built : lastBuilt;
        packages.add(pkg);
        index.add(name, pkg);
    }

    public List<PackageBuild> all() {
        return packages;
    }

    public NameIndex<PackageBuild> index() {
        return index;
    }

    public Optional<PackageBuild> byId(long id) {
        return id >= 1 && id <= packages.size() ? Optional.of(packages.get((int) id - 1)) : Optional.empty();
    }

    public PackageBuild byUri(String uri) {
        return Optional.of(uri.substring(uri.lastIndexOf('/') + 1))
                .filter(Values::isNumber)
                .flatMap(id -> byId(Long.parseLong(id)))
                .filter(pkg -> pkg.uri().equals(uri))
                .orElseThrow(() -> Refusal.invalid(uri + " is not a package of " + parentUri));
    }

    /** The newest build that runs natively. */
    public Optional<PackageBuild> newest(String name) {
        return index.named(name).stream()
                .filter(pkg -> !pkg.arch().equals(packaging.foreignArch()))
                .max(BY_AGE);
    }

    /** The build of this package that was current at the date, or its first if none was. */
    public PackageBuild currentAt(PackageBuild pkg, Instant date) {
        List<PackageBuild> builds = index.named(pkg.name()).stream()
                .filter(build -> build.arch().equals(pkg.arch()))
                .toList();
        return builds.stream()
                .filter(build -> !build.built().isAfter(date))
                .max(BY_AGE)
                .orElseGet(() -> Collections.min(builds, BY_AGE));
    }

    public boolean hasBuildsAfter(Instant date) {
        return lastBuilt.isAfter(date);
    }

    /** The builds of this package that came after it, up to the date, oldest first. */
    public List<PackageBuild> buildsAfter(PackageBuild pkg, Instant date) {
        return index.named(pkg.name()).stream()
                .filter(build -> build.arch().equals(pkg.arch())
                        && BY_AGE.compare(build, pkg) > 0
                        && !build.built().isAfter(date))
                .sorted(BY_AGE)
                .toList();
    }

    /** Keeps the newest of each group. */
    public static Collection<PackageBuild> latest(
            Collection<PackageBuild> builds, Function<PackageBuild, String> group) {
        Map<String, PackageBuild> latest = new LinkedHashMap<>();
        builds.forEach(pkg -> latest.merge(group.apply(pkg), pkg, (a, b) -> BY_AGE.compare(a, b) > 0 ? a : b));
        return latest.values();
    }
}
