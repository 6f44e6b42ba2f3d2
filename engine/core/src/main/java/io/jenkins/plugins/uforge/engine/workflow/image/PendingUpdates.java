package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.inventory.Versions;
import io.jenkins.plugins.uforge.engine.resources.PackageSearch;
import io.jenkins.plugins.uforge.engine.resources.UpdatePolicy;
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
    private static final String NATIVE = "native_from_distribution";

    /** The types of yum's and zypper's errata that are known to be no security update. */
    private static final Pattern HARMLESS =
            Pattern.compile("(?i)bug ?fix|enhancement|newpackage|recommended|optional|feature");

    /**
     * Says why the image is too old; empty if it is recent enough.
     *
     * @param rows the image's packages, as {@link Inventories#packageRows} gives them
     */
    Optional<String> of(List<Element> rows) throws IOException, InterruptedException {
        Set<String> pinned = contents.packages().stream()
                .filter(pkg -> pkg.flag("sticky"))
                .map(Element::name)
                .collect(Collectors.toSet());
        // A server may leave out a flag that is false.
        boolean flagged = rows.stream().anyMatch(row -> row.has(NATIVE));
        List<Element> installed = rows.stream()
                .filter(row -> !flagged || row.flag(NATIVE))
                .map(row -> row.child("pkg"))
                .filter(pkg -> !pinned.contains(pkg.name()))
                .toList();
        PackageSearch search = new PackageSearch(client, contents.system());
        List<Element> latest = search.latest(installed);
        if (rows.isEmpty() || latest.isEmpty() && !installed.isEmpty()) {
            return Optional.of("the server does not tell whether its packages have updates");
        }
        Map<String, List<Element>> byName = latest.stream().collect(Collectors.groupingBy(Element::name));
        List<String> updates = new ArrayList<>();
        for (Element pkg : installed) {
            Optional<Element> newest = newerThan(pkg, byName.getOrDefault(pkg.name(), List.of())).stream()
                    .findFirst();
            // The first few settle the matter, and errata cost a request each.
            if (newest.isPresent() && updates.size() <= MOST_NAMED && counts(pkg, search)) {
                updates.add(Text.oneLine(pkg.name() + " " + Versions.label(Inventories.packageOf(newest.get()))));
            }
        }
        return updates.isEmpty()
                ? Optional.empty()
                : Optional.of("there are updates for it: "
                        + String.join(", ", updates.subList(0, Math.min(updates.size(), MOST_NAMED)))
                        + (updates.size() > MOST_NAMED ? " and more" : ""));
    }

    /** With {@code security}, every later build must be known to be none. A build without errata is unknown. */
    private boolean counts(Element pkg, PackageSearch search) throws IOException, InterruptedException {
        if (contents.stored().updatePolicy() != UpdatePolicy.SECURITY) {
            return true;
        }
        List<Element> builds = newerThan(pkg, search.builds(pkg.name()));
        for (Element build : builds) {
            List<String> types = search.errataTypes(build);
            if (types.isEmpty() || !types.stream().allMatch(HARMLESS.asMatchPredicate())) {
                return true;
            }
        }
        return builds.isEmpty();
    }

    private static List<Element> newerThan(Element pkg, List<Element> builds) {
        return builds.stream()
                .filter(build -> PackageSearch.isSamePackage(build, pkg)
                        && Versions.isUpdate(Inventories.packageOf(pkg), Inventories.packageOf(build)))
                .toList();
    }
}
