package io.jenkins.plugins.uforge.builders;

import hudson.Extension;
import io.jenkins.plugins.uforge.Messages;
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
    @Restricted(NoExternalUse.class)
    public DownloadImageBuilder(DownloadImageStep step) {
        this.step = step;
    }

    @Override
    @Restricted(NoExternalUse.class)
    public DownloadImageStep getStep() {
        return step;
    }

    @Extension
    @Symbol("uforgeDownloadImage")
    @Restricted(NoExternalUse.class)
    public static final class DescriptorImpl extends BuilderDescriptor {
        @Restricted(NoExternalUse.class)
        public DescriptorImpl() {
            super(DownloadImageStep.class);
        }

        @Override
        public String getDisplayName() {
            return Messages.DownloadImage_displayName();
        }
    }
}
