package io.jenkins.plugins.uforge.execution;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.ExtensionList;
import hudson.XmlFile;
import hudson.model.Item;
import hudson.model.Job;
import hudson.model.PeriodicWork;
import hudson.model.Result;
import hudson.model.Run;
import hudson.model.TaskListener;
import hudson.model.listeners.ItemListener;
import hudson.model.listeners.RunListener;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.workflow.template.ConfirmTemplate;
import io.jenkins.plugins.uforge.record.AsSystem;
import io.jenkins.plugins.uforge.record.BuildRecord;
import io.jenkins.plugins.uforge.record.RecordItem;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import jenkins.model.Jenkins;
import org.jenkinsci.plugins.workflow.flow.FlowCopier;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * The builds that have made a template, until the server knows whether it is good. The list is kept on disk, so a
 * restart or an outage only delays the note, and builds on this controller go by the list meanwhile.
 */
@Extension
@Restricted(NoExternalUse.class)
public final class GoodTemplates extends RunListener<Run<?, ?>> {
    private static final Logger LOGGER = Logger.getLogger(GoodTemplates.class.getName());

    /** How long the end of a build waits for the note, so that what it deletes shows in the build's own log. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final XmlFile file =
            new XmlFile(new File(Jenkins.get().getRootDir(), GoodTemplates.class.getName() + ".xml"));
    private final List<Entry> entries = new CopyOnWriteArrayList<>();

    public GoodTemplates() {
        try {
            if (file.exists() && file.read() instanceof Entry[] stored) {
                entries.addAll(List.of(stored));
            }
        } catch (IOException e) {
            LOGGER.log(Level.WARNING, e, () -> "Cannot read " + file);
        }
    }

    public static GoodTemplates get() {
        return ExtensionList.lookupSingleton(GoodTemplates.class);
    }

    /** Called before a template goes on a build's record. */
    public synchronized void expect(Run<?, ?> run, Endpoint endpoint) throws IOException {
        if (entries.stream().noneMatch(it -> it.isOf(run) && it.endpoint.isSameServer(endpoint))) {
            entries.add(new Entry(run, endpoint));
            save();
        }
    }

    /** Jenkins can start a downstream build before it tells listeners, so this looks at the builds themselves. */
    Set<String> on(Endpoint endpoint) {
        return entries.stream()
                .filter(entry -> entry.endpoint.isSameServer(endpoint))
                .flatMap(entry -> entry.goodIds().orElse(List.of()).stream())
                .collect(Collectors.toSet());
    }

    /** Whether a note is being written in that build's name, which keeps its locks valid. */
    boolean isWritingAs(Run<?, ?> run) {
        return entries.stream().anyMatch(entry -> entry.writer == run);
    }

    @Override
    public void onCompleted(Run<?, ?> run, TaskListener listener) {
        CompletableFuture<?>[] writes = entries.stream()
                .filter(entry -> entry.isOf(run))
                .map(entry -> write(entry, listener))
                .toArray(CompletableFuture<?>[]::new);
        try {
            CompletableFuture.allOf(writes).get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            listener.getLogger().println("[UForge] " + Messages.Good_pending());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Writes every note that is due, and is not being written already. */
    public void writeAll() {
        entries.forEach(entry -> write(entry, TaskListener.NULL));
    }

    private CompletableFuture<Void> write(Entry entry, TaskListener listener) {
        List<String> ids = entry.goodIds().orElse(null);
        if (ids == null) {
            return CompletableFuture.completedFuture(null);
        }
        // Any build of the job has the credentials, should this one have been discarded.
        Run<?, ?> writer =
                entry.build().or(() -> entry.job().map(Job::getLastBuild)).orElse(null);
        if (ids.isEmpty() || entry.job().isEmpty()) {
            entries.remove(entry);
        }
        saveOrWarn();
        if (!entries.contains(entry) || writer == null || !entry.begin(writer)) {
            return CompletableFuture.completedFuture(null);
        }
        Operation note = new ConfirmTemplate(ids.get(0));
        ids.stream().skip(1).map(ConfirmTemplate::new).forEach(note::runFirst);
        return AfterBuild.run(writer, entry.endpoint, listener, note).whenComplete((written, failure) -> {
            if (failure == null) {
                entries.remove(entry);
                saveOrWarn();
            } else {
                LOGGER.warning(
                        () -> "Will try again to note that the templates of " + writer + " are good. " + failure);
            }
            entry.writer = null;
        });
    }

    private void saveOrWarn() {
        try {
            save();
        } catch (IOException e) {
            LOGGER.log(Level.WARNING, e, () -> "Cannot write " + file);
        }
    }

    private synchronized void save() throws IOException {
        file.write(entries.toArray(Entry[]::new));
    }

    /** One build on one server. */
    private static final class Entry {
        private final Endpoint endpoint;
        private final int number;
        private volatile String job;

        /** Null while the build is running, and empty if it has not succeeded. */
        @CheckForNull
        private volatile ArrayList<String> good;

        @CheckForNull
        private transient volatile Run<?, ?> writer;

        Entry(Run<?, ?> run, Endpoint endpoint) {
            this.endpoint = endpoint;
            number = run.getNumber();
            job = run.getParent().getFullName();
        }

        boolean isOf(Run<?, ?> run) {
            return number == run.getNumber() && job.equals(run.getParent().getFullName());
        }

        Optional<Job<?, ?>> job() {
            return AsSystem.ask(() -> Optional.ofNullable(Jenkins.get().getItemByFullName(job, Job.class)));
        }

        Optional<Run<?, ?>> build() {
            return job().map(found -> found.getBuildByNumber(number));
        }

        Optional<List<String>> goodIds() {
            if (good == null) {
                Optional<Run<?, ?>> build = build();
                if (build.filter(Run::isBuilding).isEmpty()) {
                    good = new ArrayList<>(build.filter(it -> it.getResult() == Result.SUCCESS)
                            .map(it -> BuildRecord.peek(it).lastMadeOfEachVersion(endpoint))
                            .orElse(List.of()));
                }
            }
            return Optional.ofNullable(good);
        }

        synchronized boolean begin(Run<?, ?> as) {
            boolean idle = writer == null;
            writer = idle ? as : writer;
            return idle;
        }
    }

    /** Takes up the notes that a restart or an outage has delayed. */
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

    /** A build that is restarted from a stage adopts the templates that it has inherited, so this comes last. */
    @Extension(ordinal = -1)
    public static final class Adoption extends FlowCopier.ByRun {
        @Override
        public void copy(Run<?, ?> original, Run<?, ?> copy, TaskListener listener) throws IOException {
            for (RecordItem item : BuildRecord.peek(copy).getItems()) {
                if (item.activity().is(Activity.MADE)) {
                    get().expect(copy, item.endpoint());
                }
            }
        }
    }

    /** A folder can be renamed or moved while its jobs are building. */
    @Extension
    public static final class Moves extends ItemListener {
        @Override
        public void onLocationChanged(Item item, String oldFullName, String newFullName) {
            for (Entry entry : get().entries) {
                if (entry.job.equals(oldFullName)) {
                    entry.job = newFullName;
                    get().saveOrWarn();
                }
            }
        }
    }
}
