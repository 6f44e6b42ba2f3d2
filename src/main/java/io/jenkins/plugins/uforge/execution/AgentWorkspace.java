package io.jenkins.plugins.uforge.execution;

import hudson.FilePath;
import hudson.remoting.Pipe;
import hudson.remoting.VirtualChannel;
import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.files.Background;
import io.jenkins.plugins.uforge.engine.files.Copy;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.files.Payload;
import io.jenkins.plugins.uforge.engine.files.Workspace;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.time.Duration;
import java.util.function.Consumer;
import jenkins.agents.ControllerToAgentFileCallable;
import org.apache.commons.io.output.ChunkedOutputStream;

/** A workspace on an agent. Every path is checked there, where its links can be followed. */
record AgentWorkspace(FilePath root) implements Workspace {
    /** The way back for an agent's progress. Remoting requires it to be public. */
    public interface ProgressSink {
        void update(String subject, String state, int percent, long elapsedMillis, boolean milestone);
    }

    @Override
    public boolean isRemote() {
        return true;
    }

    @Override
    public <T extends Serializable> T call(Task<T> task, Consumer<Progress> progress)
            throws IOException, InterruptedException {
        ProgressSink sink = (subject, state, percent, elapsedMillis, milestone) ->
                progress.accept(new Progress(subject, state, percent, Duration.ofMillis(elapsedMillis), milestone));
        return root.act(new RunTask<>(task, root.getChannel().export(ProgressSink.class, sink)));
    }

    @Override
    public void copy(Payload payload, OutputStream out) throws IOException, InterruptedException {
        Pipe pipe = Pipe.createRemoteToLocal();
        call(new StartSending(payload, pipe));
        try (InputStream in = pipe.getIn()) {
            Copy.stream(in, out, payload.size());
        } catch (IOException e) {
            // The channel wraps what went wrong on the agent, such as a file that changed.
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof UForgeException explained) {
                    throw explained;
                }
            }
            throw e;
        }
    }

    @Override
    public OutputStream write(String path) throws IOException, InterruptedException {
        return resolve(path).write();
    }

    private FilePath resolve(String path) throws IOException, InterruptedException {
        return new FilePath(root.getChannel(), call(new Resolve(path)));
    }

    private record Resolve(String path) implements Task<String> {
        @Override
        public String run(LocalWorkspace workspace, Consumer<Progress> progress) throws IOException {
            return workspace.resolve(path).toString();
        }
    }

    /**
     * Has the agent write a payload to a pipe. A RemoteOutputStream would make the thread that serves all of the
     * channel's streams wait for the server.
     */
    private record StartSending(Payload payload, Pipe pipe) implements Task<Boolean> {
        private static final int BLOCK_BYTES = 128 << 10;

        @Override
        public Boolean run(LocalWorkspace workspace, Consumer<Progress> progress) {
            Background.start(() -> send(workspace));
            return true;
        }

        private boolean send(LocalWorkspace workspace) throws IOException {
            try {
                workspace.copy(
                        payload,
                        ChunkedOutputStream.builder()
                                .setOutputStream(pipe.getOut())
                                .setBufferSize(BLOCK_BYTES)
                                .get());
            } catch (IOException | InterruptedException | RuntimeException e) {
                pipe.error(e);
            } finally {
                pipe.getOut().close();
            }
            return true;
        }
    }

    private record RunTask<T extends Serializable>(Task<T> task, ProgressSink sink)
            implements ControllerToAgentFileCallable<T> {
        @Override
        public T invoke(File directory, VirtualChannel channel) throws IOException, InterruptedException {
            return new LocalWorkspace(directory.toPath(), true).call(task, this::report);
        }

        /** Jenkins puts this in a thread's name, where neither a signed URL nor a call to the sink belongs. */
        @Override
        public String toString() {
            return task.getClass().getName();
        }

        /** The console shows only milestones, so nothing else is worth a round trip. */
        private void report(Progress progress) {
            if (progress.milestone()) {
                sink.update(
                        progress.subject(),
                        progress.state(),
                        progress.percent(),
                        progress.elapsed().toMillis(),
                        true);
            }
        }
    }
}
