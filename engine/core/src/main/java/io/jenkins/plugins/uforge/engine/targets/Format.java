package io.jenkins.plugins.uforge.engine.targets;

import static io.jenkins.plugins.uforge.engine.targets.Format.Trait.COMPRESSED;
import static io.jenkins.plugins.uforge.engine.targets.Format.Trait.EBS;
import static io.jenkins.plugins.uforge.engine.targets.Format.Trait.ENTRYPOINT;
import static io.jenkins.plugins.uforge.engine.targets.Format.Trait.HARDWARE_VERSION;
import static io.jenkins.plugins.uforge.engine.targets.Format.Trait.MEMORY;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import java.util.List;
import java.util.Set;

/**
 * How one primitive format is generated. Administrators can rename formats, so only the primitive decides.
 *
 * @param defaultName the format's name on a server as it is installed
 * @param cloud where it can be published, if anywhere
 */
public record Format(String primitive, String defaultName, @CheckForNull CloudType cloud, Set<Trait> traits) {
    /** What a format needs beyond the common fields. */
    public enum Trait {
        COMPRESSED,
        MEMORY,
        HARDWARE_VERSION,
        EBS,
        ENTRYPOINT
    }

    public static final List<Format> ALL = List.of(
            row("aws", "Amazon AWS", CloudType.AWS, EBS),
            row("azure", "Microsoft Azure", CloudType.AZURE),
            row("google", "Google Compute Engine", CloudType.GOOGLE, COMPRESSED),
            row("openstackqcow2", "OpenStack QCOW2", CloudType.OPENSTACK),
            row("openstackvmdk", "OpenStack VMDK", CloudType.OPENSTACK),
            row("openstackvhd", "OpenStack VHD", CloudType.OPENSTACK),
            row("openstackvdi", "OpenStack VDI", CloudType.OPENSTACK),
            row("cloudstackqcow2", "CloudStack KVM (QCOW2)", CloudType.CLOUDSTACK, COMPRESSED, MEMORY),
            row("cloudstackova", "CloudStack VMware (OVA)", CloudType.CLOUDSTACK, COMPRESSED, MEMORY),
            row("cloudstackvhd", "CloudStack Citrix Xen (VHD)", CloudType.CLOUDSTACK, COMPRESSED, MEMORY),
            row("cloudwatt", "Cloudwatt", CloudType.CLOUDWATT),
            row("outscale", "Outscale", CloudType.OUTSCALE),
            row("k5vmdk", "Fujitsu K5", CloudType.K5),
            row("oracleraw", "Oracle Cloud", CloudType.ORACLE, COMPRESSED),
            row("susecloud", "SUSE Cloud", CloudType.SUSE_CLOUD),
            row("vcenter", "VMware vCenter", CloudType.VSPHERE, MEMORY, HARDWARE_VERSION),
            row("vcloud", "VMware vCloud Director", CloudType.VCLOUD, MEMORY, HARDWARE_VERSION),
            row("docker", "Docker", CloudType.DOCKER, COMPRESSED, ENTRYPOINT),
            row("openshift", "OpenShift", CloudType.OPENSHIFT, COMPRESSED, ENTRYPOINT),
            row("ovf", "OVF or OVA", null, COMPRESSED, MEMORY, HARDWARE_VERSION),
            row("vmware", "VMware Server", null, COMPRESSED, MEMORY, HARDWARE_VERSION),
            row("vbox", "VirtualBox", null, COMPRESSED, MEMORY),
            row("kvm", "KVM", null, COMPRESSED, MEMORY),
            row("qcow2", "QCOW2", null, COMPRESSED, MEMORY),
            row("vhd", "VHD", null, COMPRESSED, MEMORY),
            row("hyper-v", "Hyper-V", null, COMPRESSED, MEMORY),
            row("xen", "Xen", null, COMPRESSED, MEMORY),
            row("xenserver", "Citrix Xen Server", null, COMPRESSED, MEMORY),
            row("vagrant", "Vagrant Base Box", null, COMPRESSED, MEMORY),
            row("raw", "Raw Virtual Disk", null, COMPRESSED),
            row("lxc", "LXC Container", null, COMPRESSED),
            row("ISO", "ISO", null, COMPRESSED),
            row("targz", "targz", null, COMPRESSED),
            row("PXE", "PXE", null));

    /**
     * The row for a format of the server. One that we do not know is taken for a virtual machine's disk.
     *
     * @param primitive empty if the server does not tell it
     */
    public static Format of(String primitive, String name) {
        return ALL.stream()
                .filter(row ->
                        primitive.isEmpty() ? row.defaultName.equals(name) : row.primitive.equalsIgnoreCase(primitive))
                .findFirst()
                .orElseGet(() -> row(primitive, name, null, COMPRESSED, MEMORY, HARDWARE_VERSION));
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    private static Format row(String primitive, String defaultName, @CheckForNull CloudType cloud, Trait... traits) {
        return new Format(primitive, defaultName, cloud, Set.of(traits));
    }
}
