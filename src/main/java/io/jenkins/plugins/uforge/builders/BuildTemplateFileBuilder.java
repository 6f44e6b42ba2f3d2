package io.jenkins.plugins.uforge.builders;

import hudson.Extension;
import io.jenkins.plugins.uforge.steps.BuildTemplateFileStep;
import org.jenkinsci.Symbol;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;

/** {@code uforgeBuild} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class BuildTemplateFileBuilder extends UForgeBuilder {
    private final BuildTemplateFileStep step;

    @DataBoundConstructor
    public BuildTemplateFileBuilder(BuildTemplateFileStep step) {
        this.step = step;
    }

    @Override
    public BuildTemplateFileStep getStep() {
        return step;
    }

    @Extension
    @Symbol("uforgeBuild")
    public static final class DescriptorImpl extends BuilderDescriptor {}
}
