package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.workflow.packages.AddPackages;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;

/** {@code uforgeAddPackages} */
@Restricted(NoExternalUse.class)
public final class AddPackagesStep extends TemplateStep {
    @CheckForNull
    private String packages;

    @CheckForNull
    private String remove;

    @DataBoundConstructor
    public AddPackagesStep() {}

    @CheckForNull
    public String getPackages() {
        return packages;
    }

    @DataBoundSetter
    @ShownAs(String[].class)
    public void setPackages(@CheckForNull Object packages) {
        this.packages = Values.text(packages);
    }

    @CheckForNull
    public String getRemove() {
        return remove;
    }

    @DataBoundSetter
    @ShownAs(String[].class)
    public void setRemove(@CheckForNull Object remove) {
        this.remove = Values.text(remove);
    }

    @Extension
    public static final class DescriptorImpl extends UForgeStepDescriptor {
        public DescriptorImpl() {
            super("uforgeAddPackages", Messages._AddPackages_displayName(), AddPackages::new);
        }
    }
}
