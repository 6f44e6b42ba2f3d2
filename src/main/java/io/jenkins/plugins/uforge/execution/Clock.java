package io.jenkins.plugins.uforge.execution;

import io.jenkins.plugins.uforge.engine.operation.Timekeeper;
import java.util.concurrent.atomic.AtomicReference;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** The time that operations go by. Tests replace it, so as not to wait. */
@Restricted(NoExternalUse.class)
public final class Clock {
    private static final AtomicReference<Timekeeper> CURRENT = new AtomicReference<>(Timekeeper.REAL);

    private Clock() {}

    public static void use(Timekeeper timekeeper) {
        CURRENT.set(timekeeper);
    }

    static Timekeeper current() {
        return CURRENT.get();
    }
}
