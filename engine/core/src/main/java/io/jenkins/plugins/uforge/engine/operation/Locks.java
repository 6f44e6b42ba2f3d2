package io.jenkins.plugins.uforge.engine.operation;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Lets one operation at a time work on a thing, because the API has neither preconditions nor idempotency keys. */
public interface Locks {
    /** Takes the lock unless another holder has it. It never blocks, and a holder may take its lock again. */
    boolean take(String key, String holder) throws IOException;

    /** Makes the locks that a holder has now outlast a restart. If that fails, it has none any more. */
    default void keep(String holder) throws IOException {}

    /** Releases every lock of that holder. */
    void release(String holder);

    /** Releases one lock, if that holder has it. */
    void release(String key, String holder);

    /** The build that has a lock, as a log would name it; empty if that is this build, or the lock is free again. */
    default Optional<String> otherBuildWith(String key) {
        return Optional.empty();
    }

    /** Locks that last as long as this process, which is one build. */
    static Locks inMemory() {
        Map<String, String> holders = new ConcurrentHashMap<>();
        return new Locks() {
            @Override
            public boolean take(String key, String holder) {
                return holders.computeIfAbsent(key, free -> holder).equals(holder);
            }

            @Override
            public void release(String holder) {
                holders.values().removeIf(holder::equals);
            }

            @Override
            public void release(String key, String holder) {
                holders.remove(key, holder);
            }
        };
    }
}
