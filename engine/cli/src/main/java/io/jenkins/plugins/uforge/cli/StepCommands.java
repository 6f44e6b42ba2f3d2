package io.jenkins.plugins.uforge.cli;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import io.jenkins.plugins.uforge.engine.targets.Setting;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.engine.workflow.account.CreateCloudAccount;
import io.jenkins.plugins.uforge.engine.workflow.check.CheckServer;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Cleanup;
import io.jenkins.plugins.uforge.engine.workflow.image.DownloadImage;
import io.jenkins.plugins.uforge.engine.workflow.image.FindImage;
import io.jenkins.plugins.uforge.engine.workflow.image.GenerateImage;
import io.jenkins.plugins.uforge.engine.workflow.image.PublishImage;
import io.jenkins.plugins.uforge.engine.workflow.image.WriteManifest;
import io.jenkins.plugins.uforge.engine.workflow.image.WriteSbom;
import io.jenkins.plugins.uforge.engine.workflow.packages.AddPackages;
import io.jenkins.plugins.uforge.engine.workflow.software.UploadSoftware;
import io.jenkins.plugins.uforge.engine.workflow.template.CreateTemplate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The commands that match a step, with the help of their options. */
final class StepCommands {
    private StepCommands() {}

    static List<Command> all() {
        return List.of(
                checkServer(),
                createTemplate(),
                addPackages(),
                uploadSoftware(),
                build(),
                generateImage(),
                findImage(),
                downloadImage(),
                writeSbom(),
                writeManifest(),
                cleanup(),
                publishImage(),
                createCloudAccount());
    }

    private static Command checkServer() {
        return new Command("check-server", "Try every call that the other commands rely on, on a scratch template.")
                .flag("generate", "Also generate an image, and check the files in it.")
                .optional("os", "NAME", "A system from 'uforge list os'. Default: the first Linux system.")
                .optional("osVersion", "VERSION", "The system's version.")
                .optional("arch", "ARCH", "The system's architecture.")
                .optional("profile", "NAME", "One from 'uforge list profiles'. Default: the smallest.")
                .optional("org", "NAME", "The organisation. Default: the user's own.")
                .timeout()
                .performs(CheckServer::new);
    }

    private static Command createTemplate() {
        return new Command("create-template", "Create a new template, from a system or from a base.")
                .required("name", "NAME", "The template's name.")
                .required("version", "VERSION", "The template's version.")
                .optional("os", "NAME", "A system from 'uforge list os'. Required without --base.")
                .optional("osVersion", "VERSION", "The system's version. Required without --base.")
                .optional("arch", "ARCH", "The system's architecture. Default: x86_64.")
                .optional("profile", "NAME", "One from 'uforge list profiles'. Default: Minimal, or the only one.")
                .optional("base", "NAME", "A template to start from a copy of, in place of --os.")
                .optional(
                        "baseVersion",
                        "VERSION",
                        "The base template's version. Default: that of its latest good build.")
                .optional("description", "TEXT", "The template's description.")
                .optional("org", "NAME", "The organisation. Default: the user's own.")
                .optional("keyboard", "LAYOUT", "The keyboard layout. Default: us.")
                .optional("timezone", "ZONE", "Such as Europe/Paris. Default: UTC.")
                .repeatable("sshKeys", "KEYS", "Root's public keys, one a line. RSA keys are the safe choice.")
                .entries("users", "--user", "USER", "A user of the image, as described below.", UserOption::parse)
                .flag("firewall", "Turn the firewall on or off. Default: the server's or the base's.")
                .optional("selinux", "MODE", "enforcing, permissive or disabled.")
                .repeatable("kernelParameters", "TEXT", "Kernel parameters, between spaces.")
                .optional(
                        "updateTo",
                        "WHEN",
                        "The date of the OS packages: now, a date such as 2019-06-30, or security or available to reuse an image only until it has such updates. Default: available, or the base's packages.")
                .optional("ifExists", "ACTION", "reset, keep, replace or fail. Default: reset.")
                .footer(UserOption.HELP
                        + "%nRoot's password comes from UFORGE_ROOT_PASSWORD. Without it, root gets a random one that is"
                        + " discarded, and password login is off.")
                .performs(
                        CreateTemplate::new,
                        (given, environment) ->
                                new Secrets(environment.rootPassword(), UserOption.passwords(given, environment)));
    }

    private static Command addPackages() {
        return new Command("add-packages", "Add OS packages to a template, or remove them.")
                .templateId()
                .repeatable("packages", "NAMES", "Packages to add, between commas.")
                .repeatable("remove", "NAMES", "Packages to remove, between commas.")
                .performs(AddPackages::new);
    }

