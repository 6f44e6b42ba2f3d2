package io.jenkins.plugins.uforge.steps;

/** {@code uforgeAddPackages} */
@Restricted(NoExternalUse.class)
public final class AddPackagesStep extends TemplateStep {
@CheckForNull
private String packages;

@CheckForNull
private String remove;

@DataBoundConstructor
@Restricted(NoExternalUse.class)
public AddPackagesStep() {}

@CheckForNull
@Restricted(NoExternalUse.class)
public String getPackages() {
return packages;
}

@DataBoundSetter
@Restricted(NoExternalUse.class)
public void setPackages(@CheckForNull Object packages) {
this.packages = Values.text(packages);
}

@CheckForNull
@Restricted(NoExternalUse.class)
public String getRemove() {
return remove;
}

@DataBoundSetter
@Restricted(NoExternalUse.class)
public void setRemove(@CheckForNull Object remove) {
this.remove = Values.text(remove);
}

@Override
Operation operation(Parameters parameters) throws UForgeException {
return new AddPackages(parameters);
}

@Extension
@Restricted(NoExternalUse.class)
public static final class DescriptorImpl extends UForgeStepDescriptor {
@Override
@Restricted(NoExternalUse.class)
public String getFunctionName() {
return "uforgeAddPackages";
}

@Override
@Restricted(NoExternalUse.class)
public String getDisplayName() {
return Messages.AddPackages_displayName();
}

/** Names without a variable are checked even when others have one. */
@POST
@Restricted(NoExternalUse.class)
public FormValidation doCheckPackages(@AncestorInPath @CheckForNull Item item, @QueryParameter String server, @QueryParameter String url, @QueryParameter String credentialsId, @QueryParameter String value, @QueryParameter String templateId) throws InterruptedException {
return new Form(item, server, url, credentialsId).validate(catalogue -> new PackageCheck(catalogue).of(value, templateId.strip(), savedTemplate(item)), value.replace("$", ""));
}

/** The template that a freestyle job creates, as it was last saved, if it creates exactly one. */
private static Optional<Parameters> savedTemplate(@CheckForNull Item item) {
List<Builder> builders = item instanceof Project<?, ?> project ? project.getBuilders() : List.of();
List<UForgeStep> steps = Util.filter(builders, StepHolder.class).stream().map(StepHolder::getStep).filter(CreateTemplateStep.class::isInstance).toList();
return steps.size() == 1 ? Optional.of(new Parameters(steps.get(0).request(UnaryOperator.identity()).values())) : Optional.empty();
}
}
}
