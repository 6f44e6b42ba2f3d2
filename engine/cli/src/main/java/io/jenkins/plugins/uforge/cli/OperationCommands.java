package io.jenkins.plugins.uforge.cli;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import io.jenkins.plugins.uforge.engine.targets.Setting;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.engine.workflow.account.CreateCloudAccount;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Cleanup;
import io.jenkins.plugins.uforge.engine.workflow.image.DownloadImage;
import io.jenkins.plugins.uforge.engine.workflow.image.GenerateImage;
import io.jenkins.plugins.uforge.engine.workflow.image.PublishImage;
import io.jenkins.plugins.uforge.engine.workflow.packages.AddPackages;
import io.jenkins.plugins.uforge.engine.workflow.software.UploadSoftware;
import io.jenkins.plugins.uforge.engine.workflow.template.CreateTemplate;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The commands that match the plugin's steps. Each prints its operation's result as one JSON object. */
final class OperationCommands {
    private static final String TEMPLATE_ID = "The template, as create-template printed it.";
    private static final String IMAGE_ID = "The image, as generate-image printed it.";
    private static final String TIMEOUT = "How long to wait before cancelling. Default: 240.";

    private OperationCommands() {}

    static List<Command> all() {
        return List.of(
                createTemplate(),
                addPackages(),
                uploadSoftware(),
                generateImage(),
                publishImage(),
                createCloudAccount(),
                build(),
                downloadImage(),
                cleanup());
    }

    private static Command createTemplate() {
        return new Command("create-template", "Create a template, or reset it to its bare profile.")
                .required("name", "NAME", "The template's name.")
                .required("version", "VERSION", "The template's version.")
                .required("os", "NAME", "A system from 'uforge list os'.")
                .required("osVersion", "VERSION", "The system's version.")
                .optional("arch", "ARCH", "The system's architecture. Default: x86_64.")
                .optional("profile", "NAME", "One from 'uforge list profiles'. Default: Minimal, or the only one.")
                .optional("description", "TEXT", "The template's description.")
                .optional("org", "NAME", "The organisation. Default: the user's own.")
                .optional("keyboard", "LAYOUT", "The keyboard layout. Default: us.")
                .optional("timezone", "ZONE", "Such as Europe/Paris. Default: UTC.")
                .repeatable("sshKeys", "KEYS", "Root's public keys, one a line.")
                .optional("updateTo", "DATE", "When OS packages resolve: now, or a date such as 2019-06-30.")
                .optional("ifExists", "ACTION", "reset, keep, replace or fail. Default: reset.")
                .footer("%nRoot's password comes from UFORGE_ROOT_PASSWORD. Without it, root gets a random one that is"
                        + " discarded, and password login is off.")
                .does((given, host) -> perform(
                        CreateTemplate::new, given, host, host.environment().rootPassword()));
    }

    private static Command addPackages() {
        return new Command("add-packages", "Add OS packages to a template, or remove them.")
                .required("templateId", "ID", TEMPLATE_ID)
                .repeatable("packages", "NAMES", "Packages to add, between commas.")
                .repeatable("remove", "NAMES", "Packages to remove, between commas.")
                .does(performing(AddPackages::new));
    }

    private static Command uploadSoftware() {
        return new Command("upload-software", "Upload files and attach them to a template.")
                .required("templateId", "ID", TEMPLATE_ID)
                .required("name", "NAME", "The software's name.")
                .requiredRepeatable(
                        "files",
                        "GLOBS",
                        "Ant globs in quotes, between commas. Paths are kept from the first wildcard on.")
                .repeatable("excludes", "GLOBS", "Files to leave out.")
                .optional("version", "VERSION", "Default: a hash of the files and options.")
                .optional("destination", "DIR", "Where the files go in the image. Default: /opt/NAME.")
                .flag("install", "Install the files as packages. Default: true for RPM and DEB files.")
                .flag("extract", "Unpack archives in the image.")
                .optional("owner", "USER:GROUP", "The files' owner in the image.")
                .optional("mode", "OCTAL", "The files' permissions, such as 0755.")
                .optional("bootScript", "WHEN", "Run the files at firstboot or everyboot.")
                .flag("overwrite", "Replace other content of this version, even if it is shared or not ours.")
                .does(performing(UploadSoftware::new));
    }

