package io.jenkins.plugins.uforge.builders;

import hudson.Extension;
import io.jenkins.plugins.uforge.steps.UploadSoftwareStep;
import org.jenkinsci.Symbol;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;

/** {@code uforgeUploadSoftware} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class UploadSoftwareBuilder extends UForgeBuilder {
    private final UploadSoftwareStep step;

    @DataBoundConstructor
    public UploadSoftwareBuilder(UploadSoftwareStep step) {
        this.step = step;
    }

    @Override
    public UploadSoftwareStep getStep() {
        return step;
    }

    @Extension
    @Symbol("uforgeUploadSoftware")
    public static final class DescriptorImpl extends BuilderDescriptor {}
}
