package io.jenkins.plugins.uforge.engine.rig;

import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.files.Payload;
import io.jenkins.plugins.uforge.engine.files.Workspace;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.function.Consumer;

/** A workspace that passes for another machine's, and keeps all that was sent to it. */
public final class Agent implements Workspace {
    public final ByteArrayOutputStream received = new ByteArrayOutputStream();
    public boolean losesWrites;
    public int relayedStreams;

    /** If set, every task fails with it. */
    public IOException failure;

    private final LocalWorkspace files;

    public Agent(Rig rig) {
        files = new LocalWorkspace(rig.workspace(), true);
    }

    @Override
    public boolean isRemote() {
        return true;
    }

    @Override
    public <T extends Serializable> T call(Task<T> task, Consumer<Progress> progress)
            throws IOException, InterruptedException {
        try (ObjectOutputStream channel = new ObjectOutputStream(received)) {
            channel.writeObject(task);
        }
        if (failure != null) {
            throw failure;
        }
        return files.call(task, progress);
    }

    @Override
    public void copy(Payload payload, OutputStream out) throws IOException, InterruptedException {
        try (ObjectOutputStream channel = new ObjectOutputStream(received)) {
            channel.writeObject(payload);
        }
        relayedStreams++;
        files.copy(payload, out);
    }

    @Override
    public OutputStream write(String path) throws IOException {
        relayedStreams++;
        OutputStream out = files.write(path);
        if (losesWrites) {
            out.close();
            return OutputStream.nullOutputStream();
        }
        return out;
    }
}
