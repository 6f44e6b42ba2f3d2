package io.jenkins.plugins.uforge.engine.targets;

import static io.jenkins.plugins.uforge.engine.targets.Setting.flag;
import static io.jenkins.plugins.uforge.engine.targets.Setting.optional;
import static io.jenkins.plugins.uforge.engine.targets.Setting.required;
import static io.jenkins.plugins.uforge.engine.targets.Setting.secret;
import static io.jenkins.plugins.uforge.engine.targets.Setting.user;

import io.jenkins.plugins.uforge.engine.targets.Setting.Need;
import io.jenkins.plugins.uforge.engine.targets.Setting.Type;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Where images can be published. Settings are in schema order. A new cloud is a new row. */
public enum CloudType {
    AWS(
            "Amazon",
            "aws",
            "Aws",
            List.of(
                    required("region").obeying(ValueRule.AMAZON_REGION),
                    optional("bucket").needed(Need.IGNORED)),
            List.of(
                    user("accessKeyId"),
                    required("accountNumber"),
                    optional("keyPairName"),
                    secret("secretAccessKeyId"))),
    AZURE(
            "Microsoft Azure",
            "azure",
            "Azure",
            List.of(
                    required("storageAccount").obeying(ValueRule.AZURE_STORAGE_ACCOUNT),
                    required("container").obeying(ValueRule.AZURE_CONTAINER),
                    optional("resourceGroup").obeying(ValueRule.AZURE_RESOURCE_GROUP),
                    required("blob").obeying(ValueRule.AZURE_BLOB),
                    required("displayName"),
                    optional("region")),
            List.of(
                    required("tenantId"),
                    required("subscriptionId"),
                    user("applicationId"),
                    secret("applicationKey"),
                    optional("endpointUrl"))),
    CLOUDSTACK(
            "CloudStack",
            "cloudstack",
            "CloudStack",
            List.of(
                    required("description"),
                    required("displayName").alias("imageName"),
                    flag("featuredEnabled").alias("featured"),
                    flag("passwordEnabled"),
                    flag("publicImage"),
                    required("zoneName").alias("zone")),
            List.of(required("endpointUrl"), user("publicApiKey"), secret("secretApiKey"))),
    CLOUDWATT(
            "Cloudwatt",
            "cloudwatt",
            "Cloudwatt",
            List.of(
                    optional("displayName").obeying(ValueRule.OPENSTACK_IMAGE),
                    optional("keystoneDomain"),
                    optional("keystoneProject"),
                    flag("publicImage"),
                    optional("tenantName")),
            List.of(required("glanceUrl"), required("keystoneUrl"), user("login"), secret("password"))),
    DOCKER(
            "Docker",
            "docker",
            "Docker",
            List.of(
                    required("namespace").obeying(ValueRule.REGISTRY_PATH),
                    required("repositoryName").obeying(ValueRule.REGISTRY_PATH),
                    required("tagName").obeying(ValueRule.REGISTRY_TAG)),
            List.of(required("endpointUrl"), user("login"), secret("password"))),
    GOOGLE(
            "Google Compute Engine",
            "google",
            "Google",
            List.of(
                    required("bucket").obeying(ValueRule.GOOGLE_BUCKET),
                    required("bucketLocation").obeying(ValueRule.GOOGLE_LOCATION),
                    required("diskNamePrefix").obeying(ValueRule.GOOGLE_DISK_PREFIX),
                    optional("description"),
                    required("projectId").obeying(ValueRule.GOOGLE_PROJECT),
                    required("storageClass").obeying(ValueRule.GOOGLE_STORAGE_CLASS),
                    required("zoneName").obeying(ValueRule.GOOGLE_ZONE).alias("computeZone")),
            List.of(required("cert").holding(Type.KEY_FILE))),
    K5(
            "K5",
            "k5",
            "K5",
            List.of(
                    required("publishLocation").alias("region"),
                    required("keystoneDomain").alias("domain"),
                    required("keystoneProject").alias("project"),
                    required("displayName").obeying(ValueRule.OPENSTACK_IMAGE)),
            List.of(user("login"), secret("password"))),
    OPENSHIFT(
            "OpenShift",
            "openshift",
            "OpenShift",
            List.of(
                    required("namespace").obeying(ValueRule.OPENSHIFT_PROJECT),
                    required("repositoryName").obeying(ValueRule.REGISTRY_PATH),
                    required("tagName").obeying(ValueRule.REGISTRY_TAG)),
            List.of(required("registryUrl"), secret("token"))),
    OPENSTACK(
            "OpenStack",
            "openstack",
            "OpenStack",
            List.of(
                    optional("keystoneDomain").needed(Need.KEYSTONE_V3),
                    optional("keystoneProject").needed(Need.KEYSTONE_V3),
                    required("displayName").obeying(ValueRule.OPENSTACK_IMAGE),
                    flag("publicImage"),
                    optional("tenantName").needed(Need.KEYSTONE_V2)),
            List.of(
                    required("glanceUrl"),
                    required("keystoneUrl"),
                    user("login"),
                    secret("password"),
                    required("keystoneVersion").oneOf("v2.0", "v3"))),
    ORACLE(
            "Oracle",
            "oracle",
            "Oracle",
            List.of(required("computeEndPoint"), required("displayName")),
            List.of(user("login"), secret("password"), required("domainName"))),
    OUTSCALE(
            "Outscale",
            "outscale",
            "Outscale",
            List.of(optional("bucket"), required("region").obeying(ValueRule.AMAZON_REGION)),
            List.of(
                    user("accessKeyId").alias("accessKey"),
                    optional("accountNumber"),
                    optional("keyPairName"),
                    secret("secretAccessKeyId").alias("secretAccessKey"))),
    SUSE_CLOUD(
            "SUSE Cloud",
            "susecloud",
            "SuseCloud",
            List.of(
                    required("keystoneDomain"),
                    required("keystoneProject"),
                    required("displayName").obeying(ValueRule.OPENSTACK_IMAGE),
                    flag("publicImage"),
                    required("tenantName")),
            List.of(
                    required("glanceUrl").alias("endpoint"),
                    required("keystoneUrl").alias("keystoneEndpoint"),
                    user("login").alias("username"),
                    secret("password"))),
    VCLOUD(
            "VMware vCloud Director",
            "vclouddirector",
            "VCloudDirector",
            List.of(
                    required("catalogName"),
                    required("displayName").obeying(ValueRule.VCLOUD_NAME),
                    required("vdcName")),
            List.of(
                    required("hostname"),
                    required("organizationName"),
                    user("login"),
                    secret("password"),
                    optional("port").holding(Type.NUMBER).orElse("443"),
                    optional("proxyHost"),
                    optional("proxyPort").holding(Type.NUMBER))),
    VSPHERE(
            "VMware vCenter",
            "vsphere",
            "VSphere",
            List.of(
                    required("datastore"),
                    required("displayName").obeying(ValueRule.VSPHERE_NAME),
                    required("esxHost"),
                    optional("network")),
            List.of(
                    required("hostname"),
                    user("login"),
                    secret("password"),
                    optional("port").holding(Type.NUMBER).orElse("443"),
                    optional("proxyHost").alias("proxyHostname"),
                    optional("proxyPort").holding(Type.NUMBER)));

