package io.jenkins.plugins.uforge.simulator;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * A template as stored.
 *
 * @param os name and version, such as {@code CentOS 7}
 * @param profile the OS profile's name; empty if there is none
 * @param packages names, those of the profile included
 * @param packageFullNames the same with version and architecture
 * @param pinnedPackages full names of those whose version is fixed
 * @param software each attached component as its name, a space and its version
 * @param installProfile by the schema's field names; root's are prefixed, as in {@code rootUser.password}
 * @param sshKeys root's public keys
 * @param users names of the other OS users
 * @param asksAtBoot whether an image would stop at its first boot to ask something
 * @param packageDate the date at which packages resolve
 * @param osUsers by name, each with its fields by the schema's names; {@code sshKeys} has one public key a line
 * @param groups likewise
 * @param partitions each as its disk, mount point (or else file system) and size, such as {@code sda /boot 512}
 * @param nics each as its name and addresses, such as {@code eth0 192.0.2.10}
 */
public record TemplateView(
        String id,
        String name,
        String version,
        String description,
        String os,
        String profile,
        List<String> packages,
        List<String> packageFullNames,
        List<String> pinnedPackages,
        List<String> software,
        List<String> projects,
        List<String> bootScripts,
        Map<String, String> installProfile,
        List<String> sshKeys,
        List<String> users,
        boolean asksAtBoot,
        Instant packageDate,
        Map<String, Map<String, String>> osUsers,
        Map<String, Map<String, String>> groups,
        List<String> partitions,
        List<String> nics) {}
