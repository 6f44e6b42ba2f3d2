package io.jenkins.plugins.uforge.builders;

/** {@code uforgeCreateTemplate} in a freestyle job. */
@Restricted(NoExternalUse.class)
public final class CreateTemplateBuilder extends UForgeBuilder {
private final CreateTemplateStep step;

@DataBoundConstructor
@Restricted(NoExternalUse.class)
public CreateTemplateBuilder(CreateTemplateStep step) {
this.step = step;
}

@Override
@Restricted(NoExternalUse.class)
public CreateTemplateStep getStep() {
return step;
}

@Extension
@Symbol("uforgeCreateTemplate")
@Restricted(NoExternalUse.class)
public static final class DescriptorImpl extends BuilderDescriptor {
@Restricted(NoExternalUse.class)
public DescriptorImpl() {
super(CreateTemplateStep.class);
}
}
}
