package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.files.Workspace;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Reporter;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Timekeeper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Abandons several operations side by side, so that a hung server costs seconds in all and not seconds for each. */
final class ParallelCancel {
    private ParallelCancel() {}

    /** Returns what became of their jobs. */
    static String of(List<Operation> operations, Session session, Activity.State outcome)
            throws IOException, InterruptedException {
        List<ThreadSession> sessions = new ArrayList<>();
        List<Callable<String>> calls = new ArrayList<>();
        for (Operation operation : operations) {
            ThreadSession own = new ThreadSession(
                    new UForgeClient(session.client().connection()),
                    session.time(),
                    session.locks(),
                    session.owner(),
                    session.run(),
                    new CopyOnWriteArrayList<>());
            sessions.add(own);
            calls.add(() -> operation.abandon(own, outcome));
        }
        StringJoiner notes = new StringJoiner(" ");
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            for (Future<String> note : threads.invokeAll(calls)) {
                if (!note.get().isEmpty()) {
                    notes.add(note.get());
                }
            }
        } catch (ExecutionException e) {
            throw new IllegalStateException("Cannot abandon a builder", e);
        } finally {
            threads.shutdown();
        }
        for (ThreadSession own : sessions) {
            for (Report report : own.reports()) {
                report.to(session.reporter());
            }
        }
        return notes.toString();
    }

    private interface Report {
        void to(Reporter reporter) throws IOException;
    }

    /** A session for another thread: it has its own time limit on calls, and keeps its reports for the driver's thread. */
    private record ThreadSession(
            UForgeClient client, Timekeeper time, Locks locks, String owner, String run, List<Report> reports)
            implements Session, Reporter {
        @Override
        public Reporter reporter() {
            return this;
        }

        @Override
        public Workspace workspace() throws UForgeException {
            throw new UForgeException("A job that is being cancelled has no workspace.");
        }

        @Override
        public Optional<Credential> credential() {
            return Optional.empty();
        }

        @Override
        public void log(String line) {
            reports.add(reporter -> reporter.log(line));
        }

        @Override
        public void record(Activity activity) {
            reports.add(reporter -> reporter.record(activity));
        }
    }
}
