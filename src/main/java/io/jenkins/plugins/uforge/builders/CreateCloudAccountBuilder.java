package io.jenkins.plugins.uforge.builders;

import hudson.Extension;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.steps.CreateCloudAccountStep;
import org.jenkinsci.Symbol;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;

/** {@code uforgeCreateCloudAccount} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class CreateCloudAccountBuilder extends UForgeBuilder {
    private final CreateCloudAccountStep step;

    @DataBoundConstructor
    @Restricted(NoExternalUse.class)
    public CreateCloudAccountBuilder(CreateCloudAccountStep step) {
        this.step = step;
    }

    @Override
    @Restricted(NoExternalUse.class)
    public CreateCloudAccountStep getStep() {
        return step;
    }

    @Extension
    @Symbol("uforgeCreateCloudAccount")
    @Restricted(NoExternalUse.class)
    public static final class DescriptorImpl extends BuilderDescriptor {
        @Restricted(NoExternalUse.class)
        public DescriptorImpl() {
            super(CreateCloudAccountStep.class);
        }

        @Override
        public String getDisplayName() {
            return Messages.CreateCloudAccount_displayName();
        }
    }
}
