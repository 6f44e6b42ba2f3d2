package io.jenkins.plugins.uforge.execution;

import hudson.FilePath;
import hudson.remoting.Pipe;
import hudson.remoting.VirtualChannel;
import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.files.Background;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.files.Payload;
import io.jenkins.plugins.uforge.engine.files.Workspace;
import java.io.File;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.time.Duration;
import java.util.function.Consumer;
import jenkins.agents.ControllerToAgentFileCallable;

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
    public InputStream read(String path) throws IOException, InterruptedException {
        return resolve(path).read();
    }

    @Override
    public InputStream read(Payload payload) throws IOException, InterruptedException {
        Pipe pipe = Pipe.createRemoteToLocal();
        call(new Push(payload, pipe));
        return new FilterInputStream(pipe.getIn()) {
            /** The channel wraps what went wrong on the agent, such as a file that changed. */
            @Override
            public int read(byte[] buffer, int offset, int most) throws IOException {
                try {
                    return super.read(buffer, offset, most);
                } catch (IOException e) {
                    for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                        if (cause instanceof UForgeException explained) {
                            throw explained;
                        }
                    }
                    throw e;
                }
            }
        };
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
     * Starts pushing a payload to us. Remoting's own greedy stream sends 8 KiB at a time, which is several times as
     * slow, and reads to the end though nobody listens any more.
     */
    private record Push(Payload payload, Pipe pipe) implements Task<Boolean> {
        private static final int BLOCK_BYTES = 128 << 10;

        @Override
        public Boolean run(LocalWorkspace workspace, Consumer<Progress> progress) throws IOException {
            InputStream in = payload.open(workspace);
            Background.start(() -> send(in));
            return true;
        }

        private boolean send(InputStream source) throws IOException {
            byte[] block = new byte[(int) Math.min(BLOCK_BYTES, payload.size() + 1)];
            try (InputStream in = source) {
                int length = in.readNBytes(block, 0, block.length);
                while (length > 0) {
                    pipe.getOut().write(block, 0, length);
                    length = in.readNBytes(block, 0, block.length);
                }
            } catch (IOException | RuntimeException e) {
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
