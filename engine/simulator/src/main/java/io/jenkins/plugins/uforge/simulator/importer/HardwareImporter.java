package io.jenkins.plugins.uforge.simulator.importer;

import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.xml.Values;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.Locale;

/** Reads the disks and network interfaces of a template file. Logical volumes are not simulated. */
final class HardwareImporter {
    private HardwareImporter() {}

    static void addTo(Xml installProfile, TemplateSection installation) {
        installProfile
                .add(Xml.of("partitionTable")
                        .addList(
                                "disks",
                                installation.section("partitioning").list("disks").stream()
                                        .map(HardwareImporter::disk)))
                .addList("nics", installation.list("nics").stream().map(HardwareImporter::nic));
    }

    private static Xml disk(TemplateSection disk) {
        return Xml.of("disk")
                .add("name", disk.require("name"))
                .addList("partitions", disk.list("partitions").stream().map(HardwareImporter::partition))
                .add(
                        "partitionType",
                        disk.text("type")
                                .map(type -> type.toUpperCase(Locale.ROOT))
                                .orElse(null))
                .add("size", size(disk));
    }

    private static Xml partition(TemplateSection partition) {
        return Xml.of("partition")
                .add(
                        "fstype",
                        partition
                                .text("fstype")
                                .map(type ->
                                        type.equalsIgnoreCase("extended") ? "Extended" : type.toLowerCase(Locale.ROOT))
                                .orElse(null))
                .add("growable", partition.flag("grow").orElse(null))
                .add("label", partition.text("label").orElse(null))
                .add("mpoint", partition.text("mountPoint").orElse(null))
                .add("name", partition.text("number").orElse(null))
                .add("size", size(partition));
    }

    private static long size(TemplateSection section) {
        return Values.number(section.path() + ".size", section.require("size"));
    }

    private static Xml nic(TemplateSection nic) {
        return Xml.of("nic")
                .add("autoConnect", nic.flag("autoConnect").orElse(true))
                .addList("ipAddresses", nic.list("ipAddresses").stream().map(HardwareImporter::address))
                .add("ipv4Method", method(nic, "ipv4", "DISABLED"))
                .add("ipv6Method", method(nic, "ipv6", "IGNORE"))
                .add("name", nic.require("name"))
                .add("type", "ETHERNET")
                .add(
                        "order",
                        Values.number(nic.path() + ".order", nic.text("order").orElse("1")));
    }

    private static Xml address(TemplateSection address) {
        return Xml.of("ipAddress")
                .add("address", address.require("address"))
                .add("gateway", address.text("gateway").orElse(null))
                .add("netmask", address.text("netmask").orElse(null))
                .add(
                        "type",
                        Values.number(
                                address.path() + ".version",
                                address.text("version").orElse("4")));
    }

    private static String method(TemplateSection nic, String key, String disabled) {
        return switch (nic.text(key).orElse("dhcp").toLowerCase(Locale.ROOT)) {
            case "dhcp" -> "AUTOMATIC";
            case "static" -> "MANUAL";
            case "disabled" -> disabled;
            default -> throw Refusal.invalid(nic.path() + "." + key + " must be dhcp, static or disabled");
        };
    }
}
