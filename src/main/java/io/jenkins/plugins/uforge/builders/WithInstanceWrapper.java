package io.jenkins.plugins.uforge.builders;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.Launcher;
import hudson.Util;
import hudson.model.AbstractBuild;
import hudson.model.AbstractProject;
import hudson.model.BuildListener;
import hudson.model.Descriptor;
import hudson.tasks.BuildWrapper;
import hudson.tasks.BuildWrapperDescriptor;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.execution.FreestyleInstance;
import io.jenkins.plugins.uforge.steps.WithInstanceStep;
import java.io.IOException;
import java.util.Map;
import jenkins.model.Jenkins;
import org.jenkinsci.Symbol;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;

/** {@code uforgeWithInstance} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class WithInstanceWrapper extends BuildWrapper {
    private final WithInstanceStep step;

    @DataBoundConstructor
    public WithInstanceWrapper(WithInstanceStep step) {
        this.step = step;
    }

    public WithInstanceStep getStep() {
        return step;
    }

    /** Lets the build's wrapper know that one of our build steps has succeeded. */
    static void afterStep(AbstractBuild<?, ?> build, BuildListener listener) throws IOException, InterruptedException {
        for (Machine machine : Util.filter(build.getEnvironments(), Machine.class)) {
            machine.instance.afterStep(build, listener);
        }
    }

    @Override
    @SuppressWarnings("rawtypes") // The inherited signature has one.
    public BuildWrapper.Environment setUp(AbstractBuild build, Launcher launcher, BuildListener listener)
            throws IOException, InterruptedException {
        FreestyleInstance instance = new FreestyleInstance(UForgeBuilder.request(step, build, listener));
        // If this fails, Jenkins tears nothing down, and the machine is terminated when the build has ended.
        instance.setUp(build, listener);
        return new Machine(instance);
    }

    private final class Machine extends BuildWrapper.Environment {
        private final FreestyleInstance instance;

        Machine(FreestyleInstance instance) {
            this.instance = instance;
        }

        @Override
        public void buildEnvVars(Map<String, String> env) {
            env.putAll(instance.variables());
        }

        @Override
        @SuppressWarnings("rawtypes") // The inherited signature has one.
        public boolean tearDown(AbstractBuild build, BuildListener listener) throws InterruptedException {
            return instance.tearDown(build, listener);
        }
    }

    /** Takes its name, form and help from the step. */
    @Extension
    @Symbol("uforgeWithInstance")
    public static final class DescriptorImpl extends BuildWrapperDescriptor {
        @Override
        public String getDisplayName() {
            return Messages.WithInstance_displayName();
        }

        @Override
        @CheckForNull
        public String getHelpFile(@CheckForNull String field) {
            return field == null ? getStepDescriptor().getHelpFile() : null;
        }

        public Descriptor<?> getStepDescriptor() {
            return Jenkins.get().getDescriptorOrDie(WithInstanceStep.class);
        }

        @Override
        public boolean isApplicable(AbstractProject<?, ?> project) {
            return true;
        }
    }
}
