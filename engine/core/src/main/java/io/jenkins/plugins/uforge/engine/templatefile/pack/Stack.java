package io.jenkins.plugins.uforge.engine.templatefile.pack;

import io.jenkins.plugins.uforge.engine.resources.image.ImageOptions;
import io.jenkins.plugins.uforge.engine.resources.profile.KernelParameters;
import io.jenkins.plugins.uforge.engine.resources.profile.SshKeys;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Item;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Section;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * What must be known of a file's {@code stack} to look its names up. The server interprets the rest.
 * Text is empty where the file is at fault.
 *
 * @param packages those given by name alone
 * @param sized whether it gives a disk size
 * @param blankRootPassword whether it says that root's password is set, and gives none
 */
public record Stack(
        String name,
        String version,
        Os os,
        List<Located> packages,
        boolean sized,
        List<Pin> pins,
        List<SshKey> sshKeys,
        Located updateTo,
        boolean blankRootPassword)
        implements Serializable {

    /** A public key, and the user who is to have it. */
    public record SshKey(String user, String text, int line) implements Serializable {}

    /** A name and its line. */
    public record Located(String text, int line) implements Serializable {}

    /** A system and its profile. */
    public record Os(String name, String version, String arch, Located profile, int line) implements Serializable {}

    static Stack read(Section stack) throws IOException, InterruptedException {
        if (!stack.has("os")) {
            stack.missing("os");
        }
        stack.text("description");
        Section os = stack.section("os");
        Section installation = stack.section("installation");
        checkInstallation(installation);
        Logins.complete(installation, os.get("name").text().strip());
        Section root = installation.section("rootUser");
        for (Section script : stack.list("config")) {
            script.required("name");
            script.required("frequency");
            script.choice("frequency", "firstboot", "everyboot");
            script.numbers("order");
        }
        List<Pin> packages = os.list("pkgs").stream()
                .map(Pin::read)
                .filter(it -> !(it.name() + it.fullName()).isEmpty())
                .toList();
        return new Stack(
                stack.required("name"),
                stack.required("version"),
                new Os(
                        os.required("name"),
                        os.required("version"),
                        os.required("arch"),
                        new Located(os.text("profile"), os.line("profile")),
                        os.line()),
                packages.stream()
                        .filter(Pin::isNameAlone)
                        .map(it -> new Located(it.name(), it.line()))
                        .toList(),
                installation.has("diskSize") || installation.has("partitioning"),
                packages.stream().filter(it -> !it.isNameAlone()).toList(),
                Stream.concat(
                                sshKeys("root", root),
                                installation.list("users").stream().flatMap(user -> sshKeys(user.text("name"), user)))
                        .toList(),
                new Located(os.get("updateTo").text().strip(), os.line("updateTo")),
                root.get("setPassword").text().equals("true")
                        && root.get("password").text().isBlank());
    }

    /** Anything that does not look like a public key is left out, since it might be a private one. */
    private static Stream<SshKey> sshKeys(String name, Section user) {
        return user.get("sshKeys").items().stream()
                .flatMap(entry -> Stream.ofNullable(entry.members().get("publicKey")))
                .filter(key -> SshKeys.isPublicKey(key.text().strip()))
                .map(key -> new SshKey(name, key.text().strip(), key.line()));
    }

    private static void checkInstallation(Section installation) throws IOException, InterruptedException {
        installation.megabytes("diskSize", ImageOptions.SMALLEST_DISK);
        installation.megabytes("swapSize", 0);
        for (Item entry : installation.get("kernelParams").items()) {
            String parameter = entry.text().strip();
            if (!KernelParameters.fault(parameter).isEmpty()) {
                installation.problems().add(entry.line(), KernelParameters.fault(parameter));
            } else if (!KernelParameters.doubt(parameter).isEmpty()) {
                installation.problems().warn(entry.line(), KernelParameters.doubt(parameter));
            }
        }
        installation.flags("firewall", "displayLicense");
        installation.section("rootUser").flags("setPassword", "disablePasswordLogin", "encrypted");
        installation.section("rootUser").text("password");
        for (Section user : installation.list("users")) {
            user.required("name");
            user.text("password");
            user.flags("systemUser", "disablePasswordLogin", "encrypted");
            user.numbers("userId");
        }
        for (Section group : installation.list("groups")) {
            group.required("name");
            group.flags("systemGroup");
            group.numbers("groupId");
        }
        for (Section disk : installation.section("partitioning").list("disks")) {
            disk.megabytes("size", 0);
            for (Section partition : disk.list("partitions")) {
                partition.numbers("number");
                partition.megabytes("size", 0);
                partition.flags("grow");
            }
        }
    }
}
