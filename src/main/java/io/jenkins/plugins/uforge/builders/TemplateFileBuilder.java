package io.jenkins.plugins.uforge.builders;

import hudson.Extension;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.steps.TemplateFileStep;
import org.jenkinsci.Symbol;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;

/** {@code uforgeBuild} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class TemplateFileBuilder extends UForgeBuilder {
    private final TemplateFileStep step;

    @DataBoundConstructor
    @Restricted(NoExternalUse.class)
    public TemplateFileBuilder(TemplateFileStep step) {
        this.step = step;
    }

    @Override
    @Restricted(NoExternalUse.class)
    public TemplateFileStep getStep() {
        return step;
    }

    @Extension
    @Symbol("uforgeBuild")
    @Restricted(NoExternalUse.class)
    public static final class DescriptorImpl extends BuilderDescriptor {
        @Restricted(NoExternalUse.class)
        public DescriptorImpl() {
            super(TemplateFileStep.class);
        }

        @Override
        public String getDisplayName() {
            return Messages.TemplateFile_displayName();
        }
    }
}
