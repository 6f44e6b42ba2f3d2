package io.jenkins.plugins.uforge.engine.inventory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.cyclonedx.Version;
import org.cyclonedx.model.Bom;
import org.cyclonedx.model.Component;
import org.cyclonedx.parsers.JsonParser;
import org.junit.Test;

public class SbomTest {
    private static final Inventory.OsPackage COMPILER =
            new Inventory.OsPackage("gcc-c++", "2", "4.8", "1.el7", "x86_64");
    private static final Inventory.UploadedFile FILE =
            new Inventory.UploadedFile("5", "site", "/opt/\"é\" <b>.txt", 3, "ab".repeat(32), "not a hash");

    @Test
    public void theOfficialLibraryAcceptsAndReadsIt() throws Exception {
        Bom bom = valid(new Inventory("CentOS", "7", List.of(COMPILER, COMPILER), List.of(FILE)));

        assertEquals(
                List.of("centos", "gcc-c++", FILE.path()),
                bom.getComponents().stream().map(Component::getName).toList());
        assertEquals(
                "pkg:rpm/centos/gcc-c%2B%2B@4.8-1.el7?arch=x86_64&distro=centos-7&epoch=2",
                bom.getComponents().get(1).getPurl());
        assertEquals(
                List.of(FILE.sha256()),
                bom.getComponents().get(2).getHashes().stream()
                        .map(hash -> hash.getValue())
                        .toList());
        assertEquals("shop", bom.getMetadata().getComponent().getName());
    }

    @Test
    public void aDebianEpochIsPartOfTheVersion() throws Exception {
        Bom bom = valid(new Inventory(
                "Ubuntu", "18.04", List.of(new Inventory.OsPackage("git", "1", "2.17", "", "amd64")), List.of()));

        assertEquals(
                "pkg:deb/ubuntu/git@1%3A2.17?arch=amd64&distro=ubuntu-18.04",
                bom.getComponents().get(1).getPurl());
    }

    @Test
    public void everyLinuxOfTheVendorsSchemaHasTheNamesThatScannersLookUp() throws Exception {
        // UForge's name and version; Trivy's family; the ID that Grype looks up; the version; the package URL.
        String table =
                """
                CentOS|7|centos|centos|7|pkg:rpm/centos/zip@3-1?arch=noarch&distro=centos-7
                Debian|9 (stretch)|debian|debian|9|pkg:deb/debian/zip@3-1?arch=noarch&distro=debian-9
                Fedora Core|29|fedora|fedora|29|pkg:rpm/fedora/zip@3-1?arch=noarch&distro=fedora-29
                OpenSUSE|42.3|opensuse-leap|opensuse-leap|42.3|pkg:rpm/opensuse/zip@3-1?arch=noarch&distro=opensuse-leap-42.3
                OpenSUSE|13.2|opensuse|opensuse|13.2|pkg:rpm/opensuse/zip@3-1?arch=noarch&distro=opensuse-13.2
                Oracle Linux|7|oracle|ol|7|pkg:rpm/oracle/zip@3-1?arch=noarch&distro=ol-7
                RedHat Enterprise Linux|7.6|redhat|rhel|7.6|pkg:rpm/redhat/zip@3-1?arch=noarch&distro=rhel-7.6
                Scientific Linux|6|scientific|scientific|6|pkg:rpm/scientific/zip@3-1?arch=noarch&distro=scientific-6
                SUSE Linux Enterprise Server|12 SP3|sles|sles|12.3|pkg:rpm/suse/zip@3-1?arch=noarch&distro=sles-12.3
                Ubuntu|18.04|ubuntu|ubuntu|18.04|pkg:deb/ubuntu/zip@3-1?arch=noarch&distro=ubuntu-18.04
                """;
        for (String row : table.lines().toList()) {
            String[] given = row.split("\\|");
            Bom bom = valid(new Inventory(
                    given[0], given[1], List.of(new Inventory.OsPackage("zip", "", "3", "1", "noarch")), List.of()));
            Component system = bom.getComponents().get(0);
            assertEquals(
                    row,
                    String.join(
                            "|",
                            given[0],
                            given[1],
                            system.getName(),
                            system.getProperties().get(0).getValue(),
                            system.getVersion(),
                            bom.getComponents().get(1).getPurl()));
        }
    }

    @Test
    public void everyComponentHasAReferenceAndTheSerialNumberFollowsTheContent() throws Exception {
        Inventory inventory = new Inventory("CentOS", "7", List.of(COMPILER), List.of(FILE, FILE));
        Bom bom = valid(inventory);

        List<String> references =
                bom.getComponents().stream().map(Component::getBomRef).toList();
        assertEquals(
                List.of("operating-system", bom.getComponents().get(1).getPurl(), "file:5:" + FILE.path()), references);
        assertEquals(
                references.get(1),
                bom.getDependencies().get(1).getDependencies().get(0).getRef());
        assertEquals(bom.getSerialNumber(), valid(inventory).getSerialNumber());
        assertNotEquals(bom.getSerialNumber(), valid("10", inventory).getSerialNumber());
    }

    private static Bom valid(Inventory inventory) throws Exception {
        return valid("9", inventory);
    }

    private static Bom valid(String imageId, Inventory inventory) throws Exception {
        Activity image = Activity.succeeded(
                Activity.Kind.IMAGE, imageId, "4", "VirtualBox", Duration.ZERO, Map.of("templateName", "shop"));
        byte[] json = Sbom.of(
                        URI.create("https://uforge.test/api"),
                        image,
                        inventory,
                        Instant.parse("2026-01-15T10:00:00.123Z"))
                .getBytes(UTF_8);
        assertEquals(List.of(), new JsonParser().validate(json, Version.VERSION_15));
        return new JsonParser().parse(json);
    }
}
