package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.workflow.check.CheckServer;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;

/** {@code uforgeCheckServer} */
@Restricted(NoExternalUse.class)
public final class CheckServerStep extends SystemStep {
    @CheckForNull
    private String generate;

    @CheckForNull
    private String timeoutMinutes;

    @DataBoundConstructor
    public CheckServerStep() {}

    @CheckForNull
    public Object getGenerate() {
        return Values.typed(generate);
    }

    @DataBoundSetter
    @ShownAs(boolean.class)
    public void setGenerate(@CheckForNull Object generate) {
        this.generate = Values.unless(false, generate);
    }

    @CheckForNull
    public Object getTimeoutMinutes() {
        return Values.typed(timeoutMinutes);
    }

    @DataBoundSetter
    @ShownAs(int.class)
    public void setTimeoutMinutes(@CheckForNull Object timeoutMinutes) {
        this.timeoutMinutes = Values.text(timeoutMinutes);
    }

    @Extension
    public static final class DescriptorImpl extends UForgeStepDescriptor {
        public DescriptorImpl() {
            super("uforgeCheckServer", Messages._CheckServer_displayName(), CheckServer::new);
        }
    }
}
