package io.jenkins.plugins.uforge.simulator.catalogue;

import static io.jenkins.plugins.uforge.simulator.xml.Field.flag;
import static io.jenkins.plugins.uforge.simulator.xml.Field.number;
import static io.jenkins.plugins.uforge.simulator.xml.Field.optional;
import static io.jenkins.plugins.uforge.simulator.xml.Field.required;
import static io.jenkins.plugins.uforge.simulator.xml.Field.secret;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.xml.Field;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The places to publish to, with the fields of an account and of a publication in the schema's order. */
public enum CloudPlatform {
    AWS(
            "Aws",
            "Amazon",
            "aws",
            List.of(
                    required("accessKeyId"),
                    required("accountNumber"),
                    optional("keyPairName"),
                    secret("secretAccessKeyId")),
            List.of(required("region"))),
    AZURE(
            "Azure",
            "Microsoft Azure",
            "azure",
            List.of(
                    required("tenantId"),
                    required("subscriptionId"),
                    required("applicationId"),
                    secret("applicationKey"),
                    optional("endpointUrl")),
            List.of(
                    required("storageAccount"),
                    required("container"),
                    optional("resourceGroup"),
                    required("blob"),
                    required("displayName"),
                    optional("region"))),
    CLOUDSTACK(
            "CloudStack",
            "CloudStack",
            "cloudstack",
            List.of(required("endpointUrl"), required("publicApiKey"), secret("secretApiKey")),
            List.of(
                    required("description"),
                    required("displayName"),
                    flag("featuredEnabled"),
                    flag("passwordEnabled"),
                    flag("publicImage"),
                    required("zoneName"))),
    CLOUDWATT(
            "Cloudwatt",
            "Cloudwatt",
            null,
            List.of(required("glanceUrl"), required("keystoneUrl"), required("login"), secret("password")),
            List.of(
                    optional("displayName"),
                    optional("keystoneDomain"),
                    optional("keystoneProject"),
                    flag("publicImage"),
                    optional("tenantName"))),
    DOCKER(
            "Docker",
            "Docker",
            "docker",
            List.of(required("endpointUrl"), required("login"), secret("password")),
            List.of(required("namespace"), required("repositoryName"), required("tagName"))),
    GOOGLE(
            "Google",
            "Google Compute Engine",
            "google",
            List.of(),
            List.of(
                    required("bucket"),
                    required("bucketLocation"),
                    required("diskNamePrefix"),
                    optional("description"),
                    required("projectId"),
                    required("storageClass"),
                    required("zoneName"))),
    K5(
            "K5",
            "K5",
            "k5",
            List.of(required("login"), secret("password")),
            List.of(
                    required("publishLocation"),
                    required("keystoneDomain"),
                    required("keystoneProject"),
                    required("displayName"))),
    OPENSHIFT(
            "OpenShift",
            "OpenShift",
            "openshift",
            List.of(required("registryUrl"), secret("token")),
            List.of(required("namespace"), required("repositoryName"), required("tagName"))),
    OPENSTACK(
            "OpenStack",
            "OpenStack",
            "openstack",
            List.of(
                    required("glanceUrl"),
                    required("keystoneUrl"),
                    required("login"),
                    secret("password"),
                    required("keystoneVersion")),
            List.of(
                    optional("keystoneDomain"),
                    optional("keystoneProject"),
                    required("displayName"),
                    flag("publicImage"),
                    optional("tenantName"))),
    ORACLE(
            "Oracle",
            "Oracle",
            "oracle",
            List.of(required("login"), secret("password"), required("domainName")),
            List.of(required("computeEndPoint"), required("displayName"))),
    OUTSCALE(
            "Outscale",
            "Outscale",
            "outscale",
            List.of(
                    required("accessKeyId"),
                    optional("accountNumber"),
                    optional("keyPairName"),
                    secret("secretAccessKeyId")),
            List.of(optional("bucket"), required("region"))),
    SUSECLOUD(
            "SuseCloud",
            "SUSE Cloud",
            null,
            List.of(required("glanceUrl"), required("keystoneUrl"), required("login"), secret("password")),
            List.of(
                    required("keystoneDomain"),
                    required("keystoneProject"),
                    required("displayName"),
                    flag("publicImage"),
                    required("tenantName"))),
    VCLOUD(
            "VCloudDirector",
            "VMware vCloud Director",
            "vclouddirector",
            List.of(
                    required("hostname"),
                    required("organizationName"),
                    required("login"),
                    secret("password"),
                    number("port"),
                    optional("proxyHost"),
                    number("proxyPort")),
            List.of(required("catalogName"), required("displayName"), required("vdcName"))),
    VSPHERE(
            "VSphere",
            "VMware vCenter",
            "vsphere",
            List.of(
                    required("hostname"),
                    required("login"),
                    secret("password"),
                    number("port"),
                    optional("proxyHost"),
                    number("proxyPort")),
            List.of(required("datastore"), required("displayName"), required("esxHost"), optional("network")));

    private final String schemaName;
    private final String platformName;
    private final List<Field> accountFields;
    private final List<Field> publicationFields;

    /** Null where the schema's enumeration has no value for the cloud. */
    @CheckForNull
    private final String platformType;

    CloudPlatform(
            String schemaName,
            String platformName,
            @CheckForNull String platformType,
            List<Field> accountFields,
            List<Field> publicationFields) {
        this.schemaName = schemaName;
        this.platformName = platformName;
        this.platformType = platformType;
        this.accountFields = accountFields;
        this.publicationFields = publicationFields;
    }

    public static CloudPlatform ofAccount(Xml account) {
        return Stream.of(values())
                .filter(cloud -> cloud.accountType().equals(account.type()))
                .findFirst()
                .orElseThrow(
                        () -> Refusal.invalid("A credAccount needs a known xsi:type, not '" + account.type() + "'"));
    }

    public String accountType() {
        return "CredAccount" + schemaName;
    }

    public String publicationType() {
        return "PublishImage" + schemaName;
    }

    public String platformName() {
        return platformName;
    }

    Optional<String> platformType() {
        return Optional.ofNullable(platformType);
    }

    public List<Field> accountFields() {
        return accountFields;
    }

    public List<Field> publicationFields() {
        return publicationFields;
    }

    public boolean isRegistry() {
        return this == DOCKER || this == OPENSHIFT;
    }

    public Xml toPlatformXml(Organisation organisation) {
        long id = organisation.idOf(ordinal() + 1L);
        return Xml.of("targetPlatform")
                .add("dbId", id)
                .add("name", platformName)
                .add("type", platformType)
                .add("access", true)
                .add("active", true)
                .add("uri", organisation.uri() + "/targetplatforms/" + id);
    }
}
