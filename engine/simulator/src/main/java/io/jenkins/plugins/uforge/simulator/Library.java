package io.jenkins.plugins.uforge.simulator;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The user's templates or software components, indexed by all that clients search for. */
final class Library<T extends LibraryItem> {
    private final String kind;
    private final Map<Long, T> byId = new LinkedHashMap<>();
    private final Map<Label, T> byLabel = new HashMap<>();
    private final NameIndex<T> byName = new NameIndex<>();

    Library(String kind) {
        this.kind = kind;
    }

    void add(T item) {
        checkFree(item.label());
        byId.put(item.stamp().id(), item);
        index(item);
    }

    void remove(T item) {
        byId.remove(item.stamp().id());
        unindex(item);
    }

    void relabel(T item, Label label) {
        if (!label.equals(item.label())) {
            checkFree(label);
            unindex(item);
            item.label(label);
            index(item);
        }
    }

    void checkFree(Label label) {
        if (byLabel.containsKey(label)) {
            throw Refusal.duplicate(kind + " " + label);
        }
    }

    private void index(T item) {
        byLabel.put(item.label(), item);
        byName.add(item.label().name(), item);
    }

    private void unindex(T item) {
        byLabel.remove(item.label());
        byName.remove(item.label().name(), item);
    }

    Collection<T> all() {
        return byId.values();
    }

    T find(Request request, String variable) {
        return request.find(variable, kind, byId::get);
    }

    Optional<T> byLabel(Label label) {
        return Optional.ofNullable(byLabel.get(label));
    }

    Optional<T> byId(String id) {
        return Optional.of(id).filter(Values::isNumber).map(Long::valueOf).map(byId::get);
    }

    T byUri(String uri) {
        return byId(uri.substring(uri.lastIndexOf('/') + 1))
                .filter(item -> item.uri().equals(uri))
                .orElseThrow(() -> Refusal.notFound(kind + " " + uri));
    }

    /** All that the listing's query can match, and as few others as the indexes allow. */
    Collection<T> candidates(Listing listing) {
        return listing.query().flatMap(this::narrow).orElseGet(this::all);
    }

    private Optional<Collection<T>> narrow(Fiql query) {
        Optional<String> id = query.exact("dbId");
        if (id.isPresent()) {
            return Optional.of(byId(id.get()).stream().toList());
        }
        Optional<Label> label =
                query.exact("name").flatMap(name -> query.exact("version").map(version -> new Label(name, version)));
        if (label.isPresent()) {
            return Optional.of(byLabel(label.get()).stream().toList());
        }
        return query.patterns("name").map(byName::matching);
    }
}
