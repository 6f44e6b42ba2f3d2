package io.jenkins.plugins.uforge.simulator.files;

import io.jenkins.plugins.uforge.simulator.SizeAndChecksums;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/**
 * An upload or an image, as {@link FileStore} keeps it.
 *
 * @param source empty if it was too large to keep
 */
public record StoredFile(SizeAndChecksums content, Optional<Source> source) {
    public interface Source {
        InputStream open() throws IOException;
    }

    public InputStream open() throws IOException {
        return source.orElseThrow(() -> new IOException("the simulator has not kept its " + content.size() + " bytes"))
                .open();
    }
}
