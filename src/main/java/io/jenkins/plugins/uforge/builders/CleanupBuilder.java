package io.jenkins.plugins.uforge.builders;

import hudson.Extension;
import io.jenkins.plugins.uforge.steps.CleanupStep;
import org.jenkinsci.Symbol;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;

/** {@code uforgeCleanup} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class CleanupBuilder extends UForgeBuilder {
    private final CleanupStep step;

    @DataBoundConstructor
    public CleanupBuilder(CleanupStep step) {
        this.step = step;
    }

    @Override
    public CleanupStep getStep() {
        return step;
    }

    @Extension
    @Symbol("uforgeCleanup")
    public static final class DescriptorImpl extends BuilderDescriptor {}
}
