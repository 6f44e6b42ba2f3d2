package io.jenkins.plugins.uforge.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;
import jenkins.model.Jenkins;

/** Records which files of the Jenkins home the plugin's code reads or writes, by itself or through Jenkins. */
public final class FileUse implements AutoCloseable {
    private final Recording recording = new Recording();

    public FileUse() {
        recording.enable("jdk.FileRead").withStackTrace().withoutThreshold();
        recording.enable("jdk.FileWrite").withStackTrace().withoutThreshold();
        recording.start();
    }

    /** Ends the recording. */
    public List<String> paths() throws IOException {
        recording.stop();
        String home = Jenkins.get().getRootDir().getPath();
        Path dump = Files.createTempFile("file-use", ".jfr");
        try {
            recording.dump(dump);
            return RecordingFile.readAllEvents(dump).stream()
                    .filter(event -> Objects.toString(event.getString("path")).startsWith(home))
                    .filter(FileUse::isOurs)
                    .map(event -> event.getString("path").substring(home.length() + 1))
                    .filter(path -> !path.endsWith(".jar"))
                    .distinct()
                    .toList();
        } finally {
            Files.delete(dump);
        }
    }

    @Override
    public void close() {
        recording.close();
    }

    private static boolean isOurs(RecordedEvent event) {
        return event.getStackTrace() != null
                && event.getStackTrace().getFrames().stream().anyMatch(FileUse::isOurs);
    }

    private static boolean isOurs(RecordedFrame frame) {
        String type = frame.getMethod().getType().getName();
        return type.startsWith("io.jenkins.plugins.uforge.")
                && Files.exists(Path.of("target/classes", type.replace('.', '/') + ".class"));
    }
}
