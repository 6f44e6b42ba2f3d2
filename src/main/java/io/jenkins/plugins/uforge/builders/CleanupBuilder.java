package io.jenkins.plugins.uforge.builders;

import hudson.Extension;
import io.jenkins.plugins.uforge.Messages;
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
    @Restricted(NoExternalUse.class)
    public CleanupBuilder(CleanupStep step) {
        this.step = step;
    }

    @Override
    @Restricted(NoExternalUse.class)
    public CleanupStep getStep() {
        return step;
    }

    @Extension
    @Symbol("uforgeCleanup")
    @Restricted(NoExternalUse.class)
    public static final class DescriptorImpl extends BuilderDescriptor {
        @Restricted(NoExternalUse.class)
        public DescriptorImpl() {
            super(CleanupStep.class);
        }

        @Override
        public String getDisplayName() {
            return Messages.Cleanup_displayName();
        }
    }
}
