package io.jenkins.plugins.uforge.engine.rig;

import io.jenkins.plugins.uforge.engine.operation.Locks;
import java.io.IOException;
import java.util.Optional;

/** The rig's locks as one run sees them. Like a controller, it can name the other run that has a lock. */
record RunLocks(Rig rig, String run) implements Locks {
    @Override
    public boolean take(String key, String holder) throws IOException {
        boolean taken = rig.locks.take(key, holder);
        if (taken) {
            rig.lastTakers.put(key, run);
        }
        return taken;
    }

    @Override
    public void keep(String holder) throws IOException {
        rig.locks.keep(holder);
    }

    @Override
    public void release(String holder) {
        rig.locks.release(holder);
    }

    @Override
    public void release(String key, String holder) {
        rig.locks.release(key, holder);
    }

    @Override
    public Optional<String> otherBuildWith(String key) {
        return Optional.ofNullable(rig.lastTakers.get(key))
                .filter(taker -> !taker.equals(run))
                .map("run "::concat);
    }
}
