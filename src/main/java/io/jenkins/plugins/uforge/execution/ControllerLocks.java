package io.jenkins.plugins.uforge.execution;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.ExtensionList;
import hudson.XmlFile;
import hudson.model.Item;
import hudson.model.Run;
import hudson.model.listeners.ItemListener;
import hudson.security.ACL;
import hudson.security.ACLContext;
import io.jenkins.plugins.uforge.engine.client.ServerUrl;
import io.jenkins.plugins.uforge.engine.operation.Locks;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import jenkins.model.Jenkins;
import org.jenkinsci.plugins.workflow.graph.FlowNode;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * Who has which lock, among all builds of this controller. It is kept on disk: a Pipeline that was stopped in the middle
 * of a submission must still hold its lock when it resumes, or it could take another build's job for its own.
 */
@Extension
@Restricted(NoExternalUse.class)
public final class ControllerLocks extends ItemListener {
    private static final Logger LOGGER = Logger.getLogger(ControllerLocks.class.getName());

    private final XmlFile file =
            new XmlFile(new File(Jenkins.get().getRootDir(), ControllerLocks.class.getName() + ".xml"));
    private final Map<String, Lock> locks = new HashMap<>();

    public ControllerLocks() {
        try {
            XmlFile source = file.exists() ? file : LegacyNames.locksFile();
            if (source.exists() && source.read() instanceof Lock[] stored) {
                Stream.of(stored).map(Lock::inNormalForm).forEach(lock -> locks.put(lock.key, lock));
            }
        } catch (IOException e) {
            LOGGER.log(Level.WARNING, e, () -> "Cannot read " + file);
        }
    }

    /** @param node null in a freestyle build */
    static Locks of(Run<?, ?> run, @CheckForNull FlowNode node) {
        ControllerLocks all = ExtensionList.lookupSingleton(ControllerLocks.class);
        return new Locks() {
            @Override
            public boolean take(String key, String holder) throws IOException {
                Lock current =
                        all.claim(new Lock(key, holder, run.getExternalizableId(), node == null ? null : node.getId()));
                if (!current.holder.equals(holder) && current.activeBuild().isEmpty()) {
                    release(current.holder);
                    return take(key, holder);
                }
                return current.holder.equals(holder);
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
            public String describeHolder(String key) {
                return all.find(key)
                        .flatMap(Lock::activeBuild)
                        .map(Run::getFullDisplayName)
                        .orElse("");
            }
        };
    }

    /** Frees a step's locks, which works even if its operation cannot be read or its server reached. */
    static void releaseAll(Run<?, ?> run, FlowNode node) {
        String build = run.getExternalizableId();
        ExtensionList.lookupSingleton(ControllerLocks.class)
                .release(lock -> lock.build.equals(build) && node.getId().equals(lock.step));
    }

    /** A folder can be renamed or moved while its jobs are building. */
    @Override
    public synchronized void onLocationChanged(Item item, String oldFullName, String newFullName) {
        List<Lock> affected = locks.values().stream()
                .filter(lock -> lock.build.startsWith(oldFullName + "#"))
                .toList();
        for (Lock lock : affected) {
            String build = newFullName + lock.build.substring(oldFullName.length());
            locks.put(lock.key, new Lock(lock.key, lock.holder, build, lock.step));
            saveOrWarn();
        }
    }

    private synchronized Optional<Lock> find(String key) {
        return Optional.ofNullable(locks.get(key));
    }

    private synchronized Lock claim(Lock wanted) throws IOException {
        Lock current = locks.putIfAbsent(wanted.key, wanted);
        if (current != null) {
            return current;
        }
        save();
        return wanted;
    }

    private synchronized void release(Predicate<Lock> which) {
        if (locks.values().removeIf(which)) {
            saveOrWarn();
        }
    }

    private void saveOrWarn() {
        try {
            save();
        } catch (IOException e) {
            LOGGER.log(Level.WARNING, e, () -> "Cannot write " + file);
        }
    }

    private void save() throws IOException {
        file.write(locks.values().toArray(Lock[]::new));
    }

    static final class Lock {
        private final String key;
        private final String holder;
        private final String build;

        /** The ID of a Pipeline step's flow node. Null in a freestyle build, and if release 1.0 took the lock. */
        @CheckForNull
        private final String step;

        Lock(String key, String holder, String build, @CheckForNull String step) {
            this.key = key;
            this.holder = holder;
            this.build = build;
            this.step = step;
        }

        /** A key begins with the server's URL, which release 1.0 wrote as the user had spelt it. */
        Lock inNormalForm() {
            String url = key.split(" ")[0];
            return new Lock(ServerUrl.normalForm(URI.create(url)) + key.substring(url.length()), holder, build, step);
        }

        /** The asking build may have no right to see the other. */
        @SuppressWarnings("try")
        Optional<Run<?, ?>> activeBuild() {
            try (ACLContext system = ACL.as2(ACL.SYSTEM2)) {
                return Optional.<Run<?, ?>>ofNullable(Run.fromExternalizableId(build))
                        .filter(run -> run.isBuilding()
                                || LiveSteps.get().anyIn(run)
                                || GoodTemplates.get().isWritingAs(run));
            }
        }
    }
}