    private static Command generateImage() {
        return new Command("generate-image", "Generate an image from a template, and wait for it.")
                .required("templateId", "ID", TEMPLATE_ID)
                .required("format", "NAME", "One from 'uforge list formats'.")
                .optional("diskSize", "SIZE", "In MB or with a unit: 8192, 8GB.")
                .optional("swapSize", "SIZE", "In MB or with a unit.")
                .optional("memory", "SIZE", "In MB or with a unit, for virtual machines.")
                .flag("compress", "Compress the image, as a download needs. Default: by format.")
                .optional("hwType", "N", "The VMware hardware version.")
                .optional("entrypoint", "COMMAND", "What a container runs. Docker and OpenShift need it.")
                .flag("dryRun", "Let the server check the template, and make no image.")
                .flag("reuse", "Return an earlier image of the same content, if there is one.")
                .optional("timeoutMinutes", "N", TIMEOUT)
                .does(performing(GenerateImage::new));
    }

    private static Command publishImage() {
        return new Command("publish-image", "Publish an image to a cloud, and wait for it.")
                .required("imageId", "ID", IMAGE_ID)
                .required("account", "NAME", "One from 'uforge list accounts'.")
                .settings("One of the cloud's settings.")
                .optional("timeoutMinutes", "N", TIMEOUT)
                .footer(settingsByCloud(CloudType::publishSettings))
                .does(performing(PublishImage::new));
    }

    private static Command createCloudAccount() {
        return new Command("create-cloud-account", "Save a cloud account in UForge, or update it.")
                .required("name", "NAME", "The account's name.")
                .required("platform", "NAME", "The cloud, as listed below.")
                .settings("One of the account's settings, never a secret.")
                .optional(
                        "cloudSecretFile",
                        "FILE",
                        "Holds the cloud's password, key or token. Default: the value of UFORGE_CLOUD_SECRET.")
                .footer(settingsByCloud(CloudType::accountSettings)
                        + "%n%nUFORGE_CLOUD_USER can stand in for the login or the key's ID.")
                .does((given, host) -> {
                    Operation operation = Misuse.unless(() -> new CreateCloudAccount(given));
                    Credential secret = host.environment().cloudSecret(given.text("cloudSecretFile"));
                    host.output().json(host.run(operation, Optional.of(secret)));
                });
    }

    private static Command build() {
        return new Command("build", "Import a hammr template file, and generate and publish its builders.")
                .positional("file", true, "The template file, in YAML or JSON.")
                .flag("publish", "Publish the builders that have an account. Default: true.")
                .optional(
                        "ifExists",
                        "ACTION",
                        "fail or replace. Default: fail, unless the template came from the same file and sources.")
                .flag("dryRun", "Check the file and its names, and create nothing.")
                .optional("timeoutMinutes", "N", TIMEOUT)
                .does(performing(BuildTemplateFile::new));
    }

    private static Command downloadImage() {
        return new Command("download-image", "Download an image, and verify it.")
                .required("imageId", "ID", IMAGE_ID)
                .optional("path", "PATH", "A file or a directory. Default: the image's file name.")
                .does(performing(DownloadImage::new));
    }

    private static Command cleanup() {
        return new Command("cleanup", "Delete the older versions of a template.")
                .required("name", "NAME", "The template's name.")
                .required("keep", "N", "How many of the newest versions stay.")
                .flag("includePublished", "Delete published versions too.")
                .flag("dryRun", "List what would go, and delete nothing.")
                .does(performing(Cleanup::new));
    }

    private static Command.Action performing(Constructor constructor) {
        return (given, host) -> perform(constructor, given, host, Optional.empty());
    }

    private static void perform(Constructor constructor, Parameters given, Host host, Optional<Credential> credential)
            throws IOException, InterruptedException {
        host.output().json(host.run(Misuse.unless(() -> constructor.create(given)), credential));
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

    private interface Constructor {
        Operation create(Parameters given) throws UForgeException;
    }
}
