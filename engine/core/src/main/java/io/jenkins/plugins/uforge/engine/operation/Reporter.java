package io.jenkins.plugins.uforge.engine.operation;

import io.jenkins.plugins.uforge.engine.Progress;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Where an operation tells what it is doing. Text may come from the server, so it must be shown as plain text. */
public interface Reporter {
    void log(String line);

    default void warn(String line) {
        log("Warning: " + line);
    }

    default void progress(Progress progress) {
        if (progress.milestone()) {
            log(progress.line());
        }
    }

    /** Called whenever a thing's state is known anew; the same thing may be reported again after a restart. */
    default void record(Activity activity) throws IOException {}

    /** The row that stands for the running step from now on, if any. It is shown, and never stored. */
    default void underWay(Optional<Activity> row) {}

    /** Called once a thing is gone from the server, whichever run made it. */
    default void deleted(Activity.Kind kind, String id) {}

    /** Whether the requests that an inventory costs are worth making. */
    default boolean keepsInventories() {
        return false;
    }

    /** The hashes of a component's files, which not every server keeps. */
    default void uploaded(String softwareId, List<Inventory.UploadedFile> files) throws IOException {}

    /** The files of a component, if {@link #uploaded} was told them by this run or a recent one. */
    default Optional<List<Inventory.UploadedFile>> uploadedFiles(String softwareId) throws IOException {
        return Optional.empty();
    }

    default void inventory(String imageId, Inventory inventory) throws IOException {}
}
