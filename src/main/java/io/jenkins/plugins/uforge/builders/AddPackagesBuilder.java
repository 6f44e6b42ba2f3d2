package io.jenkins.plugins.uforge.builders;

import hudson.Extension;
import io.jenkins.plugins.uforge.steps.AddPackagesStep;
import org.jenkinsci.Symbol;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;

/** {@code uforgeAddPackages} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class AddPackagesBuilder extends UForgeBuilder {
    private final AddPackagesStep step;

    @DataBoundConstructor
    public AddPackagesBuilder(AddPackagesStep step) {
        this.step = step;
    }

    @Override
    public AddPackagesStep getStep() {
        return step;
    }

    @Extension
    @Symbol("uforgeAddPackages")
    public static final class DescriptorImpl extends BuilderDescriptor {}
}
