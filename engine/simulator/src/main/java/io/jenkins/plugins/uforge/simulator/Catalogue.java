package io.jenkins.plugins.uforge.simulator;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** What the organisation offers: systems and formats. */
final class Catalogue {
    static final String ORG_URI = "orgs/1";

    private final Settings settings;
    private final List<Distribution> distributions;
    private final List<Format> formats = Format.stock();
    private Instant modified;

    Catalogue(Settings settings) {
        this.settings = settings;
        modified = settings.now();
        int size = settings.packageCount();
        distributions = List.of(
                new Distribution(1, "CentOS", "7", Packaging.RPM, size),
                new Distribution(2, "Ubuntu", "18.04", Packaging.DEB, size),
                new Distribution(3, "Debian", "9", Packaging.DEB, size),
                new Distribution(4, "Windows", "Server2016", Packaging.NONE, 0));
    }

    List<Distribution> distributions() {
        return distributions;
    }

    Optional<Distribution> distribution(Predicate<Distribution> wanted) {
        return distributions.stream().filter(wanted).findFirst();
    }

    List<Format> formats() {
        return formats;
    }

    Optional<Format> format(String name) {
        return formats.stream().filter(format -> format.name().equals(name)).findFirst();
    }

    Instant modified() {
        return modified;
    }

    void changeFormat(String name, Function<Format, Format> change) {
        Format format = format(name).orElseThrow(() -> new IllegalArgumentException("No format is named " + name));
        formats.set(formats.indexOf(format), change.apply(format));
        // Last-Modified counts whole seconds, and must move even if the clock has not.
        modified = Collections.max(List.of(settings.now(), modified.plusSeconds(1)));
    }

    void release(String name, String version) {
        for (Distribution distribution : distributions) {
            Repository repository = distribution.repository();
            repository.newest(name).ifPresent(pkg -> repository.add(name, version, pkg.arch(), settings.now()));
        }
    }
}
