package io.jenkins.plugins.uforge.cli;

import io.jenkins.plugins.uforge.engine.targets.CloudType;
import io.jenkins.plugins.uforge.engine.targets.Setting;
import io.jenkins.plugins.uforge.engine.workflow.account.CreateCloudAccount;
import io.jenkins.plugins.uforge.engine.workflow.image.PublishImage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The commands that deal with a cloud. */
final class CloudCommands {
    private CloudCommands() {}

    static List<Command> all() {
        return List.of(publishImage(), createCloudAccount());
    }

    private static Command publishImage() {
        return new Command("publish-image", "Publish an image to a cloud, and wait for it.")
                .imageId()
                .required("account", "NAME", "One from 'uforge list accounts'.")
                .settings("One of the cloud's settings.")
                .flag("reuse", "Return or join an earlier publication of the same image and settings.")
                .timeout()
                .footer(settingsByCloud(CloudType::publishSettings))
                .performs(PublishImage::new);
    }

    private static Command createCloudAccount() {
        return new Command("create-cloud-account", "Save a cloud account in UForge, or update it.")
                .required("name", "NAME", "The account's name.")
                .required("platform", "NAME", "The cloud, as listed below.")
                .settings("One of the account's settings, never a secret.")
                .flag("overwrite", "Let an existing account get another number, tenant, login or endpoint.")
                .optional(
                        "cloudSecretFile",
                        "FILE",
                        "Holds the cloud's password, key or token. Default: the value of UFORGE_CLOUD_SECRET.")
                .footer(settingsByCloud(CloudType::accountSettings)
                        + "%n%nUFORGE_CLOUD_USER can stand in for the login or the key's ID.")
                .performs(
                        CreateCloudAccount::new,
                        (given, environment) -> new Secrets(
                                Optional.of(environment.cloudSecret(given.text("cloudSecretFile"))), Map.of()));
    }

    private static String settingsByCloud(Function<CloudType, List<Setting>> settings) {
        StringBuilder text = new StringBuilder("%nSettings by cloud (* is always required):");
        for (CloudType cloud : CloudType.values()) {
            String names = settings.apply(cloud).stream()
                    .filter(setting -> !setting.isSecret() && setting.need() != Setting.Need.IGNORED)
                    .map(setting -> setting.name() + (setting.need() == Setting.Need.ALWAYS ? "*" : ""))
                    .collect(Collectors.joining(" "));
            text.append("%n  ")
                    .append(cloud.platformName())
                    .append("%n      ")
                    .append(names.isEmpty() ? "(none)" : names.replaceAll("(?=.{71})(.{1,70}) ", "$1%n      "));
        }
        return text.toString();
    }
}
