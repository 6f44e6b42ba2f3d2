package io.jenkins.plugins.uforge.engine.inventory;

import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.operation.Inventory;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.Test;

public class ChangesTest {
    @Test
    public void versionsAreOrderedAsPackageManagersOrderThem() {
        List<String> ascending = List.of(
                "1.0~rc1-1",
                "1.0-1",
                "1.0-2.el7",
                "1.0-10.el7",
                "1.0a-1",
                "1.0.1-1",
                "1.9-1",
                "1.10-1",
                "99999999999999999999-1",
                "1:0.1-1");
        for (int i = 1; i < ascending.size(); i++) {
            assertEquals(
                    ascending.get(i),
                    "1 upgraded",
                    Changes.between(packages(ascending.get(i - 1)), packages(ascending.get(i)))
                            .summary());
            assertEquals(
                    ascending.get(i),
                    "1 downgraded",
                    Changes.between(packages(ascending.get(i)), packages(ascending.get(i - 1)))
                            .summary());
        }
    }

    @Test
    public void severalVersionsOfOneNameAreOneChange() {
        assertEquals(
                List.of(new Changes.Change(Changes.Kind.UPGRADED, "kernel (x86_64)", "3-1", "3-1, 4-1")),
                Changes.between(packages("3-1"), packages("4-1", "3-1")).all());
        assertEquals(
                "no changes",
                Changes.between(packages("3-1", "4-1"), packages("4-1", "0:3-1"))
                        .summary());
        assertEquals("1 removed", Changes.between(packages("3-1"), packages()).summary());
        assertEquals("1 added", Changes.between(packages(), packages("3-1")).summary());
    }

    @Test
    public void filesAreComparedByWhatIsKnownOfBoth() {
        assertEquals(
                "1 changed",
                Changes.between(file(1, "aa", ""), file(1, "bb", "")).summary());
        assertEquals(
                "1 changed",
                Changes.between(file(1, "aa", "cc"), file(1, "", "dd")).summary());
        assertEquals(
                "1 changed", Changes.between(file(1, "", ""), file(2, "", "")).summary());
        assertEquals(
                "no changes",
                Changes.between(file(1, "aa", ""), file(1, "", "")).summary());
    }

    @Test
    public void whatIsUnknownOfOneImageIsNoChange() {
        Inventory unlisted = new Inventory("CentOS", "7", List.of(), List.of(), true, Map.of(), "");
        assertEquals(
                "no changes in what is known of both",
                Changes.between(packages("3-1"), unlisted).summary());
        assertEquals(
                "no changes in what is known of both",
                Changes.between(unlisted, file(1, "aa", "")).summary());
    }

    private static Inventory packages(String... labels) {
        Stream<Inventory.OsPackage> kernels = Stream.of(labels)
                .map(label -> (label.contains(":") ? label : ":" + label).split("[:-]"))
                .map(parts -> new Inventory.OsPackage("kernel", parts[0], parts[1], parts[2], "x86_64"));
        return image(kernels, List.of());
    }

    private static Inventory image(Stream<Inventory.OsPackage> packages, List<Inventory.UploadedFile> files) {
        Inventory.OsPackage bash = new Inventory.OsPackage("bash", "", "4", "1", "x86_64");
        return new Inventory(
                        "CentOS", "7", Stream.concat(Stream.of(bash), packages).toList(), files)
                .shapedBy(Map.of("system", "CentOS 7"), "");
    }

    private static Inventory file(long size, String sha256, String md5) {
        return image(Stream.empty(), List.of(new Inventory.UploadedFile("1", "site", "/opt/a", size, sha256, md5)));
    }
}
