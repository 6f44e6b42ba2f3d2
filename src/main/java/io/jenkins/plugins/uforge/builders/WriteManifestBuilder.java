package io.jenkins.plugins.uforge.builders;

import hudson.Extension;
import io.jenkins.plugins.uforge.steps.WriteManifestStep;
import org.jenkinsci.Symbol;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;

/** {@code uforgeWriteManifest} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class WriteManifestBuilder extends UForgeBuilder {
    private final WriteManifestStep step;

    @DataBoundConstructor
    public WriteManifestBuilder(WriteManifestStep step) {
        this.step = step;
    }

    @Override
    public WriteManifestStep getStep() {
        return step;
    }

    @Extension
    @Symbol("uforgeWriteManifest")
    public static final class DescriptorImpl extends BuilderDescriptor {}
}
