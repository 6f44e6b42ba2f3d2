package io.jenkins.plugins.uforge.engine.templatefile.pack;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Unexpanded;
import io.jenkins.plugins.uforge.engine.resources.Dates;
import io.jenkins.plugins.uforge.engine.resources.UpdatePolicy;
import io.jenkins.plugins.uforge.engine.resources.profile.InstallProfile;
import io.jenkins.plugins.uforge.engine.resources.profile.SshKeys;
import io.jenkins.plugins.uforge.engine.resources.profile.TimeZones;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Problems;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Section;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The values that hammr's manual lists. Any other is refused, since a server may put its default in its place. */
final class KnownValues {
    private static final List<String> FILE_SYSTEMS =
            List.of("Extended ext2 ext3 ext4 NTFS FAT16 FAT32 jfs linux-swap lvm2 unformated xfs".split(" "));
    private static final List<String> ADDRESSING = List.of("dhcp", "static", "disabled");
    private static final Map<String, List<String>> CHOICES = Map.of(
            "installation.keyboard",
            InstallProfile.KEYBOARDS,
            "installation.internetSettings",
            List.of("basic", "ask", "configure", "dhcp"),
            "installation.seLinuxMode",
            List.of("disabled", "permissive", "enforcing"),
            "nics.type",
            List.of("Ethernet"),
            "nics.ipv4",
            ADDRESSING,
            "nics.ipv6",
            ADDRESSING,
            "disks.type",
            List.of("MSDOS", "LVM"),
            "partitions.fstype",
            FILE_SYSTEMS,
            "logicalVolumes.fstype",
            FILE_SYSTEMS,
            "config.type",
            List.of("bootscript"));

    private KnownValues() {}

    /** @param section the key that holds the map */
    static void check(String section, Section map) {
        for (String key : map.keys()) {
            String text = map.get(key).text().strip();
            String fault = text.isEmpty() || !map.get(key).isFilled() ? "" : fault(section + "." + key, text, map);
            if (!fault.isEmpty()) {
                map.problem(key, fault);
            }
        }
    }

    private static String fault(String path, String text, Section map) {
        List<String> choices = CHOICES.getOrDefault(path, List.of());
        if (!choices.isEmpty() && choices.stream().noneMatch(text::equalsIgnoreCase)) {
            return unknown(path.replaceAll(".*\\.", ""), text, choices);
        }
        return switch (path) {
            case "installation.timezone" -> timeZone(text, map);
            case "installation.kernelParams" -> "'kernelParams' must be a list, as in [quiet, splash].";
            case "stack.name",
                    "stack.version",
                    "bundles.name",
                    "bundles.version",
                    "bundles.destination",
                    "files.destination",
                    "files.ownerGroup",
                    "users.name",
                    "groups.name" -> variable(path.replaceAll(".*\\.", ""), text);
            case "installation.internetSettings" -> text.equalsIgnoreCase("configure") && !map.has("nics")
                    ? "'internetSettings: configure' needs 'nics' beside it."
                    : "";
            case "os.updateTo" -> UpdatePolicy.isWord(text) || Dates.parse(text).isPresent()
                    ? ""
                    : "'" + text + "' is not a date that the server is known to read."
                            + " Write 'updateTo' as 2024-05-14 or 2024-05-14 00:00 UTC, or as 'security', 'available' or 'now'.";
            case "sshKeys.publicKey" -> publicKey(text, map);
            case "files.rights" -> text.matches("[0-7]{3,5}")
                    ? ""
                    : "'rights' must be in octal, such as 644, not '" + text + "'.";
            case "disks.size" -> overfull(text, map);
            default -> "";
        };
    }

    /** The error for a value that still holds a variable such as $TAG; empty for any other. */
    static String variable(String key, String text) {
        String variable = Unexpanded.describe(key, text);
        return variable.isEmpty()
                ? ""
                : variable + " Write it as ${NAME}, and give its value in 'variables', in double quotes in a Pipeline.";
    }

    /** The message never quotes the key, which may be a private one. The import is later checked for dropped keys. */
    private static String publicKey(String text, Section map) {
        if (!SshKeys.isPublicKey(text)) {
            return "'publicKey' is not a public SSH key. Give the line from the .pub file.";
        }
        if (!SshKeys.advice(List.of(text)).isEmpty()) {
            map.warn(
                    "publicKey",
                    "The server may refuse or drop a 'publicKey' that does not start with ssh-rsa or ssh-dss.");
        }
        return "";
    }

    /** A real zone that the vendor does not list only warns, since the list is old. */
    private static String timeZone(String text, Section map) {
        if (TimeZones.isUtc(text)) {
            return "";
        }
        List<String> zones = Names.matching(text, ZoneId.getAvailableZoneIds(), Function.identity());
        if (zones.isEmpty()) {
            return unknown("timezone", text, TimeZones.LISTED);
        }
        map.set("timezone", zones.get(0));
        String doubt = TimeZones.doubt(zones.get(0), Instant.now());
        if (!doubt.isEmpty()) {
            map.warn("timezone", doubt);
        }
        return "";
    }

    private static String overfull(String size, Section disk) {
        long taken = disk.get("partitions").items().stream()
                .map(partition -> partition.members().get("size"))
                .filter(it -> it != null && it.text().matches("\\d{1,10}"))
                .mapToLong(it -> Long.parseLong(it.text()))
                .sum();
        return size.matches("\\d{1,10}") && taken > Long.parseLong(size)
                ? "The partitions take " + taken + " MB, but their disk has " + size
                        + " MB. Enlarge the disk, or shrink a partition."
                : "";
    }

    private static String unknown(String key, String text, List<String> choices) {
        String near = Problems.suggestion(text, choices);
        return "'" + text + "' is not a known value of '" + key + "'."
                + (near.isEmpty() ? " " + Names.choices(text, choices) : near);
    }
}
