package io.jenkins.plugins.uforge.engine.templatefile.pack;

import io.jenkins.plugins.uforge.engine.operation.Inventory;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredPackage;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Section;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An entry of {@code pkgs} that asks for a certain build or architecture. What it leaves open is empty. */
public record Pin(String name, String version, String release, String arch, String fullName, int line)
        implements Serializable {
    private static final Pattern VERSION_START = Pattern.compile("[-_]\\d");

    /** The vendor's sample writes these otherwise than its manual, whose spellings an import is known to read. */
    static void respell(Section pkg) {
        pkg.rename("revision", "release");
        pkg.rename("fullname", "fullName");
        if (pkg.text("fullName").matches(".*[-.](x86_64|i[3-6]86|noarch)")) {
            pkg.set("fullName", pkg.text("fullName") + ".rpm");
        }
    }

    static Pin read(Section pkg) {
        return new Pin(
                pkg.has("fullName") ? "" : pkg.required("name"),
                pkg.text("version"),
                pkg.text("release"),
                pkg.text("arch"),
                pkg.text("fullName"),
                pkg.line());
    }

    boolean isNameAlone() {
        return (version + release + arch + fullName).isEmpty();
    }

    /** The names that the package may have. A name can hold digits, so a full name does not say where it ends. */
    public List<String> names() {
        if (fullName.isEmpty()) {
            return List.of(name);
        }
        return Stream.concat(
                        VERSION_START.matcher(fullName).results().map(it -> fullName.substring(0, it.start())),
                        Stream.of(fullName))
                .filter(it -> !it.isEmpty())
                .limit(4)
                .toList();
    }

    /** Whether a build that the repository lists is one that this entry could mean. */
    public boolean allows(StoredPackage listed) {
        Inventory.OsPackage build = listed.build();
        if (!fullName.isEmpty()) {
            return Stream.of(listed.fullName(), build.name() + "-" + describe(listed))
                    .anyMatch(it -> words(it).equals(words(fullName)));
        }
        return agrees(version.replaceFirst("^\\d+:", ""), build.version().replaceFirst("^\\d+:", ""))
                && agrees(release, build.release())
                && agrees(arch.replace("amd64", "x86_64"), build.arch().replace("amd64", "x86_64"));
    }

    public String label() {
        return fullName.isEmpty()
                ? Stream.of(name, version, release, arch)
                        .filter(it -> !it.isEmpty())
                        .collect(Collectors.joining(" "))
                : fullName;
    }

    public static String describe(StoredPackage listed) {
        Inventory.OsPackage build = listed.build();
        return build.version() + "-" + build.release() + "." + build.arch();
    }

    private static boolean agrees(String wanted, String listed) {
        return wanted.isEmpty() || listed.isEmpty() || wanted.equalsIgnoreCase(listed);
    }

    /** hammr's manual puts a hyphen before the architecture, where RPM puts a dot. */
    private static String words(String fullName) {
        return fullName.toLowerCase(Locale.ROOT).replaceAll("\\.(rpm|deb)$", "").replaceAll("[-._]+", " ");
    }
}
