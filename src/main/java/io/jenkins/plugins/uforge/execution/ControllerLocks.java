package io.jenkins.plugins.uforge.execution;

import hudson.Extension;
import hudson.ExtensionList;
import hudson.XmlFile;
import hudson.model.Run;
import hudson.security.ACL;
import hudson.security.ACLContext;
import io.jenkins.plugins.uforge.engine.operation.Locks;
import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import jenkins.model.Jenkins;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * Whose lock it is, among all builds of this controller. It is kept on disk: a Pipeline that was stopped in the middle
 * of a submission must still hold its lock when it resumes, or it could take another build's job for its own.
 */
@Extension
@Restricted(NoExternalUse.class)
public final class ControllerLocks {
    private static final Logger LOGGER = Logger.getLogger(ControllerLocks.class.getName());

    private final XmlFile file =
            new XmlFile(new File(Jenkins.get().getRootDir(), ControllerLocks.class.getName() + ".xml"));
    private final Map<String, Lock> locks = new HashMap<>();

    public ControllerLocks() {
        try {
            XmlFile source = file.exists() ? file : LegacyNames.locksFile();
            if (source.exists() && source.read() instanceof Lock[] stored) {
                Stream.of(stored).forEach(lock -> locks.put(lock.key, lock));
            }
        } catch (IOException e) {
            LOGGER.log(Level.WARNING, e, () -> "Cannot read " + file);
        }
    }

    static Locks of(Run<?, ?> run) {
        ControllerLocks all = ExtensionList.lookupSingleton(ControllerLocks.class);
        return new Locks() {
            @Override
            public boolean take(String key, String holder) throws IOException {
                Lock current = all.claim(new Lock(key, holder, run.getExternalizableId()));
                if (!current.holder.equals(holder) && !isBuilding(current.build)) {
                    all.release(current.holder);
                }
                return current.holder.equals(holder);
            }

            @Override
            public void release(String holder) {
                all.release(holder);
            }
        };
    }

    private synchronized Lock claim(Lock wanted) throws IOException {
        Lock current = locks.putIfAbsent(wanted.key, wanted);
        if (current != null) {
            return current;
        }
        save();
        return wanted;
    }

    private synchronized void release(String holder) {
        try {
            if (locks.values().removeIf(lock -> lock.holder.equals(holder))) {
                save();
            }
        } catch (IOException e) {
            LOGGER.log(Level.WARNING, e, () -> "Cannot write " + file);
        }
    }

    private void save() throws IOException {
        file.write(locks.values().toArray(Lock[]::new));
    }

    /** The asking build may have no right to see the other. */
    @SuppressWarnings("try")
    private static boolean isBuilding(String build) {
        try (ACLContext system = ACL.as2(ACL.SYSTEM2)) {
            Run<?, ?> run = Run.fromExternalizableId(build);
            return run != null && run.isBuilding();
        }
    }

    static final class Lock {
        private final String key;
        private final String holder;
        private final String build;

        Lock(String key, String holder, String build) {
            this.key = key;
            this.holder = holder;
            this.build = build;
        }
    }
}
