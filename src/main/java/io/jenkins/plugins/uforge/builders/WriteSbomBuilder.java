package io.jenkins.plugins.uforge.builders;

import hudson.Extension;
import io.jenkins.plugins.uforge.steps.WriteSbomStep;
import org.jenkinsci.Symbol;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;

/** {@code uforgeWriteSbom} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class WriteSbomBuilder extends UForgeBuilder {
    private final WriteSbomStep step;

    @DataBoundConstructor
    public WriteSbomBuilder(WriteSbomStep step) {
        this.step = step;
    }

    @Override
    public WriteSbomStep getStep() {
        return step;
    }

    @Extension
    @Symbol("uforgeWriteSbom")
    public static final class DescriptorImpl extends BuilderDescriptor {}
}
