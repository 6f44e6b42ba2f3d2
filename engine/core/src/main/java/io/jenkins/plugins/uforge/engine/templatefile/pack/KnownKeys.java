package io.jenkins.plugins.uforge.engine.templatefile.pack;

import static java.util.Map.entry;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Problems;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Section;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The keys of hammr's manual, code and exports. Any other is refused, since a server may pass over it in silence. */
final class KnownKeys {
    /** The keys of each section, by the key that holds the section. */
    private static final Map<String, List<String>> SECTIONS = Map.ofEntries(
            row("", "stack builders accounts"),
            row("stack", "name version description os installation bundles config source_logo"),
            row("os", "name version arch profile updateTo pkgs"),
            row("pkgs", "name fullName version release arch"),
            row(
                    "installation",
                    "diskSize swapSize displayLicense displayLicenses firewall groups internetSettings kernelParams"
                            + " keyboard nics partitioning rootUser seLinuxMode timezone users welcomeMessage"),
            row("rootUser", "password setPassword disablePasswordLogin encrypted sshKeys"),
            row("sshKeys", "name label publicKey"),
            row(
                    "users",
                    "name fullName homeDir password primaryGroup secondaryGroups shell systemUser userId"
                            + " disablePasswordLogin encrypted sshKeys"),
            row("groups", "name groupId systemGroup"),
            row("nics", "name type order autoConnect ipv4 ipv6 ipAddresses"),
            row("ipAddresses", "version address netmask gateway"),
            row("partitioning", "disks volumeGroups logicalVolumes"),
            row("disks", "name type size partitions"),
            row("partitions", "number fstype size grow label mountPoint partitions"),
            row("volumeGroups", "name physicalVolumes"),
            row("physicalVolumes", "name"),
            row("logicalVolumes", "name vg_name fstype size grow label mountPoint"),
            row(
                    "bundles",
                    "name version description destination files license shortTag category maintainer website"
                            + " restrictionRule oses sourceLogo"),
            row("license", "name source"),
            row(
                    "files",
                    "name source tag destination extract install params md5sum sha256sum ownerGroup rights symlink"
                            + " bootOrder bootType files"),
            row("config", "name source type frequency order"));
    /** What people write for a key whose spelling is too far off to be guessed. */
    private static final Map<String, String> SYNONYMS = Map.ofEntries(
            entry("packages", "pkgs"),
            entry("architecture", "arch"),
            entry("software", "bundles"),
            entry("scripts", "config"),
            entry("kernelParameters", "kernelParams"),
            entry("selinux", "seLinuxMode"),
            entry("mode", "rights"),
            entry("permissions", "rights"),
            entry("src", "source"),
            entry("url", "source"),
            entry("groups", "secondaryGroups"),
            entry("uid", "userId"),
            entry("gid", "groupId"));

    private static final Set<String> LISTS = Set.of(
            ("pkgs sshKeys users groups nics ipAddresses disks partitions volumeGroups logicalVolumes bundles files config")
                    .split(" "));

    private KnownKeys() {}

    /** Whether a key is the user's own, for an anchor or a comment. */
    static boolean isOwn(String key) {
        return key.startsWith("x-");
    }

    /** Also removes what an import does not read, since that may hold secrets, and leaves one spelling of each key. */
    static void check(Section top) {
        top.keys().removeIf(key -> key.matches("[._$].*|provisioner|migration"));
        check("", top);
    }

    private static void check(String name, Section section) {
        section.keys().removeIf(KnownKeys::isOwn);
        if (name.equals("pkgs")) {
            Pin.respell(section);
        }
        KnownValues.check(name, section);
        for (String key : section.keys()) {
            if (!SECTIONS.get(name).contains(key)) {
                section.problem(key, refusal(name, key));
            } else if (LISTS.contains(key)) {
                section.list(key).forEach(entry -> check(key, entry));
            } else if (key.equals("physicalVolumes")) {
                // The manual gives these both as names and as sections.
                section.get(key).items().forEach(entry -> check(key, new Section(key, entry, section.problems())));
            } else if (SECTIONS.containsKey(key)) {
                check(key, section.section(key));
            }
        }
    }

    private static String refusal(String section, String key) {
        List<String> known = SECTIONS.get(section);
        String meant = SYNONYMS.getOrDefault(key, key);
        List<String> homes = SECTIONS.keySet().stream()
                .filter(other -> SECTIONS.get(other).contains(meant))
                .toList();
        String unknown = "'" + key + "' is not a known key " + place(section) + ".";
        if (homes.size() == 1 && !known.contains(meant)) {
            return (meant.equals(key) ? "" : unknown + " ") + "'" + meant + "' belongs " + place(homes.get(0))
                    + ". Move it there.";
        }
        String near = Problems.suggestion(meant, known);
        return unknown
                + (near.isEmpty()
                        ? " The keys there are " + Names.quoted(known) + ". Start a key of your own with 'x-'."
                        : near);
    }

    private static String place(String section) {
        return section.isEmpty() ? "at the top" : "under '" + section + "'";
    }

    private static Map.Entry<String, List<String>> row(String section, String keys) {
        return entry(section, List.of(keys.split(" ")));
    }
}
