package io.jenkins.plugins.uforge.engine.workflow.check;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.catalogue.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.catalogue.PackageSearch;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredPackage;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredSystem;
import io.jenkins.plugins.uforge.engine.resources.catalogue.TargetFormat;
import io.jenkins.plugins.uforge.engine.resources.cloud.CloudAccounts;
import io.jenkins.plugins.uforge.engine.resources.profile.OsProfiles;
import io.jenkins.plugins.uforge.engine.targets.Format;
import io.jenkins.plugins.uforge.engine.workflow.check.Scratch.Key;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What the server offers. The answers also choose the system, format and package that the check works with. */
final class CatalogueQuestions {
    /** Small, and in every Linux repository, but seldom all in a minimal profile. */
    private static final List<String> PACKAGES = List.of("tree", "zip", "nano", "unzip", "wget");

    /** Every Linux system has these, and has had updates for them. */
    private static final List<String> OFTEN_UPDATED = List.of("openssl", "bash");

    /** Archives need no disk to be built, and can be looked into. */
    private static final List<String> CHEAPEST_FIRST = List.of("targz", "lxc", "qcow2", "raw");

    private CatalogueQuestions() {}

    static Finding system(Session session, Scratch scratch) throws IOException, InterruptedException {
        Catalogue.Organisation organisation = new Catalogue(session.client()).organisation(scratch.get(Key.ORG));
        Catalogue catalogue = new Catalogue(session.client()).in(organisation);
        List<StoredSystem> systems = catalogue.systems().stream()
                .sorted(Comparator.comparing(StoredSystem::isWindows)
                        .thenComparing(catalogue::isOfAnotherOrganisation)
                        .thenComparing(system -> !system.arch().equals(Catalogue.DEFAULT_ARCH)))
                .toList();
        StoredSystem system = StoredSystem.narrow(
                        systems, scratch.get(Key.OS), scratch.get(Key.OS_VERSION), scratch.get(Key.ARCH))
                .get(0);
        String profile =
                scratch.get(Key.PROFILE).isEmpty() ? smallestProfile(catalogue, system) : scratch.get(Key.PROFILE);
        scratch.set(Key.PROFILE, catalogue.profile(system, profile).name());
        scratch.set(Key.OS, system.name());
        scratch.set(Key.OS_VERSION, system.version());
        scratch.set(Key.ARCH, system.arch());
        // A past date with a time of day shows whether the server keeps that time.
        Instant yesterday = session.time()
                .instant()
                .truncatedTo(ChronoUnit.DAYS)
                .minus(Duration.ofHours(13).plusSeconds(5));
        scratch.set(Key.UPDATE_TO, scratch.isLinux() ? yesterday.toString() : "");
        return Finding.ok("Checking with " + system.label() + ", " + scratch.get(Key.PROFILE) + ", in the organisation "
                + organisation.name());
    }

    private static String smallestProfile(Catalogue catalogue, StoredSystem system)
            throws IOException, InterruptedException {
        return catalogue.profiles(system).stream()
                .min(Comparator.comparing((StoredSystem.Profile profile) ->
                                !profile.name().equalsIgnoreCase("Minimal"))
                        .thenComparing(StoredSystem.Profile::size))
                .map(StoredSystem.Profile::name)
                .orElse("");
    }

    static Finding formats(Session session, Scratch scratch) throws IOException, InterruptedException {
        List<TargetFormat> formats =
                new Catalogue(session.client()).of(scratch.template(session)).formats();
        if (formats.isEmpty()) {
            return Finding.failed("This user may generate no format. Ask a UForge administrator for one.");
        }
        Optional<TargetFormat> cheapest = formats.stream()
                .filter(format -> format.is(Format.Trait.COMPRESSED) && !format.is(Format.Trait.ENTRYPOINT))
                .filter(format -> scratch.isLinux()
                        || !ImageInspection.ARCHIVES.contains(format.kind().primitive()))
                .min(Comparator.comparing(format -> Integer.toUnsignedLong(
                        CHEAPEST_FIRST.indexOf(format.kind().primitive()))));
        scratch.set(Key.FORMAT, cheapest.map(TargetFormat::name).orElse(""));
        scratch.set(
                Key.PRIMITIVE, cheapest.map(format -> format.kind().primitive()).orElse(""));
        String offered = Text.count(formats.size(), "format");
        if (cheapest.isEmpty() && scratch.generates()) {
            return Finding.warning(offered + ", of which none can be downloaded, so no image is generated");
        }
        return Finding.ok(offered + (scratch.generates() ? "" : "; none is generated without 'generate'"));
    }

    static Finding accounts(Session session, Scratch scratch) throws IOException, InterruptedException {
        Catalogue catalogue = new Catalogue(session.client());
        return Finding.ok(Text.count(new CloudAccounts(session.client()).all().size(), "account") + " and "
                + Text.count(catalogue.platforms().size(), "platform") + "; the check publishes nothing");
    }

    static Finding errata(Session session, Scratch scratch) throws IOException, InterruptedException {
        PackageSearch search = new PackageSearch(
                session.client(), new Catalogue(session.client()).systemOf(scratch.template(session)));
        for (String name : OFTEN_UPDATED) {
            for (StoredPackage build : search.matching(name)) {
                if (!search.errataTypes(build).isEmpty()) {
                    return Finding.ok("Has errata, so updateTo 'security' can tell them from other updates");
                }
            }
        }
        return Finding.ok("Shows no errata for " + Names.quoted(OFTEN_UPDATED)
                + ", so updateTo 'security' likely generates again for any update");
    }

    static Finding packageSearch(Session session, Scratch scratch) throws IOException, InterruptedException {
        StoredTemplate template = scratch.template(session);
        List<String> absent = new ArrayList<>(PACKAGES);
        new OsProfiles(new Templates(session)).packages(template).forEach(present -> absent.remove(present.name()));
        Set<String> found = new PackageSearch(session.client(), new Catalogue(session.client()).systemOf(template))
                .find(absent)
                .keySet();
        scratch.set(
                Key.PACKAGE, absent.stream().filter(found::contains).findFirst().orElse(""));
        return found.isEmpty()
                ? Finding.warning(
                        "Has none of " + Names.quoted(PACKAGES) + " to add, so adding packages is not checked")
                : Finding.ok("Finds '" + scratch.get(Key.PACKAGE) + "'");
    }
}
