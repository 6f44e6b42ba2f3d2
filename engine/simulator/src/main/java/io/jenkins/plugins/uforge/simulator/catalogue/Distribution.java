package io.jenkins.plugins.uforge.simulator.catalogue;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** An operating system on offer. */
public final class Distribution {
    public static final String ARCH = "x86_64";
    public static final Instant RELEASED = Instant.parse("2017-09-01T00:00:00Z");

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

    public Organisation organisation() {
        return organisation;
    }

    public long id() {
        return id;
    }

    public String name() {
        return name;
    }

    public String version() {
        return version;
    }

    public String fullName() {
        return name + " " + version;
    }

    public String uri() {
        return "distributions/" + id;
    }

    public boolean isWindows() {
        return packaging == Packaging.NONE;
    }

    /** Some of the groups that a fresh installation has. */
    public List<String> groups() {
        String own =
                packaging == Packaging.DEB ? "backup dip nogroup plugdev staff sudo www-data" : "ftp lock nobody wheel";
        return List.of(("adm audio daemon disk root systemd-journal users video " + own).split(" "));
    }

    /** Filled on first use, since most tests touch one distribution or none. */
    public Repository repository() {
        if (repository == null) {
            repository = new Repository(uri(), packaging, settings.packageCount());
        }
        return repository;
    }

    public List<StandardProfile> profiles() {
        long first = id * 10;
        if (isWindows()) {
            return List.of(new StandardProfile(first, this, "Standard Full Edition", List.of(), true));
        }
        List<StandardProfile> profiles = new ArrayList<>();
        if (settings.has(Quirk.INACTIVE_PROFILES)) {
            profiles.add(new StandardProfile(first + 3, this, "Minimal", List.of("bash"), false));
            profiles.add(new StandardProfile(first + 4, this, "Legacy", List.of("bash"), false));
        }
        profiles.add(new StandardProfile(first, this, "Minimal Desktop", minimalAnd(StockPackages.DESKTOP), true));
        profiles.add(new StandardProfile(first + 1, this, "Minimal", StockPackages.MINIMAL, true));
        profiles.add(new StandardProfile(first + 2, this, "Server", minimalAnd(StockPackages.SERVER), true));
        return profiles;
    }

    public Optional<StandardProfile> profile(Predicate<StandardProfile> wanted) {
        return profiles().stream().filter(wanted).findFirst();
    }

    private static List<String> minimalAnd(List<String> more) {
        return Stream.concat(StockPackages.MINIMAL.stream(), more.stream()).toList();
    }

    public Xml toXml() {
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
