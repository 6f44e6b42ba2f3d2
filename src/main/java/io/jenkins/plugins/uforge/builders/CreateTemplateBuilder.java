package io.jenkins.plugins.uforge.builders;

import hudson.Extension;
import io.jenkins.plugins.uforge.steps.CreateTemplateStep;
import org.jenkinsci.Symbol;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;

/** {@code uforgeCreateTemplate} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class CreateTemplateBuilder extends UForgeBuilder {
    private final CreateTemplateStep step;

    @DataBoundConstructor
    public CreateTemplateBuilder(CreateTemplateStep step) {
        this.step = step;
    }

    @Override
    public CreateTemplateStep getStep() {
        return step;
    }

    @Extension
    @Symbol("uforgeCreateTemplate")
    public static final class DescriptorImpl extends BuilderDescriptor {}
}
