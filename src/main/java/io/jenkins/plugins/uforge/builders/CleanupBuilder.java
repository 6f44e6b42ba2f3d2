package io.jenkins.plugins.uforge.builders;

/** {@code uforgeCleanup} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class CleanupBuilder extends UForgeBuilder {
private final CleanupStep step;

@DataBoundConstructor
@Restricted(NoExternalUse.class)
public CleanupBuilder(CleanupStep step) {
this.step = step;
}

@Override
@Restricted(NoExternalUse.class)
public CleanupStep getStep() {
return step;
}

@Extension
@Symbol("uforgeCleanup")
@Restricted(NoExternalUse.class)
public static final class DescriptorImpl extends BuilderDescriptor {
@Restricted(NoExternalUse.class)
public DescriptorImpl() {
super(CleanupStep.class);
}
}
}
