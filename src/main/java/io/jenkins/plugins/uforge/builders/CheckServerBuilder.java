package io.jenkins.plugins.uforge.builders;

import hudson.Extension;
import io.jenkins.plugins.uforge.steps.CheckServerStep;
import org.jenkinsci.Symbol;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;

/** {@code uforgeCheckServer} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class CheckServerBuilder extends UForgeBuilder {
    private final CheckServerStep step;

    @DataBoundConstructor
    public CheckServerBuilder(CheckServerStep step) {
        this.step = step;
    }

    @Override
    public CheckServerStep getStep() {
        return step;
    }

    @Extension
    @Symbol("uforgeCheckServer")
    public static final class DescriptorImpl extends BuilderDescriptor {}
}
