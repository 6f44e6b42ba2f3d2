package io.jenkins.plugins.uforge.execution;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.ExtensionList;
import hudson.XmlFile;
import hudson.model.Item;
import hudson.model.Run;
import hudson.model.listeners.ItemListener;
import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.ServerUrl;
import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.record.AsSystem;
import io.jenkins.plugins.uforge.record.Mentions;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import jenkins.model.Jenkins;
import org.jenkinsci.plugins.workflow.graph.FlowNode;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * Who has which lock, among all builds of this controller. A Pipeline that was stopped in the middle of a submission
 * must still hold its lock when it resumes, or it could take another build's job for its own. Such a lock has a file
 * to itself, so that no build waits for another's write.
 */
@Extension
@Restricted(NoExternalUse.class)
public final class ControllerLocks extends ItemListener {
    private static final Logger LOGGER = Logger.getLogger(ControllerLocks.class.getName());

    private final File folder = new File(Jenkins.get().getRootDir(), ControllerLocks.class.getName());
    private final Map<String, Lock> locks = new ConcurrentHashMap<>();

    public ControllerLocks() {
        File[] files = folder.listFiles((parent, name) -> name.endsWith(".xml"));
        for (File file : files == null ? new File[0] : files) {
            load(new XmlFile(file));
        }
    }

    public static ControllerLocks get() {
        return ExtensionList.lookupSingleton(ControllerLocks.class);
    }

    /** @param node null in a freestyle build, which never resumes and so stores no lock */
    static Locks of(Run<?, ?> run, @CheckForNull FlowNode node) {
        ControllerLocks all = get();
        return new Locks() {
            @Override
            public boolean take(String key, String holder) {
                Lock current = all.locks.computeIfAbsent(
                        key,
                        free -> new Lock(key, holder, run.getExternalizableId(), node == null ? null : node.getId()));
                if (!current.holder.equals(holder) && current.activeBuild().isEmpty()) {
                    release(current.holder);
                    return take(key, holder);
                }
                return current.holder.equals(holder);
            }

            @Override
            public void keep(String holder) throws IOException {
                all.keep(holder);
            }

            @Override
            public void release(String holder) {
                all.release(lock -> lock.holder.equals(holder));
            }

            @Override
            public void release(String key, String holder) {
                all.release(lock -> lock.key.equals(key) && lock.holder.equals(holder));
            }

            @Override
            public Optional<String> otherBuildWith(String key) {
                return Optional.ofNullable(all.locks.get(key))
                        .flatMap(Lock::activeBuild)
                        .filter(holder -> !holder.equals(run))
                        .map(holder -> Mentions.of(holder, run));
            }
        };
    }

    /** Frees a step's locks, which works even if its operation cannot be read or its server reached. */
    static void releaseAll(Run<?, ?> run, FlowNode node) {
        String build = run.getExternalizableId();
        get().release(lock -> lock.build.equals(build) && node.getId().equals(lock.step));
    }

    /** Gives each lock a file of its own, wherever it was loaded from. */
    public void storeAll() throws IOException {
        for (Lock lock : locks.values()) {
            store(lock);
        }
    }

    /** A folder can be renamed or moved while its jobs are building. */
    @Override
    public void onLocationChanged(Item item, String oldFullName, String newFullName) {
        for (Lock lock : locks.values()) {
            if (lock.build.startsWith(oldFullName + "#")) {
                lock.build = newFullName + lock.build.substring(oldFullName.length());
                try {
                    if (lock.stored) {
                        store(lock);
                    }
                } catch (IOException e) {
                    LOGGER.log(Level.WARNING, e, () -> "Cannot write " + fileOf(lock));
                }
            }
        }
    }

    /** Takes the locks in a file, but for those that are known already. */
    public void load(XmlFile file) {
        try {
            for (Lock stored : (Lock[]) file.read()) {
                Lock lock = stored.inNormalForm();
                lock.stored = true;
                locks.putIfAbsent(lock.key, lock);
            }
        } catch (IOException e) {
            LOGGER.log(Level.WARNING, e, () -> "Cannot read " + file);
        }
    }

    private void keep(String holder) throws IOException {
        try {
            for (Lock lock : locks.values()) {
                if (lock.holder.equals(holder) && lock.step != null) {
                    store(lock);
                }
            }
        } catch (IOException e) {
            release(lock -> lock.holder.equals(holder));
            throw e;
        }
    }

    private void store(Lock lock) throws IOException {
        synchronized (lock) {
            if (locks.get(lock.key) == lock) {
                fileOf(lock).write(new Lock[] {lock});
                lock.stored = true;
            }
        }
    }

    /** The file goes first, since the next holder may write one of the same name. */
    private void release(Predicate<Lock> which) {
        for (Lock lock : locks.values().stream().filter(which).toList()) {
            synchronized (lock) {
                try {
                    if (lock.stored) {
                        lock.stored = false;
                        fileOf(lock).delete();
                    }
                } catch (IOException e) {
                    LOGGER.log(Level.WARNING, e, () -> "Cannot delete " + fileOf(lock));
                }
                locks.remove(lock.key, lock);
            }
        }
    }

    private XmlFile fileOf(Lock lock) {
        return new XmlFile(new File(folder, Digests.ofParts(List.of(lock.key)) + ".xml"));
    }

    /** One lock, as it is stored. */
    public static final class Lock {
        private final String key;
        private final String holder;
        private volatile String build;
        private transient volatile boolean stored;

        /** The ID of a Pipeline step's flow node. Null in a freestyle build, or if it is not known. */
        @CheckForNull
        private final String step;

        Lock(String key, String holder, String build, @CheckForNull String step) {
            this.key = key;
            this.holder = holder;
            this.build = build;
            this.step = step;
        }

        /** A key begins with the server's URL, which can be spelt in several ways. */
        Lock inNormalForm() {
            String url = key.split(" ")[0];
            return new Lock(ServerUrl.normalForm(URI.create(url)) + key.substring(url.length()), holder, build, step);
        }

        Optional<Run<?, ?>> activeBuild() {
            return AsSystem.ask(() -> Optional.<Run<?, ?>>ofNullable(Run.fromExternalizableId(build))
                    .filter(run -> run.isBuilding()
                            || LiveSteps.get().anyIn(run)
                            || PendingWrites.get().isWritingAs(run)));
        }
    }
}
