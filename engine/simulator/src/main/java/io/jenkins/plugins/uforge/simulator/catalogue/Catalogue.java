package io.jenkins.plugins.uforge.simulator.catalogue;

import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** What the user's organisations offer: systems and formats. */
public final class Catalogue {
    private final Settings settings;
    private final List<Organisation> organisations;
    private final List<Distribution> distributions = new ArrayList<>();
    private final List<Format> formats = new ArrayList<>();
    private Instant modified;

    public Catalogue(Settings settings) {
        this.settings = settings;
        modified = settings.now();
        // The default organisation comes last, to catch a client that takes the first match.
        organisations = settings.has(Quirk.SEVERAL_ORGANISATIONS)
                ? List.of(Organisation.PARTNERS, Organisation.DEMO)
                : List.of(Organisation.DEMO);
        for (Organisation organisation : organisations) {
            distributions.add(new Distribution(organisation, 1, "CentOS", "7", Packaging.RPM, settings));
            distributions.add(new Distribution(organisation, 2, "Ubuntu", "18.04", Packaging.DEB, settings));
            if (organisation == organisations.get(0)) {
                distributions.add(new Distribution(organisation, 3, "Debian", "9", Packaging.DEB, settings));
            }
            distributions.add(new Distribution(organisation, 4, "Windows", "Server2016", Packaging.NONE, settings));
            formats.addAll(Format.stock(organisation));
        }
    }

    public List<Organisation> organisations() {
        return organisations;
    }

    public List<Distribution> distributions() {
        return distributions;
    }

    /** The default organisation's, if several match. */
    public Optional<Distribution> distribution(Predicate<Distribution> wanted) {
        return distributions.stream().filter(wanted).min(Comparator.comparing(Distribution::organisation));
    }

    public List<Format> formats() {
        return formats;
    }

    /** The format that a request names, which must be one of this organisation's. */
    public Format format(Xml wanted, Organisation organisation) {
        String name = wanted.require("name");
        Format format = formats.stream()
                .filter(each ->
                        each.organisation() == organisation && each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid("No target format is named " + name));
        if (!wanted.text("uri").orElse(format.uri()).equals(format.uri())
                || wanted.number("dbId").orElse(format.id()) != format.id()) {
            throw Refusal.invalid(
                    "That is not the target format " + name + " of the organization " + organisation.title());
        }
        return format;
    }

    public Instant modified() {
        return modified;
    }

    public void changeFormat(String name, UnaryOperator<Format> change) {
        if (formats.stream().noneMatch(format -> format.name().equals(name))) {
            throw new IllegalArgumentException("No format is named " + name);
        }
        formats.replaceAll(format -> format.name().equals(name) ? change.apply(format) : format);
        // Last-Modified counts whole seconds, and must move even if the clock has not.
        modified = Collections.max(List.of(settings.now(), modified.plusSeconds(1)));
    }
}
