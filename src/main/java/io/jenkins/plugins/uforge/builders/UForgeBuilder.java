package io.jenkins.plugins.uforge.builders;

/** Runs a step in a freestyle build, with {@code $VAR} expanded in every field. */
@Restricted(NoExternalUse.class)
public abstract class UForgeBuilder extends Builder implements StepHolder {

    @Override
    public final boolean perform(AbstractBuild<?, ?> build, Launcher launcher, BuildListener listener) throws IOException, InterruptedException {
        EnvVars env = build.getEnvironment(listener);
        // Matrix axes are only among these. Parameters are in both, and a step's result outranks them.
        build.getBuildVariables().forEach(env::putIfAbsent);
        Freestyle.run(getStep().request(env::expand), build, listener);
        return true;
    }

    /** Takes its name and help from the step. */
    public abstract static class BuilderDescriptor extends BuildStepDescriptor<Builder> {
        private final Class<? extends UForgeStep> stepClass;

        BuilderDescriptor(Class<? extends UForgeStep> stepClass) {
            this.stepClass = stepClass;
        }

        @Override
        public final String getDisplayName() {
            return step().getDisplayName();
        }

        @Override
        @CheckForNull
        public final String getHelpFile(@CheckForNull String field) {
            return field == null ? step().getHelpFile() : null;
        }

        @Override
        @SuppressWarnings("rawtypes") // The inherited signature has one.
        public final boolean isApplicable(Class<? extends AbstractProject> jobType) {
            return true;
        }

        private Descriptor<?> step() {
            return Jenkins.get().getDescriptorOrDie(stepClass);
        }
    }
}
