package io.jenkins.plugins.uforge.builders;

import hudson.Extension;
import io.jenkins.plugins.uforge.steps.PublishImageStep;
import org.jenkinsci.Symbol;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;

/** {@code uforgePublishImage} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class PublishImageBuilder extends UForgeBuilder {
    private final PublishImageStep step;

    @DataBoundConstructor
    public PublishImageBuilder(PublishImageStep step) {
        this.step = step;
    }

    @Override
    public PublishImageStep getStep() {
        return step;
    }

    @Extension
    @Symbol("uforgePublishImage")
    public static final class DescriptorImpl extends BuilderDescriptor {}
}
