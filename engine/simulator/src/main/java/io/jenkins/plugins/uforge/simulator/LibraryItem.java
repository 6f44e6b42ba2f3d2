package io.jenkins.plugins.uforge.simulator;

import java.util.Optional;

/** What templates and software components have in common. */
abstract class LibraryItem {
    private final Stamp stamp;
    private final String uri;
    private Label label;
    private Optional<String> description = Optional.empty();

    LibraryItem(Stamp stamp, String collectionUri, Label label) {
        this.stamp = stamp;
        this.uri = collectionUri + "/" + stamp.id();
        this.label = label;
    }

    Stamp stamp() {
        return stamp;
    }

    String uri() {
        return uri;
    }

    Label label() {
        return label;
    }

    /** Only for {@link Library}, which must keep its indexes in step. */
    void label(Label value) {
        label = value;
    }

    Optional<String> description() {
        return description;
    }

    void description(Optional<String> value) {
        description = value;
    }
}
