package io.jenkins.plugins.uforge.simulator;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/**
 * An upload or an image, as {@link FileStore} keeps it.
 *
 * @param source empty if it was too large to keep
 */
record StoredFile(Content content, Optional<Source> source) {
    interface Source {
        InputStream open() throws IOException;
    }

    InputStream open() throws IOException {
        return source.orElseThrow(() -> new IOException("the simulator has not kept its " + content.size() + " bytes"))
                .open();
    }
}
