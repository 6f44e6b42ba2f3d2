package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.resources.catalogue.TargetFormat;
import io.jenkins.plugins.uforge.engine.resources.cloud.CloudAccount;
import io.jenkins.plugins.uforge.engine.resources.cloud.CloudAccounts;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import io.jenkins.plugins.uforge.engine.targets.Format;
import io.jenkins.plugins.uforge.engine.targets.Setting;
import io.jenkins.plugins.uforge.engine.targets.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An account that suits a format, with checked settings. It is never saved, since the account may hold secrets.
 *
 * @param settings under the schema's names, in its order
 */
public record PublishTarget(CloudType cloud, CloudAccount account, Map<String, String> settings) {
    /** Names of places that every cloud reads without regard to case. A tag or a blob is not among them. */
    private static final Set<String> CASELESS =
            Set.of("region", "publishLocation", "bucketLocation", "storageClass", "zoneName", "esxHost");

    /** The settings that say where in its cloud an image goes, as opposed to what it is called there. */
    private static final Set<String> LOCATING = Set.of(
            "region",
            "publishLocation",
            "zoneName",
            "projectId",
            "storageAccount",
            "container",
            "keystoneProject",
            "tenantName",
            "computeEndPoint",
            "vdcName",
            "catalogName",
            "esxHost",
            "datastore",
            "namespace");

    /** Where a publication with those settings is, such as "region eu-west-1"; empty if they do not say. */
    static String location(Map<String, String> settings) {
        return settings.entrySet().stream()
                .filter(setting -> LOCATING.contains(setting.getKey()))
                .map(setting -> setting.getKey() + " " + Text.oneLine(setting.getValue()))
                .collect(Collectors.joining(", "));
    }

    /** The region that a {@link #location} names; empty if it names none. */
    static String regionIn(String location) {
        Matcher region = Pattern.compile("(?:^|, )region ([^,]+)").matcher(location);
        return region.find() ? region.group(1).toLowerCase(Locale.ROOT) : "";
    }

    /** How messages name where a publication goes: "'prod', region eu-west-1". */
    public static String label(String account, String location) {
        return "'" + account + "'" + (location.isEmpty() ? "" : ", " + location);
    }

    public static PublishTarget resolve(
            UForgeClient client, TargetFormat targetFormat, String accountName, Map<String, String> given)
            throws IOException, InterruptedException {
        return of(account(client, targetFormat, accountName), given);
    }

    /** @param account one that {@link #account} has returned */
    public static PublishTarget of(CloudAccount account, Map<String, String> given) throws UForgeException {
        CloudType cloud = account.cloud().orElseThrow();
        return new PublishTarget(
                cloud,
                account,
                Settings.check(
                        "Publishing to " + cloud.platformName(),
                        cloud.publishSettings(),
                        given,
                        account.keystoneVersion()));
    }

    /** The account of that name, if its cloud takes images in that format. */
    public static CloudAccount account(UForgeClient client, TargetFormat targetFormat, String accountName)
            throws IOException, InterruptedException {
        CloudType cloud = targetFormat.kind().cloud();
        Predicate<CloudAccount> suits = it -> it.isFor(cloud);
        List<CloudAccount> accounts = new CloudAccounts(client).candidatesFor(accountName, suits);
        List<CloudAccount> suitable = accounts.stream().filter(suits).toList();
        // Accounts of different clouds may share a name.
        CloudAccount account = Names.pick(
                "account",
                accountName,
                Names.matching(accountName, suitable, CloudAccount::name).isEmpty() ? accounts : suitable,
                CloudAccount::name);
        if (cloud == null || !suitable.contains(account)) {
            throw mismatch(targetFormat, account, cloud == null ? List.of() : suitable);
        }
        return account;
    }

    /** Equal for two targets whose account and settings mean the same. No secret goes into it. */
    String digest() {
        List<String> parts = new ArrayList<>(List.of(account.id()));
        cloud.accountSettings().stream()
                .filter(setting -> !setting.isSecret())
                .forEach(setting -> parts.add(normalForm(setting, account.value(setting.name()))));
        cloud.publishSettings().stream()
                .filter(setting -> setting.need() != Setting.Need.IGNORED)
                .forEach(setting -> parts.add(normalForm(setting, settings.getOrDefault(setting.name(), ""))));
        return Digests.ofParts(parts).substring(0, 12);
    }

    /** Whether every setting that a publication needs is known, which it may not be from a server's echo. */
    boolean isComplete() {
        return !settings.isEmpty()
                && cloud.publishSettings().stream()
                        .noneMatch(setting ->
                                setting.isRequired(account.keystoneVersion()) && !settings.containsKey(setting.name()));
    }

    /**
     * Digests of the names in the cloud that a later publication can take over, such as a tag or a blob. There are none
     * where each publication gets an ID of its own.
     */
    List<String> overwritableNames() {
        List<String> names =
                switch (cloud) {
                    case AZURE -> List.of(
                            values("storageAccount", "container", "blob"),
                            values("subscriptionId", "resourceGroup", "displayName"));
                    case ORACLE -> List.of(values("domainName", "displayName"));
                    case VCLOUD -> List.of(values("hostname", "organizationName", "catalogName", "displayName"));
                    case VSPHERE -> List.of(values("hostname", "displayName"));
                    default -> cloud.isRegistry() ? List.of(pullReference()) : List.of();
                };
        return names.stream()
                .map(name ->
                        Digests.ofParts(List.of(name.toLowerCase(Locale.ROOT))).substring(0, 6))
                .toList();
    }

    /** What to pull from a registry; empty for other clouds. */
    String pullReference() {
        if (!cloud.isRegistry()) {
            return "";
        }
        String host =
                (account.value("endpointUrl") + account.value("registryUrl")).replaceAll("^\\w+://([^/]*@)?|/.*", "");
        boolean dockerHub = host.isEmpty() || host.matches("(?i)(.*\\.)?docker\\.(io|com)");
        return (dockerHub ? "" : host + "/") + settings.get("namespace") + "/" + settings.get("repositoryName") + ":"
                + settings.get("tagName");
    }

    private String values(String... names) {
        return Stream.of(names)
                .map(name -> settings.getOrDefault(name, account.value(name)))
                .collect(Collectors.joining("/"));
    }

    /** Equal for two values of a setting that mean the same. */
    static String normalForm(Setting setting, String text) {
        String value = text.isBlank() ? setting.defaultValue() : text.strip().replaceAll("\\R", "\n");
        if (setting.type() == Setting.Type.FLAG) {
            return Boolean.toString(value.matches("(?i)true|1"));
        }
        return CASELESS.contains(setting.name()) ? value.toLowerCase(Locale.ROOT) : value;
    }

    private static UForgeException mismatch(
            TargetFormat targetFormat, CloudAccount account, List<CloudAccount> suitable) {
        CloudType other = account.cloud().orElse(null);
        List<String> formats = Format.ALL.stream()
                .filter(row -> other != null && row.cloud() == other)
                .map(Format::defaultName)
                .toList();
        return new UForgeException("The account '" + account.name() + "' is for "
                + (other == null ? "an unknown cloud" : other.platformName())
                + ", which cannot take an image in the format '" + targetFormat.name() + "'."
                + (formats.isEmpty() ? "" : " It takes " + Names.quoted(formats) + ".")
                + (suitable.isEmpty()
                        ? ""
                        : " Accounts for this image: "
                                + Names.quoted(suitable.stream()
                                        .map(CloudAccount::name)
                                        .toList()) + "."));
    }
}
