package io.jenkins.plugins.uforge.engine.templatefile.pack;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.resources.Dates;
import io.jenkins.plugins.uforge.engine.resources.InstallProfiles;
import io.jenkins.plugins.uforge.engine.resources.TimeZones;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Problems;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Section;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;

/** The values that hammr's manual lists. The server has the last word on them, so any other only draws a warning. */
final class KnownValues {
    private static final List<String> FILE_SYSTEMS =
            List.of("Extended ext2 ext3 ext4 NTFS FAT16 FAT32 jfs linux-swap lvm2 unformated xfs".split(" "));
    private static final List<String> ADDRESSING = List.of("dhcp", "static", "disabled");
    private static final Map<String, List<String>> CHOICES = Map.of(
            "installation.keyboard",
            InstallProfiles.KEYBOARDS,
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
            String doubt = text.isEmpty() ? "" : doubt(section + "." + key, text, map);
            if (!doubt.isEmpty()) {
                map.warn(key, doubt);
            }
        }
    }

    private static String doubt(String path, String text, Section map) {
        List<String> choices = CHOICES.getOrDefault(path, List.of());
        if (!choices.isEmpty() && choices.stream().noneMatch(text::equalsIgnoreCase)) {
            return unknown(path.replaceAll(".*\\.", ""), text, choices);
        }
        return switch (path) {
            case "installation.timezone" -> timeZone(text);
            case "installation.internetSettings" -> text.equalsIgnoreCase("configure") && !map.has("nics")
                    ? "'internetSettings: configure' needs 'nics' beside it."
                    : "";
            case "os.updateTo" -> Dates.parse(text).isPresent()
                    ? ""
                    : "'" + text + "' is not a date that the server is known to read."
                            + " Write 'updateTo' as 2024-05-14, or as 2024-05-14 00:00 UTC.";
                // The text is not quoted: it might be a private key.
            case "sshKeys.publicKey" -> text.matches("(?s)ssh-(rsa|dss)\\s.*")
                    ? ""
                    : "The server may refuse or drop a 'publicKey' that does not start with ssh-rsa or ssh-dss.";
            case "files.rights" -> text.matches("[0-7]{3,5}")
                    ? ""
                    : "'rights' should be in octal, such as 644, not '" + text + "'.";
            case "disks.size" -> overfull(text, map);
            default -> "";
        };
    }

    private static String timeZone(String zone) {
        if (TimeZones.isUtc(zone)) {
            return "";
        }
        return ZoneId.getAvailableZoneIds().contains(zone)
                ? TimeZones.doubt(zone, Instant.now())
                : unknown("timezone", zone, TimeZones.listed());
    }

    private static String overfull(String size, Section disk) {
        long taken = disk.get("partitions").items().stream()
                .map(partition -> partition.members().get("size"))
                .filter(it -> it != null && it.text().matches("\\d{1,10}"))
                .mapToLong(it -> Long.parseLong(it.text()))
                .sum();
        return size.matches("\\d{1,10}") && taken > Long.parseLong(size)
                ? "The partitions take " + taken + " MB, but their disk has " + size + " MB."
                : "";
    }

    private static String unknown(String key, String text, List<String> choices) {
        String near = Problems.suggestion(text, choices);
        return "'" + text + "' is not a known value of '" + key + "', so the server may refuse it."
                + (near.isEmpty() ? " " + Names.choices(text, choices) : near);
    }
}