    private final String platformName;
    private final String platformType;
    private final String typeSuffix;
    private final List<Setting> publishSettings;
    private final List<Setting> accountSettings;

    CloudType(
            String platformName,
            String platformType,
            String typeSuffix,
            List<Setting> publishSettings,
            List<Setting> accountSettings) {
        this.platformName = platformName;
        this.platformType = platformType;
        this.typeSuffix = typeSuffix;
        this.publishSettings = publishSettings;
        this.accountSettings = accountSettings;
    }

    /** By the platform's default name or its type. */
    public static Optional<CloudType> named(String name) {
        return first(cloud ->
                cloud.platformName.equalsIgnoreCase(name.strip()) || cloud.platformType.equalsIgnoreCase(name.strip()));
    }

    public String platformName() {
        return platformName;
    }

    public String platformType() {
        return platformType;
    }

    public String publicationType() {
        return "PublishImage" + typeSuffix;
    }

    public String accountType() {
        return "CredAccount" + typeSuffix;
    }

    public List<Setting> publishSettings() {
        return publishSettings;
    }

    public List<Setting> accountSettings() {
        return accountSettings;
    }

    /** Whether what is published here is pulled by name. */
    public boolean isRegistry() {
        return publishSettings.stream().anyMatch(setting -> setting.isCalled("repositoryName"));
    }

    public static Optional<CloudType> first(Predicate<CloudType> test) {
        return Stream.of(values()).filter(test).findFirst();
    }
}
