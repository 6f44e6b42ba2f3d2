package io.jenkins.plugins.uforge.engine.inventory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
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
                List.of("CentOS", "gcc-c++", FILE.path()),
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

    private static Bom valid(Inventory inventory) throws Exception {
        Activity image = Activity.succeeded(Activity.Kind.IMAGE, "9", "4", "VirtualBox", Duration.ZERO, Map.of());
        byte[] json = Sbom.of("shop", image, inventory, Instant.parse("2026-01-15T10:00:00.123Z"))
                .getBytes(UTF_8);
        assertEquals(List.of(), new JsonParser().validate(json, Version.VERSION_15));
        return new JsonParser().parse(json);
    }
}
