package io.jenkins.plugins.uforge.builders;

import hudson.Extension;
import io.jenkins.plugins.uforge.steps.GenerateImageStep;
import org.jenkinsci.Symbol;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;

/** {@code uforgeGenerateImage} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class GenerateImageBuilder extends UForgeBuilder {
    private final GenerateImageStep step;

    @DataBoundConstructor
    public GenerateImageBuilder(GenerateImageStep step) {
        this.step = step;
    }

    @Override
    public GenerateImageStep getStep() {
        return step;
    }

    @Extension
    @Symbol("uforgeGenerateImage")
    public static final class DescriptorImpl extends BuilderDescriptor {}
}
