package io.jenkins.plugins.uforge.builders;

import com.cloudbees.plugins.credentials.CredentialsParameterValue;
import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.EnvVars;
import hudson.Launcher;
import hudson.model.AbstractBuild;
import hudson.model.AbstractProject;
import hudson.model.BuildListener;
import hudson.model.Descriptor;
import hudson.model.ParametersAction;
import hudson.model.Run;
import hudson.tasks.BuildStepDescriptor;
import hudson.tasks.Builder;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.execution.Freestyle;
import io.jenkins.plugins.uforge.execution.StepRequest;
import io.jenkins.plugins.uforge.steps.UForgeStep;
import java.io.IOException;
import java.util.Objects;
import org.jenkinsci.Symbol;
import org.jenkinsci.plugins.workflow.steps.StepDescriptor;
import org.jvnet.localizer.ResourceBundleHolder;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** Runs a step in a freestyle build, with {@code $VAR} expanded in every field. */
@Restricted(NoExternalUse.class)
public abstract class UForgeBuilder extends Builder {
    /** Each subclass keeps its step in a field of the step's own class, since a job's XML does not name that class. */
    public abstract UForgeStep getStep();

    @Override
    public final boolean perform(AbstractBuild<?, ?> build, Launcher launcher, BuildListener listener)
            throws IOException, InterruptedException {
        Freestyle.run(request(getStep(), build, listener), build, listener);
        WithInstanceWrapper.afterStep(build, listener);
        return true;
    }

    static StepRequest request(UForgeStep step, AbstractBuild<?, ?> build, BuildListener listener)
            throws IOException, InterruptedException {
        EnvVars env = build.getEnvironment(listener);
        // Matrix axes are only among these. Parameters are in both, and a step's result outranks them.
        build.getBuildVariables().forEach(env::putIfAbsent);
        return step.request(text -> isCredentialsParameter(text, build) ? text : env.expand(text));
    }

    /** The Credentials plugin resolves these itself, with the rights of the user who chose the value. */
    private static boolean isCredentialsParameter(String text, Run<?, ?> build) {
        ParametersAction parameters = build.getAction(ParametersAction.class);
        return parameters != null
                && text.matches("\\$\\{.+}")
                && parameters.getParameter(text.substring(2, text.length() - 1)) instanceof CredentialsParameterValue;
    }

    /** Takes its name, form and help from the step. */
    public abstract static class BuilderDescriptor extends BuildStepDescriptor<Builder> {
        /** Jenkins sorts descriptors by this while it loads them, so it cannot ask the step's descriptor. */
        @Override
        public final String getDisplayName() {
            return ResourceBundleHolder.get(Messages.class)
                    .format(clazz.getSimpleName().replaceFirst("Builder$", ".displayName"));
        }

        @Override
        @CheckForNull
        public final String getHelpFile(@CheckForNull String field) {
            return field == null ? getStepDescriptor().getHelpFile() : null;
        }

        public final Descriptor<?> getStepDescriptor() {
            String function = getClass().getAnnotation(Symbol.class).value()[0];
            return Objects.requireNonNull(StepDescriptor.byFunctionName(function), function);
        }

        @Override
        @SuppressWarnings("rawtypes") // The inherited signature has one.
        public final boolean isApplicable(Class<? extends AbstractProject> jobType) {
            return true;
        }
    }
}
