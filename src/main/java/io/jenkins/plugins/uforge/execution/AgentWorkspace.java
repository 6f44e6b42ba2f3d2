package io.jenkins.plugins.uforge.execution;

import hudson.FilePath;
import hudson.remoting.VirtualChannel;
import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.files.Workspace;
import java.io.File;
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
