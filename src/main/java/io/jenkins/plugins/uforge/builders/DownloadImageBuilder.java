package io.jenkins.plugins.uforge.builders;

import hudson.Extension;
import io.jenkins.plugins.uforge.steps.DownloadImageStep;
import org.jenkinsci.Symbol;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;

/** {@code uforgeDownloadImage} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class DownloadImageBuilder extends UForgeBuilder {
    private final DownloadImageStep step;

    @DataBoundConstructor
    public DownloadImageBuilder(DownloadImageStep step) {
        this.step = step;
    }

    @Override
    public DownloadImageStep getStep() {
        return step;
    }

    @Extension
    @Symbol("uforgeDownloadImage")
    public static final class DescriptorImpl extends BuilderDescriptor {}
}
