package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Fiql;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The templates of one name that a search found. A marker holds the name and version as the job spelt them, and then
 * those decide. Otherwise they match exactly, or else ignoring case and spaces.
 */
public record TemplateSearch(List<Element> found) {
    /** @param version empty for all; otherwise at least that version and its siblings are found */
    static TemplateSearch run(UForgeClient client, String name, String version)
            throws IOException, InterruptedException {
        String query = version.isEmpty()
                ? Fiql.like("name", name)
                : Fiql.nameAndVersion(name, Spelling.withoutTrailingZeros(version) + "*");
        List<Element> found = new ArrayList<>();
        for (Element listed : client.list(client.user("appliances").with("query", query), "appliances/appliance")) {
            if (listed.has("description")) {
                found.add(listed);
            } else if (Spelling.fold(listed.name()).equals(Spelling.fold(name))) {
                // A list may leave descriptions out, and with them the markers.
                client.find(client.user("appliances", listed.id())).ifPresent(found::add);
            }
        }
        return new TemplateSearch(matching(name, found, "name", TemplateSearch::nameOf, it -> markedName(it)
                .isPresent()));
    }

    /** A template's name, in our spelling if we gave it. */
    static String nameOf(Element template) {
        return markedName(template).orElse(template.name());
    }

    /** The one that has that version on the server. */
    public Optional<Element> at(String serverVersion) {
        return matching(serverVersion, found, "version", Slot::serverVersionOf, TemplateSearch::hasMarkedVersion)
                .stream()
                .findFirst();
    }

    /** Those that serve one requested version, whoever owns them: the active ones first, in the order of their slots. */
    public List<Element> siblings(String version) {
        List<Element> all = new ArrayList<>(
                matching(version, found, "version", it -> Slot.of(it).version(), TemplateSearch::hasMarkedVersion));
        all.sort(Comparator.comparing(
                Slot::of, Comparator.comparing((Slot slot) -> !slot.isActive()).thenComparingInt(Slot::number)));
        return all;
    }

    /** The first slot whose version nothing has, not even a user's own template. */
    public Slot vacantSlot(String version) {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> new Slot(version, number))
                .filter(slot -> at(slot.serverVersion()).isEmpty())
                .findFirst()
                .orElseThrow();
    }

    /**
     * @param field holds the server's spelling. If any template has the wanted one there, only exact matches count
     * @param certain whether a marker gave the spelling
     */
    private static List<Element> matching(
            String wanted,
            List<Element> templates,
            String field,
            Function<Element, String> spelling,
            Predicate<Element> certain) {
        boolean verbatim = templates.stream().anyMatch(it -> it.text(field).equals(wanted));
        return templates.stream()
                .filter(it -> verbatim || certain.test(it)
                        ? spelling.apply(it).equals(wanted)
                        : Spelling.fold(spelling.apply(it)).equals(Spelling.fold(wanted)))
                .toList();
    }

    private static Optional<String> markedName(Element template) {
        return Marker.of(template).map(marker -> marker.get(Marker.NAME)).filter(name -> Spelling.fold(name)
                .equals(Spelling.fold(template.name())));
    }

    private static boolean hasMarkedVersion(Element template) {
        return Slot.marked(template).isPresent();
    }
}
