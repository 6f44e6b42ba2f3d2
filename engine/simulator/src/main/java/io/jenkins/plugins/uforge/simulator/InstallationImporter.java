package io.jenkins.plugins.uforge.simulator;

import java.util.Optional;
import java.util.stream.Collectors;

/** Reads the {@code installation} section of a template file, by turning it into an install profile's update. */
final class InstallationImporter {
    private InstallationImporter() {}

    /** Keyboard, time zone, firewall and root password are asked at first boot unless the file gives them. */
    static void apply(Section installation, Template template) {
        boolean windows = template.distribution().isWindows();
        Xml update = Xml.of("installProfile")
                .add("diskSize", diskSize(installation).orElse(null))
                .add("swapSize", installation.text("swapSize").orElse(null))
                .add("firewallAuto", installation.has("firewall"))
                .add("firewallEnabled", installation.flag("firewall").orElse(null))
                .add(
                        "internetSettingsAuto",
                        !installation.text("internetSettings").equals(Optional.of("ask")))
                .add("keyboard", installation.text("keyboard").orElse(null))
                .add("partitionAuto", !installation.has("partitioning"))
                .add("skipLicenses", !installation.flag("displayLicense").orElse(false))
                .add("timezone", installation.text("timezone").orElse(null))
                .add("timezoneAuto", installation.has("timezone"))
                .add("welcomeMsg", installation.text("welcomeMessage").orElse(null))
                .add("seLinuxMode", installation.text("seLinuxMode").orElse(null));
        if (!windows) {
            addLinuxSettings(installation, update);
        }
        template.installProfile(InstallProfile.initial(windows, true).updatedBy(update));
    }

    private static Optional<String> diskSize(Section installation) {
        return installation.section("partitioning").list("disks").stream()
                .findFirst()
                .flatMap(disk -> disk.text("size"))
                .or(() -> installation.text("diskSize"));
    }

    private static void addLinuxSettings(Section installation, Xml update) {
        String kernel = installation.list("kernelParams").stream()
                .map(parameter -> parameter.node().asText())
                .collect(Collectors.joining(" "));
        update.add("keyboardAuto", installation.has("keyboard"))
                .add("kernelParameters", kernel.isEmpty() ? null : kernel)
                .add(rootUser(installation.section("rootUser")))
                .addList("users", installation.list("users").stream().map(user -> Xml.of("user")
                        .add("name", user.require("name"))));
    }

    private static Xml rootUser(Section root) {
        return Xml.of("rootUser")
                .add("disablePasswordLogin", root.flag("disablePasswordLogin").orElse(null))
                .add("encrypted", root.flag("encrypted").orElse(null))
                .add("password", root.text("password").orElse(null))
                .add("passwordAuto", root.flag("setPassword").orElse(root.has("password")))
                .addList("sshKeys", root.list("sshKeys").stream().map(InstallationImporter::sshKey));
    }

    private static Xml sshKey(Section key) {
        return new RootUser.SshKey(key.text("name").or(() -> key.text("label")).orElse(""), key.require("publicKey"))
                .toXml();
    }
}
