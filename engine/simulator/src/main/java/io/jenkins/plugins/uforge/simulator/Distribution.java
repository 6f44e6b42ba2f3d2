package io.jenkins.plugins.uforge.simulator;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** An operating system on offer. */
final class Distribution {
    static final String ARCH = "x86_64";
    static final Instant RELEASED = Instant.parse("2017-09-01T00:00:00Z");

    private final Organisation organisation;
    private final long id;
    private final String name;
    private final String version;
    private final Packaging packaging;
    private final Settings settings;

    @CheckForNull
    private Repository repository;

    Distribution(
            Organisation organisation,
            int number,
            String name,
            String version,
            Packaging packaging,
            Settings settings) {
        this.organisation = organisation;
        this.id = organisation.idOf(number);
        this.name = name;
        this.version = version;
        this.packaging = packaging;
        this.settings = settings;
    }

    Organisation organisation() {
        return organisation;
    }

    long id() {
        return id;
    }

    String name() {
        return name;
    }

    String version() {
        return version;
    }

    String fullName() {
        return name + " " + version;
    }

    String uri() {
        return "distributions/" + id;
    }

    boolean isWindows() {
        return packaging == Packaging.NONE;
    }

    /** Filled on first use, since most tests touch one distribution or none. */
    Repository repository() {
        if (repository == null) {
            repository = new Repository(uri(), packaging, settings.packageCount());
        }
        return repository;
    }

    List<Profile> profiles() {
        long first = id * 10;
        if (isWindows()) {
            return List.of(new Profile(first, this, "Standard Full Edition", List.of(), true));
        }
        List<Profile> profiles = new ArrayList<>();
        if (settings.has(Quirk.INACTIVE_PROFILES)) {
            profiles.add(new Profile(first + 3, this, "Minimal", List.of("bash"), false));
            profiles.add(new Profile(first + 4, this, "Legacy", List.of("bash"), false));
        }
        profiles.add(new Profile(first, this, "Minimal Desktop", minimalAnd(StockPackages.DESKTOP), true));
        profiles.add(new Profile(first + 1, this, "Minimal", StockPackages.MINIMAL, true));
        profiles.add(new Profile(first + 2, this, "Server", minimalAnd(StockPackages.SERVER), true));
        return profiles;
    }

    Optional<Profile> profile(Predicate<Profile> wanted) {
        return profiles().stream().filter(wanted).findFirst();
    }

    private static List<String> minimalAnd(List<String> more) {
        return Stream.concat(StockPackages.MINIMAL.stream(), more.stream()).toList();
    }

    Xml toXml() {
        return Xml.of("distribution")
                .add("dbId", id)
                .add("active", true)
                .add("arch", ARCH)
                .add("basePkgsUri", uri() + "/pkgs")
                .add("baseProfilesUri", uri() + "/profiles")
                .add("family", isWindows() ? "windows" : "linux")
                .add("name", name)
                .add("parentUri", organisation.uri())
                .add("pkgType", isWindows() ? null : packaging)
                .add("releaseDate", RELEASED)
                .add("uri", uri())
                .add("version", version)
                .add("visible", true);
    }
}
