package io.jenkins.plugins.uforge.simulator.importer;

import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.library.InstallProfile;
import io.jenkins.plugins.uforge.simulator.library.SshKey;
import io.jenkins.plugins.uforge.simulator.library.Template;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads the {@code installation} section of a template file, by turning it into an install profile's update. */
final class InstallationImporter {
    private InstallationImporter() {}

    /** Keyboard, time zone, firewall and root password are asked at first boot unless the file gives them. */
    static void apply(TemplateSection installation, Template template, Settings settings) {
        boolean windows = template.distribution().isWindows();
        Xml update = Xml.of("installProfile")
                .add("diskSize", diskSize(installation).orElse(null))
                .add("swapSize", installation.text("swapSize").orElse(null))
                .add(
                        "internetSettingsAuto",
                        !installation.text("internetSettings").equals(Optional.of("ask")))
                .add("partitionAuto", !installation.has("partitioning"))
                .add("timezone", installation.text("timezone").orElse(null))
                .add("timezoneAuto", installation.has("timezone"))
                .add("welcomeMsg", installation.text("welcomeMessage").orElse(null))
                .add("keyboard", installation.text("keyboard").orElse(null));
        HardwareImporter.addTo(update, installation);
        if (!windows) {
            addLinuxSettings(installation, update);
        } else if (installation.section("rootUser").has("password")) {
            update.add("runSysprep", true).add(password("rootUser", installation.section("rootUser")));
        }
        template.installProfile(InstallProfile.initial(windows, true).updatedBy(update, settings));
    }

    private static Optional<String> diskSize(TemplateSection installation) {
        return installation.section("partitioning").list("disks").stream()
                .findFirst()
                .flatMap(disk -> disk.text("size"))
                .or(() -> installation.text("diskSize"));
    }

    private static void addLinuxSettings(TemplateSection installation, Xml update) {
        String kernel = installation.list("kernelParams").stream()
                .map(parameter -> parameter.node().asText())
                .collect(Collectors.joining(","));
        update.add("firewallAuto", installation.has("firewall"))
                .add("firewallEnabled", installation.flag("firewall").orElse(null))
                .add("keyboardAuto", installation.has("keyboard"))
                .add("kernelParameters", kernel.isEmpty() ? null : kernel)
                .add(
                        "skipLicenses",
                        !installation
                                .flag("displayLicense")
                                .or(() -> installation.flag("displayLicenses"))
                                .orElse(false))
                .add("seLinuxMode", installation.text("seLinuxMode").orElse(null))
                .add(login("rootUser", installation.section("rootUser")))
                .addList("users", installation.list("users").stream().map(InstallationImporter::user))
                .addList("groups", installation.list("groups").stream().map(InstallationImporter::group));
    }

    private static Xml user(TemplateSection user) {
        Xml xml = login("user", user)
                .add("name", user.require("name"))
                .add("systemUser", user.flag("systemUser").orElse(null));
        for (String key : List.of("fullName", "homeDir", "primaryGroup", "secondaryGroups", "shell", "userId")) {
            xml.add(key, user.text(key).orElse(null));
        }
        return xml;
    }

    private static Xml group(TemplateSection group) {
        return Xml.of("group")
                .add("name", group.require("name"))
                .add("groupId", group.text("groupId").orElse(null))
                .add("systemGroup", group.flag("systemGroup").orElse(null));
    }

    private static Xml login(String element, TemplateSection user) {
        return password(element, user)
                .add("disablePasswordLogin", user.flag("disablePasswordLogin").orElse(null))
                .addList("sshKeys", user.list("sshKeys").stream().map(InstallationImporter::sshKey));
    }

    private static Xml password(String element, TemplateSection user) {
        return Xml.of(element)
                .add("encrypted", user.flag("encrypted").orElse(null))
                .add("password", user.text("password").orElse(null))
                .add("passwordAuto", user.flag("setPassword").orElse(user.has("password")));
    }

    private static Xml sshKey(TemplateSection key) {
        return new SshKey(key.text("name").or(() -> key.text("label")).orElse(""), key.require("publicKey")).toXml();
    }
}
