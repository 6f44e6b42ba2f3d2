package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Fiql;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds templates by name and version. A server may respell both, so the job's spelling in the marker decides if there is one. Otherwise
 * they match exactly, or else ignoring case and spaces.
 */
final class TemplateSearch {
    static final String LIST = "appliances/appliance";

    private TemplateSearch() {}

    /** @param version empty for all; otherwise at least that version is found, with any suffix */
    static List<StoredTemplate> named(UForgeClient client, String name, String version)
            throws IOException, InterruptedException {
        String versions = version.isEmpty() ? "" : Spelling.withoutTrailingZeros(version) + "*";
        List<Element> listed = Fiql.named(client, client.user("appliances"), LIST, name, versions);
        List<StoredTemplate> found = complete(client, listed, it -> Spelling.alike(it.name(), name));
        return matching(name, found, it -> it.element().name(), StoredTemplate::name, StoredTemplate::hasMarkedName);
    }

    static List<StoredTemplate> all(UForgeClient client) throws IOException, InterruptedException {
        return complete(client, client.list(client.user("appliances"), LIST), it -> true);
    }

    /** The template that has an image, if a marker leads to it. */
    static Optional<String> holderOf(UForgeClient client, String imageId) throws IOException, InterruptedException {
        return Fiql.ask(client, client.user("appliances"), LIST, MarkerSyntax.queryForImage(imageId))
                .orElse(List.of())
                .stream()
                .map(StoredTemplate::of)
                .filter(it -> it.imageIds().contains(imageId))
                .map(StoredTemplate::id)
                .findFirst();
    }

    /** Those for which jobs asked for that version, and any that merely has it on the server. */
    static List<StoredTemplate> ofVersion(String version, List<StoredTemplate> templates) {
        return Stream.<Function<StoredTemplate, String>>of(StoredTemplate::version, StoredTemplate::serverVersion)
                .flatMap(
                        spelling -> matching(
                                version,
                                templates,
                                StoredTemplate::listedVersion,
                                spelling,
                                StoredTemplate::hasMarkedVersion)
                                .stream())
                .distinct()
                .toList();
    }

    private static List<StoredTemplate> complete(UForgeClient client, List<Element> list, Predicate<Element> wanted)
            throws IOException, InterruptedException {
        List<Element> found = new ArrayList<>();
        for (Element listed : list) {
            if (listed.has("description")) {
                found.add(listed);
            } else if (wanted.test(listed)) {
                // A list may leave descriptions out, and with them the markers.
                client.find(client.user("appliances", listed.id())).ifPresent(found::add);
            }
        }
        return found.stream()
                .map(StoredTemplate::of)
                .sorted(StoredTemplate.NEWEST_FIRST)
                .toList();
    }

    /**
     * @param onServer the server's spelling. If that is the wanted one for any template, only exact matches count
     * @param certain whether a marker gave the spelling
     */
    private static List<StoredTemplate> matching(
            String wanted,
            List<StoredTemplate> templates,
            Function<StoredTemplate, String> onServer,
            Function<StoredTemplate, String> spelling,
            Predicate<StoredTemplate> certain) {
        boolean verbatim = templates.stream().map(onServer).anyMatch(wanted::equals);
        return templates.stream()
                .filter(it -> verbatim || certain.test(it)
                        ? spelling.apply(it).equals(wanted)
                        : Spelling.alike(spelling.apply(it), wanted))
                .toList();
    }
}
