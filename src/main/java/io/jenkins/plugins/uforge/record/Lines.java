package io.jenkins.plugins.uforge.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import hudson.util.AtomicFileWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** Text files that are replaced whole or not at all. */
@Restricted(NoExternalUse.class)
public final class Lines {
    private Lines() {}

    /** Empty if there is no such file. */
    public static List<String> read(Path file) throws IOException {
        try {
            return Files.readAllLines(file);
        } catch (NoSuchFileException e) {
            return List.of();
        }
    }

    public static void write(Path file, List<String> lines) throws IOException {
        try (AtomicFileWriter writer = new AtomicFileWriter(file, UTF_8)) {
            try {
                writer.write(String.join("\n", lines));
                writer.commit();
            } finally {
                // Removes the temporary file, if the commit has not.
                writer.abort();
            }
        }
    }
}
