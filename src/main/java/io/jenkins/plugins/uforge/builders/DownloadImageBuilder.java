package io.jenkins.plugins.uforge.builders;

/** {@code uforgeDownloadImage} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class DownloadImageBuilder extends UForgeBuilder {
private final DownloadImageStep step;

@DataBoundConstructor
@Restricted(NoExternalUse.class)
public DownloadImageBuilder(DownloadImageStep step) {
this.step = step;
}

@Override
@Restricted(NoExternalUse.class)
public DownloadImageStep getStep() {
return step;
}

@Extension
@Symbol("uforgeDownloadImage")
@Restricted(NoExternalUse.class)
public static final class DescriptorImpl extends BuilderDescriptor {
@Restricted(NoExternalUse.class)
public DescriptorImpl() {
super(DownloadImageStep.class);
}
}
}
