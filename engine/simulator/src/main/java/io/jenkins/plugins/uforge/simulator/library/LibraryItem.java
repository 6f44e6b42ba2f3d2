package io.jenkins.plugins.uforge.simulator.library;

import java.util.Optional;

/** What templates and software components have in common. */
public abstract class LibraryItem {
    private final Identity identity;
    private final String uri;
    private NameAndVersion nameAndVersion;
    private Optional<String> description = Optional.empty();

    LibraryItem(Identity identity, String collectionUri, NameAndVersion nameAndVersion) {
        this.identity = identity;
        this.uri = collectionUri + "/" + identity.id();
        this.nameAndVersion = nameAndVersion;
    }

    public Identity identity() {
        return identity;
    }

    public String uri() {
        return uri;
    }

    public NameAndVersion nameAndVersion() {
        return nameAndVersion;
    }

    /** Only for {@link UserLibrary}, which must keep its indexes in step. */
    public void nameAndVersion(NameAndVersion value) {
        nameAndVersion = value;
    }

    public Optional<String> description() {
        return description;
    }

    public void description(Optional<String> value) {
        description = value;
    }
}
