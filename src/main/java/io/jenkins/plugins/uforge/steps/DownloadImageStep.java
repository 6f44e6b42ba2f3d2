package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.workflow.image.DownloadImage;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;

/** {@code uforgeDownloadImage} */
@Restricted(NoExternalUse.class)
public final class DownloadImageStep extends ImageStep {
    @CheckForNull
    private String path;

    @DataBoundConstructor
    public DownloadImageStep() {}

    @CheckForNull
    public String getPath() {
        return path;
    }

    @DataBoundSetter
    public void setPath(@CheckForNull String path) {
        this.path = Values.text(path);
    }

    @Extension
    public static final class DescriptorImpl extends UForgeStepDescriptor {
        public DescriptorImpl() {
            super("uforgeDownloadImage", Messages._DownloadImage_displayName(), DownloadImage::new);
        }

        @Override
        boolean needsWorkspace() {
            return true;
        }
    }
}
