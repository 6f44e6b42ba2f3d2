package io.jenkins.plugins.uforge.steps;

/** {@code uforgeCreateCloudAccount} */
@Restricted(NoExternalUse.class)
public final class CreateCloudAccountStep extends UForgeStep {
@CheckForNull
private final String name;

@CheckForNull
private final String platform;

@CheckForNull
private Serializable settings;

@CheckForNull
private String cloudCredentialsId;

@DataBoundConstructor
@Restricted(NoExternalUse.class)
public CreateCloudAccountStep(@CheckForNull Object name, @CheckForNull String platform) {
this.name = Values.text(name);
this.platform = Values.text(platform);}

@CheckForNull
@Restricted(NoExternalUse.class)
public String getName() {
return name;
}

@CheckForNull
@Restricted(NoExternalUse.class)
public String getPlatform() {
return platform;
}

@CheckForNull
@Restricted(NoExternalUse.class)
public Object getSettings() {
return settings;
}

@DataBoundSetter
@Restricted(NoExternalUse.class)
public void setSettings(@CheckForNull Object settings) {
this.settings = Values.settings(settings);
}

@CheckForNull
@Restricted(NoExternalUse.class)
public String getCloudCredentialsId() {
return cloudCredentialsId;
}

@DataBoundSetter
@Restricted(NoExternalUse.class)
public void setCloudCredentialsId(@CheckForNull String cloudCredentialsId) {
this.cloudCredentialsId = Values.text(cloudCredentialsId);
}

@Override
Operation operation(Parameters parameters) throws UForgeException {
return new CreateCloudAccount(parameters);
}

@Override
String secretParameter() {
return "cloudCredentialsId";
}

@Extension
@Restricted(NoExternalUse.class)
public static final class DescriptorImpl extends UForgeStepDescriptor {
@Override
@Restricted(NoExternalUse.class)
public String getFunctionName() {
return "uforgeCreateCloudAccount";
}

@Override
@Restricted(NoExternalUse.class)
public String getDisplayName() {
return Messages.CreateCloudAccount_displayName();
}

@POST
@Restricted(NoExternalUse.class)
public ComboBoxModel doFillPlatformItems(@AncestorInPath @CheckForNull Item item, @QueryParameter String server, @QueryParameter String url, @QueryParameter String credentialsId) throws InterruptedException {
return new Form(item, server, url, credentialsId).offer(catalogue -> catalogue.platforms().stream().map(Node::name));
}

@POST
@Restricted(NoExternalUse.class)
public FormValidation doCheckPlatform(@AncestorInPath @CheckForNull Item item, @QueryParameter String server, @QueryParameter String url, @QueryParameter String credentialsId, @QueryParameter String value) throws InterruptedException {
return new Form(item, server, url, credentialsId).validate(catalogue -> CloudCheck.ofPlatform(catalogue, value).describe(), value);
}

@POST
@Restricted(NoExternalUse.class)
public FormValidation doCheckSettings(@AncestorInPath @CheckForNull Item item, @QueryParameter String server, @QueryParameter String url, @QueryParameter String credentialsId, @QueryParameter String value, @QueryParameter String platform) throws InterruptedException {
return new Form(item, server, url, credentialsId).validate(catalogue -> CloudCheck.ofPlatform(catalogue, platform).check(value), platform, value);
}

@POST
@Restricted(NoExternalUse.class)
public ListBoxModel doFillCloudCredentialsIdItems(@AncestorInPath @CheckForNull Item item, @QueryParameter String server, @QueryParameter String url, @QueryParameter String cloudCredentialsId) {
return Purpose.SECRET.list(item, urlOf(server, url), cloudCredentialsId);
}
}
}
