package io.jenkins.plugins.uforge.simulator.query;

import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.xml.Values;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.Collection;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Applies a request's {@code query}, {@code count} and {@code offset}. */
public final class Listing {
    private static final long SMALL_PAGE = 3;

    private final ApiRequest request;
    private final Settings settings;
    private final Optional<Fiql> query;

    public Listing(ApiRequest request, Settings settings) {
        this.request = request;
        this.settings = settings;
        query = request.parameter("query")
                .filter(text -> !text.isEmpty())
                .map(text -> FiqlParser.parse(text, settings));
        if (request.parameter("orderBy").isPresent() || request.flag("descending")) {
            throw Refusal.invalid("The simulator does not order lists");
        }
        if (settings.has(Quirk.OFFSET_NEEDS_COUNT)
                && request.parameter("offset").isPresent()
                && request.parameter("count").isEmpty()) {
            throw Refusal.invalid("offset needs count");
        }
    }

    /** A list that takes no paging parameters. Like all lists, it is wrapped twice. */
    public static <T> Xml whole(String name, Collection<T> items, Function<T, Xml> render) {
        return Xml.of(name)
                .add("total", items.size())
                .addList(name, items.stream().map(render));
    }

    public Optional<Fiql> query() {
        return query;
    }

    public <T> Xml list(String name, Collection<T> candidates, Function<T, Xml> render) {
        Collection<T> found = filter(candidates, render);
        return Xml.of(name)
                .add("total", settings.has(Quirk.SMALL_PAGES_WITHOUT_TOTAL) ? null : found.size())
                .addList(name, page(found, render));
    }

    public <T> Collection<T> filter(Collection<T> candidates, Function<T, Xml> render) {
        if (query.isEmpty()) {
            return candidates;
        }
        return candidates.stream()
                .filter(item -> query.get().matches(render.apply(item)))
                .toList();
    }

    public <T> Stream<Xml> page(Collection<T> found, Function<T, Xml> render) {
        return found.stream()
                .skip(number("offset").orElse(0L))
                .limit(pageSize())
                .map(render);
    }

    private long pageSize() {
        boolean smallByDefault = settings.has(Quirk.SMALL_PAGES) || settings.has(Quirk.SMALL_PAGES_WITHOUT_TOTAL);
        long size = number("count").orElse(smallByDefault ? SMALL_PAGE : Integer.MAX_VALUE);
        return settings.has(Quirk.COUNT_CAPPED) ? Math.min(size, SMALL_PAGE) : size;
    }

    private Optional<Long> number(String parameter) {
        return request.parameter(parameter).map(text -> Values.number(parameter, text));
    }
}
