package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.inventory.Versions;
import io.jenkins.plugins.uforge.engine.resources.UpdatePolicy;
import io.jenkins.plugins.uforge.engine.resources.catalogue.PackageSearch;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredPackage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Compares an image's packages with the repository. The server's own counts will not do: they likely leave out
 * dependencies, and show no security update at all on a system without errata.
 */
record PendingUpdates(UForgeClient client, TemplateContents contents) {
    private static final int MOST_NAMED = 10;

    /** The types of yum's and zypper's errata that are known to be no security update. */
    private static final Pattern HARMLESS =
            Pattern.compile("(?i)bug ?fix|enhancement|newpackage|recommended|optional|feature");

    /** Says why an image with those packages is too old; empty if it is recent enough. */
    Optional<String> of(StoredPackage.Installed image) throws IOException, InterruptedException {
        Set<String> pinned = contents.packages().stream()
                .filter(StoredPackage::isPinned)
                .map(StoredPackage::name)
                .collect(Collectors.toSet());
        List<StoredPackage> installed = image.fromSystem().stream()
                .filter(pkg -> !pinned.contains(pkg.name()))
                .toList();
        PackageSearch search = new PackageSearch(client, contents.system());
        List<StoredPackage> latest = search.latest(installed);
        if (image.all().isEmpty() || latest.isEmpty() && !installed.isEmpty()) {
            return Optional.of("the server does not tell whether its packages have updates");
        }
        Map<String, List<StoredPackage>> byName = latest.stream().collect(Collectors.groupingBy(StoredPackage::name));
        List<String> updates = new ArrayList<>();
        for (StoredPackage pkg : installed) {
            Optional<StoredPackage> newest = newerThan(pkg, byName.getOrDefault(pkg.name(), List.of())).stream()
                    .findFirst();
            // The first few settle the matter, and errata cost a request each.
            if (newest.isPresent() && updates.size() <= MOST_NAMED && counts(pkg, search)) {
                updates.add(Text.oneLine(
                        pkg.name() + " " + Versions.label(newest.get().build())));
            }
        }
        return updates.isEmpty()
                ? Optional.empty()
                : Optional.of("there are updates for it: "
                        + String.join(", ", updates.subList(0, Math.min(updates.size(), MOST_NAMED)))
                        + (updates.size() > MOST_NAMED ? " and more" : ""));
    }

    /** With {@code security}, every later build must be known to be none. A build without errata is unknown. */
    private boolean counts(StoredPackage pkg, PackageSearch search) throws IOException, InterruptedException {
        if (contents.template().updatePolicy() != UpdatePolicy.SECURITY) {
            return true;
        }
        List<StoredPackage> builds = newerThan(pkg, search.builds(pkg.name()));
        for (StoredPackage build : builds) {
            List<String> types = search.errataTypes(build);
            if (types.isEmpty() || !types.stream().allMatch(HARMLESS.asMatchPredicate())) {
                return true;
            }
        }
        return builds.isEmpty();
    }

    private static List<StoredPackage> newerThan(StoredPackage pkg, List<StoredPackage> builds) {
        return builds.stream().filter(build -> build.isUpdateOf(pkg)).toList();
    }
}
