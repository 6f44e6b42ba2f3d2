package io.jenkins.plugins.uforge.builders;

import hudson.Extension;
import io.jenkins.plugins.uforge.Messages;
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
    @Restricted(NoExternalUse.class)
    public CreateTemplateBuilder(CreateTemplateStep step) {
        this.step = step;
    }

    @Override
    @Restricted(NoExternalUse.class)
    public CreateTemplateStep getStep() {
        return step;
    }

    @Extension
    @Symbol("uforgeCreateTemplate")
    @Restricted(NoExternalUse.class)
    public static final class DescriptorImpl extends BuilderDescriptor {
        @Restricted(NoExternalUse.class)
        public DescriptorImpl() {
            super(CreateTemplateStep.class);
        }

        @Override
        public String getDisplayName() {
            return Messages.CreateTemplate_displayName();
        }
    }
}
