package io.jenkins.plugins.uforge.engine.operation;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Lets one operation at a time work on a thing, because the API has neither preconditions nor idempotency keys. */
public interface Turns {
    /** Takes the turn unless another holder has it. It never blocks, and a holder may take its turn again. */
    boolean take(String key, String holder) throws IOException;

    /** Gives up every turn of that holder. */
    void release(String holder);

    /** Turns that last as long as this process. */
    static Turns inMemory() {
        Map<String, String> holders = new ConcurrentHashMap<>();
        return new Turns() {
            @Override
            public boolean take(String key, String holder) {
                return holders.computeIfAbsent(key, free -> holder).equals(holder);
            }

            @Override
            public void release(String holder) {
                holders.values().removeIf(holder::equals);
            }
        };
    }
}
