package io.jenkins.plugins.uforge.engine.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Reads a list whole, however the server pages it. */
final class Pages {
    /** Items differ too much in size for their number to bound the memory that they take. */
    private static final long MOST_BYTES = 96 << 20;

    /** What a value costs in a parsed tree, beside its text. */
    private static final int VALUE_BYTES = 128;

    private static final int PAGE_SIZE = 500;

    private Pages() {}

    interface Fetcher {
        Element get(Resource page) throws IOException, InterruptedException;
    }

    static List<Element> read(Resource resource, String itemPath, Fetcher fetcher, Predicate<List<Element>> enough)
            throws IOException, InterruptedException {
        Set<Object> seen = new HashSet<>();
        List<Element> items = new ArrayList<>();
        int offset = 0;
        long bytes = 0;
        while (bytes <= MOST_BYTES) {
            // The first request has no paging, as the vendor's client sends it. A server may refuse an offset alone.
            Resource next = offset == 0
                    ? resource
                    : resource.with("offset", Integer.toString(offset)).with("count", Integer.toString(PAGE_SIZE));
            Element page = fetcher.get(next);
            List<Element> found = page.all(itemPath);
            int known = items.size();
            found.stream()
                    .filter(item -> seen.add(item.uri().isEmpty() ? item.tree() : item.uriAt("uri")))
                    .forEach(items::add);
            offset += found.size();
            bytes += weight(page.tree());
            // A page with nothing new also ends the list, since some lists have no total.
            if (items.size() == known || offset >= page.number("total", Long.MAX_VALUE) || enough.test(items)) {
                return items;
            }
        }
        throw new UForgeException("The list " + resource.path() + " is too long: its first "
                + Text.count(items.size(), "item") + " take more than " + Text.bytes(MOST_BYTES)
                + " of memory. Narrow the search, or delete what is no longer needed on the server.");
    }

    private static long weight(JsonNode value) {
        long bytes = VALUE_BYTES + value.asText().length();
        for (JsonNode child : value) {
            bytes += weight(child);
        }
        return bytes;
    }
}
