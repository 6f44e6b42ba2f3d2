package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Fiql;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds templates by name and version. A marker holds both as the job spelt them, and then those decide. Otherwise
 * they match exactly, or else ignoring case and spaces.
 */
final class TemplateSearch {
    private TemplateSearch() {}

    /** @param version empty for all; otherwise at least that version is found, with any suffix */
    static List<StoredTemplate> named(UForgeClient client, String name, String version)
            throws IOException, InterruptedException {
        String query = version.isEmpty()
                ? Fiql.like("name", name)
                : Fiql.nameAndVersion(name, Spelling.withoutTrailingZeros(version) + "*");
        List<StoredTemplate> found =
                list(client, client.user("appliances").with("query", query), it -> Components.alike(it.name(), name));
        return matching(name, found, "name", StoredTemplate::name, StoredTemplate::hasMarkedName);
    }

    static List<StoredTemplate> all(UForgeClient client) throws IOException, InterruptedException {
        return list(client, client.user("appliances"), it -> true);
    }

    /** Those for which jobs asked for that version, and any that merely has it on the server. */
    static List<StoredTemplate> ofVersion(String version, List<StoredTemplate> templates) {
        return Stream.<Function<StoredTemplate, String>>of(StoredTemplate::version, StoredTemplate::serverVersion)
                .flatMap(spelling ->
                        matching(version, templates, "version", spelling, StoredTemplate::hasMarkedVersion).stream())
                .distinct()
                .toList();
    }

    private static List<StoredTemplate> list(UForgeClient client, Resource list, Predicate<Element> wanted)
            throws IOException, InterruptedException {
        List<Element> found = new ArrayList<>();
        for (Element listed : client.list(list, "appliances/appliance")) {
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
     * @param field holds the server's spelling. If any template has the wanted one there, only exact matches count
     * @param certain whether a marker gave the spelling
     */
    private static List<StoredTemplate> matching(
            String wanted,
            List<StoredTemplate> templates,
            String field,
            Function<StoredTemplate, String> spelling,
            Predicate<StoredTemplate> certain) {
        boolean verbatim =
                templates.stream().anyMatch(it -> it.element().text(field).equals(wanted));
        return templates.stream()
                .filter(it -> verbatim || certain.test(it)
                        ? spelling.apply(it).equals(wanted)
                        : Components.alike(spelling.apply(it), wanted))
                .toList();
    }
}
