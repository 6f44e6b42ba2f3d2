package io.jenkins.plugins.uforge.record;

import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** Knows which test machines are still there. A row cannot store that, since a machine may outlast its build. */
@Restricted(NoExternalUse.class)
public interface RunningMachines {
    boolean contains(String key);
}
