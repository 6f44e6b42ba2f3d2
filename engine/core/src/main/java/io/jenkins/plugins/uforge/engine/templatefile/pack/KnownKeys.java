package io.jenkins.plugins.uforge.engine.templatefile.pack;

import static java.util.Map.entry;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Item;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Problems;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Section;
import java.util.List;
import java.util.Map;

/** The keys that hammr's manual and its exports show. Any other draws a warning, since a server may pass over it. */
final class KnownKeys {
    /** The keys of each section, by the key that holds the section. */
    private static final Map<String, List<String>> SECTIONS = Map.ofEntries(
            row("", "stack builders accounts provisioner"),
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
                            + " restrictionRule sourceLogo"),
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

    private KnownKeys() {}

    static void check(Item root, Problems problems) {
        check("", root, problems);
    }

    private static void check(String section, Item item, Problems problems) {
        item.items().forEach(entry -> check(section, entry, problems));
        List<String> known = SECTIONS.get(section);
        KnownValues.check(section, new Section(section, item, problems));
        item.members().forEach((key, value) -> {
            if (!known.contains(key)) {
                warn(section, key, value, problems);
            } else if (SECTIONS.containsKey(key)) {
                check(key, value, problems);
            }
        });
    }

    private static void warn(String section, String key, Item value, Problems problems) {
        // At the top, these are the usual homes of YAML anchors and of comments in JSON.
        if (!section.isEmpty() || !key.matches("(x-|[._$]).*")) {
            problems.warn(
                    value.line(),
                    "'" + key + "' is not a known key " + (section.isEmpty() ? "at the top" : "under '" + section + "'")
                            + ", so the server may ignore it." + hint(section, key));
        }
    }

    private static String hint(String section, String key) {
        List<String> known = SECTIONS.get(section);
        String meant = SYNONYMS.getOrDefault(key, key);
        if (known.contains(meant)) {
            return Problems.suggestion(meant, List.of(meant));
        }
        List<String> homes = SECTIONS.keySet().stream()
                .filter(other -> !other.isEmpty() && SECTIONS.get(other).contains(meant))
                .sorted()
                .toList();
        if (homes.size() == 1) {
            return " '" + meant + "' belongs under '" + homes.get(0) + "'.";
        }
        String near = Problems.suggestion(key, known);
        return near.isEmpty() ? " The keys there are " + Names.quoted(known) + "." : near;
    }

    private static Map.Entry<String, List<String>> row(String section, String keys) {
        return entry(section, List.of(keys.split(" ")));
    }
}
