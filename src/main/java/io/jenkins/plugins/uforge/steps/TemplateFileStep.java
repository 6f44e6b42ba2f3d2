package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import jenkins.model.Jenkins;
import org.jenkinsci.plugins.workflow.steps.StepDescriptor;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;

/** @deprecated The name that {@link BuildTemplateFileStep} had in release 1.0, for scripts that make jobs. */
@Deprecated
@Restricted(NoExternalUse.class)
public final class TemplateFileStep extends BuildTemplateFileStep {
    @DataBoundConstructor
    public TemplateFileStep(@CheckForNull String file) {
        super(file);
    }

    @Override
    public StepDescriptor getDescriptor() {
        return (StepDescriptor) Jenkins.get().getDescriptorOrDie(BuildTemplateFileStep.class);
    }
}
