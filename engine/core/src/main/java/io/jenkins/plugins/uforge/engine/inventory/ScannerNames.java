package io.jenkins.plugins.uforge.engine.inventory;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What vulnerability scanners call a system. They look these names up exactly, and do not agree on all of them.
 *
 * @param family the name that Trivy expects
 * @param osReleaseId the ID in /etc/os-release, which Syft and Grype expect
 * @param namespace the vendor in a package URL
 */
record ScannerNames(String family, String osReleaseId, String namespace, String version) {
    private static final Pattern VERSION = Pattern.compile("(?i)(\\d+(?:\\.\\d+)*)(?:[ _.-]*SP ?(\\d+))?");

    /** Each row has a pattern for UForge's name, then the three names. The first match counts. */
    private static final List<List<String>> SYSTEMS = List.of(
            List.of("centos.*", "centos", "centos", "centos"),
            List.of("debian.*", "debian", "debian", "debian"),
            List.of("fedora.*", "fedora", "fedora", "fedora"),
            List.of("opensuse.*tumbleweed.*", "opensuse-tumbleweed", "opensuse-tumbleweed", "opensuse"),
            List.of("opensuse1[0-3].*", "opensuse", "opensuse", "opensuse"),
            List.of("opensuse.*", "opensuse-leap", "opensuse-leap", "opensuse"),
            List.of("oracle.*", "oracle", "ol", "oracle"),
            List.of("(redhat|rhel).*", "redhat", "rhel", "redhat"),
            List.of("scientific.*", "scientific", "scientific", "scientific"),
            List.of("(suse|sles).*", "sles", "sles", "suse"),
            List.of("ubuntu.*", "ubuntu", "ubuntu", "ubuntu"));

    static ScannerNames of(String system, String systemVersion) {
        Matcher numbers = VERSION.matcher(systemVersion);
        String key = (system + systemVersion).toLowerCase(Locale.ROOT).replaceAll("\\s", "");
        for (List<String> row : SYSTEMS) {
            if (key.matches(row.get(0))) {
                String version = !numbers.find()
                        ? systemVersion.strip()
                        : numbers.group(1) + (numbers.group(2) == null ? "" : "." + numbers.group(2));
                return new ScannerNames(row.get(1), row.get(2), row.get(3), version);
            }
        }
        String name = system.strip().toLowerCase(Locale.ROOT).replaceAll("\\s+", "-");
        return new ScannerNames(name, name, name, systemVersion.strip());
    }

    boolean usesDeb() {
        return family.matches("debian|ubuntu");
    }
}
