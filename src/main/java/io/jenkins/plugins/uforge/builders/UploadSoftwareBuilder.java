package io.jenkins.plugins.uforge.builders;

/** {@code uforgeUploadSoftware} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class UploadSoftwareBuilder extends UForgeBuilder {
private final UploadSoftwareStep step;

@DataBoundConstructor
@Restricted(NoExternalUse.class)
public UploadSoftwareBuilder(UploadSoftwareStep step) {
this.step = step;
}

@Override
@Restricted(NoExternalUse.class)
public UploadSoftwareStep getStep() {
return step;
}

@Extension
@Symbol("uforgeUploadSoftware")
@Restricted(NoExternalUse.class)
public static final class DescriptorImpl extends BuilderDescriptor {
@Restricted(NoExternalUse.class)
public DescriptorImpl() {
super(UploadSoftwareStep.class);
}
}
}
