package io.jenkins.plugins.uforge.builders;

/** {@code uforgeGenerateImage} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class GenerateImageBuilder extends UForgeBuilder {
private final GenerateImageStep step;

@DataBoundConstructor
@Restricted(NoExternalUse.class)
public GenerateImageBuilder(GenerateImageStep step) {
this.step = step;
}

@Override
@Restricted(NoExternalUse.class)
public GenerateImageStep getStep() {
return step;
}

@Extension
@Symbol("uforgeGenerateImage")
@Restricted(NoExternalUse.class)
public static final class DescriptorImpl extends BuilderDescriptor {
@Restricted(NoExternalUse.class)
public DescriptorImpl() {
super(GenerateImageStep.class);
}
}
}
