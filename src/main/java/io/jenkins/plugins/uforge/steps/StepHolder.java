package io.jenkins.plugins.uforge.steps;

import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** A freestyle build step, as far as another step's form needs to know it. */
@Restricted(NoExternalUse.class)
public interface StepHolder {
    UForgeStep getStep();
}
