package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.workflow.image.WriteSbom;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;

/** {@code uforgeWriteSbom} */
@Restricted(NoExternalUse.class)
public final class WriteSbomStep extends ImageStep {
    @CheckForNull
    private String path;

    @DataBoundConstructor
    public WriteSbomStep() {}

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
            super("uforgeWriteSbom", Messages._WriteSbom_displayName(), WriteSbom::new);
        }

        @Override
        boolean needsWorkspace() {
            return true;
        }
    }
}
