package io.jenkins.plugins.uforge.builders;

/** {@code uforgeBuild} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class TemplateFileBuilder extends UForgeBuilder {
private final TemplateFileStep step;

@DataBoundConstructor
@Restricted(NoExternalUse.class)
public TemplateFileBuilder(TemplateFileStep step) {
this.step = step;
}

@Override
@Restricted(NoExternalUse.class)
public TemplateFileStep getStep() {
return step;
}

@Extension
@Symbol("uforgeBuild")
@Restricted(NoExternalUse.class)
public static final class DescriptorImpl extends BuilderDescriptor {
@Restricted(NoExternalUse.class)
public DescriptorImpl() {
super(TemplateFileStep.class);
}
}
}
