package io.jenkins.plugins.uforge.simulator.library;

import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.query.Fiql;
import io.jenkins.plugins.uforge.simulator.query.Listing;
import io.jenkins.plugins.uforge.simulator.query.NameIndex;
import io.jenkins.plugins.uforge.simulator.xml.Values;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The user's templates or software components, indexed by all that clients search for. */
public final class UserLibrary<T extends LibraryItem> {
    private final String kind;
    private final Map<Long, T> byId = new LinkedHashMap<>();
    private final Map<NameAndVersion, T> byNameAndVersion = new HashMap<>();
    private final NameIndex<T> byName = new NameIndex<>();

    public UserLibrary(String kind) {
        this.kind = kind;
    }

    public void add(T item) {
        checkFree(item.nameAndVersion());
        byId.put(item.identity().id(), item);
        index(item);
    }

    public void remove(T item) {
        byId.remove(item.identity().id());
        unindex(item);
    }

    public void rename(T item, NameAndVersion nameAndVersion) {
        if (!nameAndVersion.equals(item.nameAndVersion())) {
            checkFree(nameAndVersion);
            unindex(item);
            item.nameAndVersion(nameAndVersion);
            index(item);
        }
    }

    public void checkFree(NameAndVersion nameAndVersion) {
        if (byNameAndVersion.containsKey(nameAndVersion)) {
            throw Refusal.duplicate(kind + " " + nameAndVersion);
        }
    }

    private void index(T item) {
        byNameAndVersion.put(item.nameAndVersion(), item);
        byName.add(item.nameAndVersion().name(), item);
    }

    private void unindex(T item) {
        byNameAndVersion.remove(item.nameAndVersion());
        byName.remove(item.nameAndVersion().name(), item);
    }

    public Collection<T> all() {
        return byId.values();
    }

    public T find(ApiRequest request, String variable) {
        return request.find(variable, kind, byId::get);
    }

    public Optional<T> byNameAndVersion(NameAndVersion nameAndVersion) {
        return Optional.ofNullable(byNameAndVersion.get(nameAndVersion));
    }

    public Optional<T> byId(String id) {
        return Optional.of(id).filter(Values::isNumber).map(Long::valueOf).map(byId::get);
    }

    public T byUri(String uri) {
        return byId(uri.substring(uri.lastIndexOf('/') + 1))
                .filter(item -> item.uri().equals(uri))
                .orElseThrow(() -> Refusal.notFound(kind + " " + uri));
    }

    /** All that the listing's query can match, and as few others as the indexes allow. */
    public Collection<T> candidates(Listing listing) {
        return listing.query().flatMap(this::narrow).orElseGet(this::all);
    }

    private Optional<Collection<T>> narrow(Fiql query) {
        Optional<String> id = query.exact("dbId");
        if (id.isPresent()) {
            return Optional.of(byId(id.get()).stream().toList());
        }
        Optional<NameAndVersion> nameAndVersion = query.exact("name")
                .flatMap(name -> query.exact("version").map(version -> new NameAndVersion(name, version)));
        if (nameAndVersion.isPresent()) {
            return Optional.of(byNameAndVersion(nameAndVersion.get()).stream().toList());
        }
        return query.patterns("name").map(byName::matching);
    }
}
