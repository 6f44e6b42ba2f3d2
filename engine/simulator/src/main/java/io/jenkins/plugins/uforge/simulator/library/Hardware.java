package io.jenkins.plugins.uforge.simulator.library;

import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The disks and network interfaces of an install profile, kept as they were given.
 *
 * @param disks empty for basic partitioning, which has one disk and no table
 */
public record Hardware(List<Xml> disks, List<Xml> nics) {
    static final Hardware BASIC = new Hardware(List.of(), List.of());

    Hardware withDisksOf(Xml body) {
        if (body.child("partitionTable/disks").isEmpty()) {
            return this;
        }
        List<Xml> given = body.items("partitionTable/disks");
        return new Hardware(
                given.stream().allMatch(disk -> disk.items("partitions").isEmpty()) ? List.of() : given, nics);
    }

    Hardware withNics(List<Xml> others) {
        return new Hardware(disks, others);
    }

    Xml toPartitionTableXml(String basicDiskSize) {
        return Xml.of("partitionTable")
                .addList(
                        "disks",
                        disks.isEmpty()
                                ? Stream.of(Xml.of("disk").add("name", "sda").add("size", basicDiskSize))
                                : disks.stream());
    }

    List<String> partitionsView() {
        return disks.stream()
                .flatMap(disk -> disk.items("partitions").stream()
                        .map(partition -> String.join(
                                " ",
                                disk.text("name").orElse(""),
                                partition
                                        .text("mpoint")
                                        .or(() -> partition.text("fstype"))
                                        .orElse(""),
                                partition.text("size").orElse(""))))
                .toList();
    }

    List<String> nicsView() {
        return nics.stream()
                .map(nic -> Stream.concat(
                                nic.text("name").stream(),
                                nic.items("ipAddresses").stream().flatMap(address -> address.text("address").stream()))
                        .collect(Collectors.joining(" ")))
                .toList();
    }
}
