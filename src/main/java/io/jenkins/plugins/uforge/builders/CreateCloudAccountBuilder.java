package io.jenkins.plugins.uforge.builders;

import hudson.Extension;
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
    public CreateCloudAccountBuilder(CreateCloudAccountStep step) {
        this.step = step;
    }

    @Override
    public CreateCloudAccountStep getStep() {
        return step;
    }

    @Extension
    @Symbol("uforgeCreateCloudAccount")
    public static final class DescriptorImpl extends BuilderDescriptor {}
}