    private static Command uploadSoftware() {
        return new Command("upload-software", "Upload files and attach them to a template.")
                .templateId()
                .required("name", "NAME", "The software's name.")
                .requiredRepeatable(
                        "files",
                        "GLOBS",
                        "Ant globs in quotes, between commas. Paths are kept from the first wildcard on.")
                .repeatable("excludes", "GLOBS", "Files to leave out.")
                .flag("defaultExcludes", "Leave out what Ant does, such as .git and .gitignore. Default: true.")
                .optional("version", "VERSION", "Default: a hash of the files and options.")
                .optional("destination", "DIR", "The folder in the image, or one file's path. Default: /opt/NAME.")
                .flag("install", "Install the files as packages. Default: true for RPM and DEB files.")
                .flag("extract", "Unpack archives in the image.")
                .flag("pack", "Send the files as one archive. Default: true for folders, links or many files.")
                .optional("owner", "USER:GROUP", "The owner of the files and their folders in the image.")
                .optional(
                        "mode",
                        "MODE",
                        "The files' permissions, such as 0644, or preserve. Default: 755, but a private file keeps its own.")
                .optional("bootScript", "WHEN", "Run the files at firstboot or everyboot.")
                .flag("overwrite", "Take the place of the base template's software of this name.")
                .performs(UploadSoftware::new);
    }

    private static Command build() {
        return new Command("build", "Import a hammr template file, and generate and publish its builders.")
                .positional("file", true, "The template file, in YAML or JSON.")
                .entries(
                        "variables",
                        "--variable",
                        "KEY=VALUE",
                        "Fills $${KEY} in the file's values.",
                        StepCommands::variables)
                .repeatable(
                        "only",
                        "BUILDERS",
                        "Build only these: names, types, clouds or positions from 1, between commas.")
                .repeatable("except", "BUILDERS", "Leave these builders out.")
                .flag("reuse", "Take up the images and publications that are already right.")
                .flag("publish", "Publish the builders that have an account. Default: true.")
                .optional(
                        "ifExists",
                        "ACTION",
                        "fail, reset or replace. Default: fail, unless the template came from the same file and sources.")
                .flag("dryRun", "Check the file and its names, and create nothing.")
                .timeout()
                .footer("%nIf UFORGE_ROOT_PASSWORD is set, it becomes root's password in place of the file's.")
                .performs(
                        BuildTemplateFile::new,
                        (given, environment) -> new Secrets(environment.rootPassword(), Map.of()));
    }

    private static Command generateImage() {
        return new Command("generate-image", "Generate an image from a template, and wait for it.")
                .templateId()
                .required("format", "NAME", "One from 'uforge list formats'.")
                .optional("diskSize", "SIZE", "In MB or with a unit: 8192, 8GB.")
                .optional("swapSize", "SIZE", "In MB or with a unit.")
                .optional("memory", "SIZE", "In MB or with a unit, for virtual machines.")
                .flag("compress", "Compress the image, as a download needs. Default: by format.")
                .optional("hwType", "N", "The VMware hardware version.")
                .optional("entrypoint", "COMMAND", "What a container runs. Docker and OpenShift need it.")
                .flag("dryRun", "Let the server check the template, and make no image.")
                .flag("reuse", "Return an earlier image of the same content, if its packages are recent enough.")
                .timeout()
                .performs(GenerateImage::new);
    }

    private static Command findImage() {
        return new Command("find-image", "Find an earlier image of a template, with its publications.")
                .required("name", "NAME", "The template's name.")
                .required("version", "VERSION", "The template's version.")
                .optional("format", "NAME", "Only images of this format.")
                .optional("account", "NAME", "Only images that were published to this account.")
                .settings("Only images that were published with this setting, such as region=eu-west-1.")
                .performs(FindImage::new);
    }

    private static Command writeSbom() {
        return new Command("write-sbom", "Write an image's CycloneDX SBOM to a file.")
                .imageId()
                .optional("path", "PATH", "A file or a directory. Default: image-ID.cdx.json.")
                .performs(WriteSbom::new);
    }

    private static Command writeManifest() {
        return new Command("write-manifest", "Write publications to a file in Packer's manifest format.")
                .requiredRepeatable("publishIds", "IDS", "The publications, as publish-image or build printed them.")
                .optional("path", "PATH", "A file or a directory. Default: packer-manifest.json.")
                .repeatable("customData", "KEY=VALUE", "Text for each entry's custom_data.")
                .performs(WriteManifest::new);
    }

    private static Command downloadImage() {
        return new Command("download-image", "Download an image, and verify it.")
                .imageId()
                .optional("path", "PATH", "A file or a directory. Default: the image's file name.")
                .performs(DownloadImage::new);
    }

    private static Command cleanup() {
        return new Command("cleanup", "Delete the older versions and images of a template.")
                .required("name", "NAME", "The template's name.")
                .optional("keep", "N", "How many of the most recently built versions stay.")
                .optional("keepImages", "N", "How many of the newest images of each format stay.")
                .optional("keepDays", "N", "For how many days all else stays. Give at least one of these three.")
                .flag("includePublished", "Delete published versions and images too.")
                .flag("allOwners", "Cover the templates of Jenkins jobs too, not only those of commands.")
                .flag("dryRun", "List what would go, and delete nothing.")
                .performs(Cleanup::new);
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

    /** A map, so that a value keeps its line breaks and outer spaces. */
    private static Map<String, String> variables(List<String> pairs) throws Misuse {
        Map<String, String> variables = new LinkedHashMap<>();
        for (String pair : pairs) {
            String[] parts = pair.split("=", 2);
            if (parts.length < 2) {
                throw new Misuse("A --variable has no '='. Write each as KEY=VALUE.");
            }
            if (variables.put(parts[0].strip(), parts[1]) != null) {
                throw new Misuse("--variable gives '" + Text.oneLine(parts[0].strip()) + "' twice. Remove one.");
            }
        }
        return variables;
    }
}
