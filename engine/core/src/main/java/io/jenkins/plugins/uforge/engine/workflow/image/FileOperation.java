package io.jenkins.plugins.uforge.engine.workflow.image;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.files.PartialFile;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Session;
import java.io.IOException;
import java.util.Optional;

/** An operation that writes one file into the workspace, and leaves no part of it behind if it is abandoned. */
public abstract class FileOperation extends Operation {
    private static final long serialVersionUID = 1L;

    @CheckForNull
    private PartialFile file;

    /**
     * The file to write; empty while another step of this run is writing it.
     *
     * @param path as the job gives it, which may be a folder or empty
     */
    protected final Optional<PartialFile> claim(Session session, String path, String defaultName)
            throws IOException, InterruptedException {
        PartialFile target = PartialFile.at(session.workspace(), path.isEmpty() ? defaultName : path, defaultName);
        if (!tryLock(session, target.lockName(session.run()))) {
            return Optional.empty();
        }
        file = target;
        return Optional.of(target);
    }

    protected final boolean hasClaimed() {
        return file != null;
    }

    @Override
    public final boolean movesFiles() {
        return true;
    }

    @Override
    protected final String cancel(Session session, Activity.State outcome) throws IOException, InterruptedException {
        return file == null ? "" : file.abandon(session::workspace);
    }
}
