package io.jenkins.plugins.uforge.engine.files;

import io.jenkins.plugins.uforge.engine.Progress;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.function.Consumer;

/** A directory on this machine or another. Paths are relative to it. */
public interface Workspace {
    /** Work that is sent to the files, so that the files need not travel. It must hold no secret key or password. */
    interface Task<T extends Serializable> extends Serializable {
        T run(LocalWorkspace workspace, Consumer<Progress> progress) throws IOException, InterruptedException;
    }

    boolean isRemote();

    <T extends Serializable> T call(Task<T> task, Consumer<Progress> progress) throws IOException, InterruptedException;

    default <T extends Serializable> T call(Task<T> task) throws IOException, InterruptedException {
        return call(task, progress -> {});
    }

    /** Has a payload put together where the files are, and writes its bytes as they come. */
    void copy(Payload payload, OutputStream out) throws IOException, InterruptedException;

    /** Creates or replaces a file, with its directories. */
    OutputStream write(String path) throws IOException, InterruptedException;
}
