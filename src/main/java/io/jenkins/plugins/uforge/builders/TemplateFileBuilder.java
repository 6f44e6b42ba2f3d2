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
    public TemplateFileBuilder(TemplateFileStep step) {
        this.step = step;
    }

    @Override
    public TemplateFileStep getStep() {
        return step;
    }

    @Extension
    @Symbol("uforgeBuild")
    public static final class DescriptorImpl extends BuilderDescriptor {
        public DescriptorImpl() {
            super(TemplateFileStep.class);
        }

        @Override
        public String getDisplayName() {
            return Messages.TemplateFile_displayName();
        }
    }
}
