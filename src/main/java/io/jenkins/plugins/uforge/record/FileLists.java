package io.jenkins.plugins.uforge.record;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jenkins.plugins.uforge.engine.Digests;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A build's lists of files, which can run to megabytes. Each is named by its content. One that another build has is
 * a hard link, so it is stored once and goes with the last build that needs it.
 */
record FileLists(File buildDir) {
    static final ObjectMapper JSON = new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    /** Returns the list's name. */
    String save(List<?> list, int buildNumber) throws IOException {
        String json = JSON.writeValueAsString(list);
        String name = "list-" + Digests.ofParts(List.of(json)) + ".json";
        for (int back = 0; back <= LatestImages.BUILDS_SEARCHED; back++) {
            if (link(name, new FileLists(new File(buildDir.getParent(), Integer.toString(buildNumber - back))))) {
                return name;
            }
        }
        Lines.write(file(name), List.of(json));
        return name;
    }

    void copy(String name, FileLists source) throws IOException {
        if (!link(name, source)) {
            Lines.write(file(name), Files.readAllLines(source.file(name)));
        }
    }

    <T> T read(String name, TypeReference<T> type) throws IOException {
        return JSON.readValue(file(name).toFile(), type);
    }

    Path file(String name) {
        return folder().resolve(name);
    }

    private Path folder() {
        return buildDir.toPath().resolve("uforge-images");
    }

    /** False if the other build lacks the list, or the file system cannot link to it. */
    private boolean link(String name, FileLists source) throws IOException {
        Files.createDirectories(folder());
        try {
            Files.createLink(file(name), source.file(name));
            return true;
        } catch (IOException | UnsupportedOperationException e) {
            return Files.exists(file(name));
        }
    }
}
