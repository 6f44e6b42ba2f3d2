package io.jenkins.plugins.uforge.simulator.catalogue;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A target format.
 *
 * @param name which an administrator can change
 * @param primitive what decides its behaviour
 * @param access whether the user may generate it
 */
public record Format(
        Organisation organisation,
        long id,
        String name,
        String primitive,
        Optional<CloudPlatform> cloud,
        boolean access) {
    private static final Set<String> NEED_MEMORY = Set.of(
            "cloudstackqcow2 cloudstackova cloudstackvhd vcenter vcloud ovf vmware vbox kvm qcow2 vhd hyper-v xen xenserver vagrant"
                    .split(" "));

    public static List<Format> stock(Organisation organisation) {
        return stock().stream()
                .map(format -> new Format(
                        organisation, organisation.idOf(format.id), format.name, format.primitive, format.cloud, true))
                .toList();
    }

    private static List<Format> stock() {
        List<Format> formats = new ArrayList<>();
        add(formats, "Amazon AWS", "aws", CloudPlatform.AWS);
        add(formats, "Microsoft Azure", "azure", CloudPlatform.AZURE);
        add(formats, "Google Compute Engine", "google", CloudPlatform.GOOGLE);
        add(formats, "OpenStack QCOW2", "openstackqcow2", CloudPlatform.OPENSTACK);
        add(formats, "OpenStack VMDK", "openstackvmdk", CloudPlatform.OPENSTACK);
        add(formats, "OpenStack VHD", "openstackvhd", CloudPlatform.OPENSTACK);
        add(formats, "OpenStack VDI", "openstackvdi", CloudPlatform.OPENSTACK);
        add(formats, "CloudStack KVM (QCOW2)", "cloudstackqcow2", CloudPlatform.CLOUDSTACK);
        add(formats, "CloudStack VMware (OVA)", "cloudstackova", CloudPlatform.CLOUDSTACK);
        add(formats, "CloudStack Citrix Xen (VHD)", "cloudstackvhd", CloudPlatform.CLOUDSTACK);
        add(formats, "Cloudwatt", "cloudwatt", CloudPlatform.CLOUDWATT);
        add(formats, "Outscale", "outscale", CloudPlatform.OUTSCALE);
        add(formats, "Fujitsu K5", "k5vmdk", CloudPlatform.K5);
        add(formats, "Oracle Cloud", "oracleraw", CloudPlatform.ORACLE);
        add(formats, "SUSE Cloud", "susecloud", CloudPlatform.SUSECLOUD);
        add(formats, "VMware vCenter", "vcenter", CloudPlatform.VSPHERE);
        add(formats, "VMware vCloud Director", "vcloud", CloudPlatform.VCLOUD);
        add(formats, "Docker", "docker", CloudPlatform.DOCKER);
        add(formats, "OpenShift", "openshift", CloudPlatform.OPENSHIFT);
        add(formats, "OVF or OVA", "ovf", null);
        add(formats, "VMware Server", "vmware", null);
        add(formats, "VirtualBox", "vbox", null);
        add(formats, "KVM", "kvm", null);
        add(formats, "QCOW2", "qcow2", null);
        add(formats, "VHD", "vhd", null);
        add(formats, "Hyper-V", "hyper-v", null);
        add(formats, "Xen", "xen", null);
        add(formats, "Citrix Xen Server", "xenserver", null);
        add(formats, "Vagrant Base Box", "vagrant", null);
        add(formats, "Raw Virtual Disk", "raw", null);
        add(formats, "LXC Container", "lxc", null);
        add(formats, "ISO", "ISO", null);
        add(formats, "Tar GZ", "targz", null);
        add(formats, "PXE", "PXE", null);
        return formats;
    }

    private static void add(List<Format> formats, String name, String primitive, @CheckForNull CloudPlatform cloud) {
        formats.add(
                new Format(Organisation.DEMO, formats.size() + 1L, name, primitive, Optional.ofNullable(cloud), true));
    }

    public Format renamed(String newName) {
        return new Format(organisation, id, newName, primitive, cloud, access);
    }

    public Format denied() {
        return new Format(organisation, id, name, primitive, cloud, false);
    }

    public String uri() {
        return organisation.uri() + "/targetformats/" + id;
    }

    public boolean needsMemory() {
        return NEED_MEMORY.contains(primitive);
    }

    /** Whether its images are pulled from a registry instead of being files. */
    public boolean isRegistryImage() {
        return cloud.filter(CloudPlatform::isRegistry).isPresent();
    }

    private String type() {
        return switch (primitive) {
            case "docker", "openshift", "lxc" -> "container";
            case "ISO", "PXE" -> "physical";
            default -> cloud.isPresent() ? "cloud" : "virtual";
        };
    }

    public Xml toXml() {
        return Xml.of("targetFormat")
                .add("dbId", id)
                .add("name", name)
                .add(Xml.of("format").add("name", primitive))
                .add(Xml.of("category").add("name", type()).add("type", "IMAGEFORMAT"))
                .add("type", type())
                .add(
                        "credAccountType",
                        cloud.flatMap(CloudPlatform::platformType).orElse(null))
                .add("access", access)
                .add("active", true)
                .add("uri", uri());
    }
}
