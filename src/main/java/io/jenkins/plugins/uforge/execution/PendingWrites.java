package io.jenkins.plugins.uforge.execution;

import hudson.Extension;
import hudson.ExtensionList;
import hudson.XmlFile;
import hudson.model.Item;
import hudson.model.Job;
import hudson.model.PeriodicWork;
import hudson.model.Run;
import hudson.model.TaskListener;
import hudson.model.listeners.ItemListener;
import hudson.model.listeners.RunListener;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import jenkins.model.Jenkins;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * What builds have left to be done on a server. The list is kept on disk and tried every minute, so a restart or an
 * outage only delays it.
 */
@Extension
@Restricted(NoExternalUse.class)
public final class PendingWrites extends RunListener<Run<?, ?>> {
    private static final Logger LOGGER = Logger.getLogger(PendingWrites.class.getName());

    /** How long the end of a build waits for its writes, so that what they do shows in the build's own log. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final XmlFile file =
            new XmlFile(new File(Jenkins.get().getRootDir(), PendingWrites.class.getName() + ".xml"));
    private final List<PendingWrite> pending = new CopyOnWriteArrayList<>();
    private final Map<PendingWrite, Attempt> attempts = new ConcurrentHashMap<>();

    /** @param writer the build whose credentials are used */
    private record Attempt(Run<?, ?> writer, CompletableFuture<Void> outcome) {}

    public PendingWrites() {
        try {
            if (file.exists() && file.read() instanceof PendingWrite[] stored) {
                pending.addAll(List.of(stored));
            }
        } catch (IOException e) {
            LOGGER.log(Level.WARNING, e, () -> "Cannot read " + file);
        }
    }

    public static PendingWrites get() {
        return ExtensionList.lookupSingleton(PendingWrites.class);
    }

    /** It is on disk when this returns. */
    void add(PendingWrite write) throws IOException {
        pending.add(write);
        try {
            save();
        } catch (IOException e) {
            pending.remove(write);
            throw e;
        }
    }

    void remove(PendingWrite write) {
        pending.remove(write);
        saveOrWarn();
    }

    <T extends PendingWrite> Stream<T> all(Class<T> kind) {
        return pending.stream().filter(kind::isInstance).map(kind::cast);
    }

    /** Whether something is being written in that build's name, which keeps its locks valid. */
    boolean isWritingAs(Run<?, ?> run) {
        return attempts.values().stream().anyMatch(attempt -> attempt.writer == run);
    }

    @Override
    public void onCompleted(Run<?, ?> run, TaskListener listener) {
        List<PendingWrite> own = pending.stream().filter(it -> it.isOf(run)).toList();
        try {
            CompletableFuture.allOf(own.stream()
                            .map(it -> attempt(it, listener::getLogger))
                            .toArray(CompletableFuture<?>[]::new))
                    .get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            own.stream().filter(pending::contains).forEach(it -> listener.getLogger()
                    .println("[UForge] " + it.delayNotice()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Begins every write that is due. */
    public void writeAll() {
        pending.forEach(write -> attempt(write, TaskListener.NULL::getLogger));
    }

    /** Begins a write if it is due, or joins the attempt that is running. After a failure it stays on the list. */
    CompletableFuture<Void> attempt(PendingWrite write, Supplier<PrintStream> log) {
        if (!write.isDue()) {
            return CompletableFuture.completedFuture(null);
        }
        Operation operation = write.operation().orElse(null);
        // Any build of the job has the credentials, should this one have been discarded.
        Run<?, ?> writer =
                write.build().or(() -> write.job().map(Job::getLastBuild)).orElse(null);
        if (operation == null) {
            remove(write);
        } else if (write.job().isEmpty()) {
            LOGGER.warning(() -> "Giving up " + operation.status() + " for " + write
                    + ": the job is gone, and its credentials with it.");
            remove(write);
        } else {
            saveOrWarn();
            if (writer != null) {
                Attempt own = new Attempt(writer, new CompletableFuture<>());
                Attempt running = attempts.putIfAbsent(write, own);
                return running == null ? run(write, operation, own, log) : running.outcome;
            }
        }
        return CompletableFuture.completedFuture(null);
    }

    private CompletableFuture<Void> run(
            PendingWrite write, Operation operation, Attempt attempt, Supplier<PrintStream> log) {
        AfterBuild.run(attempt.writer, write.endpoint, log, operation).whenComplete((written, failure) -> {
            if (failure == null) {
                remove(write);
                attempts.remove(write);
                attempt.outcome.complete(null);
            } else {
                LOGGER.warning(() -> "Will go on " + operation.status() + " for " + write + ". " + failure);
                attempts.remove(write);
                attempt.outcome.completeExceptionally(failure);
            }
        });
        return attempt.outcome;
    }

    private void saveOrWarn() {
        try {
            save();
        } catch (IOException e) {
            LOGGER.log(Level.WARNING, e, () -> "Cannot write " + file);
        }
    }

    private synchronized void save() throws IOException {
        file.write(pending.toArray(PendingWrite[]::new));
    }

    /** Takes up what a restart or an outage has delayed. */
    @Extension
    public static final class Retry extends PeriodicWork {
        @Override
        public long getRecurrencePeriod() {
            return MIN;
        }

        @Override
        protected void doRun() {
            get().writeAll();
        }
    }

    /** A folder can be renamed or moved while its jobs are building. */
    @Extension
    public static final class Moves extends ItemListener {
        @Override
        public void onLocationChanged(Item item, String oldFullName, String newFullName) {
            for (PendingWrite write : get().pending) {
                if (write.move(oldFullName, newFullName)) {
                    get().saveOrWarn();
                }
            }
        }
    }
}
