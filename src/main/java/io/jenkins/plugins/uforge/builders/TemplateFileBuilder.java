package io.jenkins.plugins.uforge.builders;

import hudson.ExtensionList;
import hudson.model.Descriptor;
import hudson.tasks.Builder;
import io.jenkins.plugins.uforge.steps.BuildTemplateFileStep;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** @deprecated The name that {@link BuildTemplateFileBuilder} had in release 1.0, for stored jobs and for scripts. */
@Deprecated
@Restricted(NoExternalUse.class)
public final class TemplateFileBuilder extends BuildTemplateFileBuilder {
    public TemplateFileBuilder(BuildTemplateFileStep step) {
        super(step);
    }

    @Override
    public Descriptor<Builder> getDescriptor() {
        return ExtensionList.lookupSingleton(BuildTemplateFileBuilder.DescriptorImpl.class);
    }

    private Object readResolve() {
        return new BuildTemplateFileBuilder(getStep());
    }
}
