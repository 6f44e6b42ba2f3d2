package io.jenkins.plugins.uforge.builders;

import hudson.Extension;
import io.jenkins.plugins.uforge.steps.FindImageStep;
import org.jenkinsci.Symbol;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;

/** {@code uforgeFindImage} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class FindImageBuilder extends UForgeBuilder {
    private final FindImageStep step;

    @DataBoundConstructor
    public FindImageBuilder(FindImageStep step) {
        this.step = step;
    }

    @Override
    public FindImageStep getStep() {
        return step;
    }

    @Extension
    @Symbol("uforgeFindImage")
    public static final class DescriptorImpl extends BuilderDescriptor {}
}
