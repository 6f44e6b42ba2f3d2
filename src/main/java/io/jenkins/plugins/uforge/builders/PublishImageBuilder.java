package io.jenkins.plugins.uforge.builders;

/** {@code uforgePublishImage} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class PublishImageBuilder extends UForgeBuilder {
private final PublishImageStep step;

@DataBoundConstructor
@Restricted(NoExternalUse.class)
public PublishImageBuilder(PublishImageStep step) {
this.step = step;
}

@Override
@Restricted(NoExternalUse.class)
public PublishImageStep getStep() {
return step;
}

@Extension
@Symbol("uforgePublishImage")
@Restricted(NoExternalUse.class)
public static final class DescriptorImpl extends BuilderDescriptor {
@Restricted(NoExternalUse.class)
public DescriptorImpl() {
super(PublishImageStep.class);
}
}
}
