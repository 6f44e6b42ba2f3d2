package io.jenkins.plugins.uforge.engine.resources.catalogue;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.inventory.Versions;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import io.jenkins.plugins.uforge.engine.resources.Dates;
import io.jenkins.plugins.uforge.engine.resources.ElementDigest;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** One build of an OS package, as a repository, an OS profile or an image lists it. */
public record StoredPackage(Element element) {
    public static final Comparator<StoredPackage> OLDEST_FIRST = Comparator.comparing(
            it -> Dates.parse(it.element.text("pkgBuildDate")).orElse(Instant.MIN));

    public static final String LIST = "pkgs/pkg";
    private static final String FROM_SYSTEM = "native_from_distribution";

    /** The packages of an image, with their dependencies.
     *
     * @param fromSystem those of them that came from the system's repository
     */
    public record Installed(List<StoredPackage> all, List<StoredPackage> fromSystem) {
        public static final Installed NONE = new Installed(List.of(), List.of());

        public static Installed in(Element reply) {
            List<Element> rows = reply.all("imagePkgs/imagePkg");
            // A server may leave out a flag that is false.
            boolean flagged = rows.stream().anyMatch(row -> row.has(FROM_SYSTEM));
            return new Installed(
                    packagesOf(rows.stream()),
                    packagesOf(rows.stream().filter(row -> !flagged || row.flag(FROM_SYSTEM))));
        }

        private static List<StoredPackage> packagesOf(Stream<Element> rows) {
            return allOf(rows.flatMap(row -> row.all("pkg").stream()).toList());
        }
    }

    public static List<StoredPackage> allOf(List<Element> rows) {
        return rows.stream().map(StoredPackage::new).toList();
    }

    String id() {
        return element.id();
    }

    public String uri() {
        return element.uri();
    }

    public String name() {
        return element.name();
    }

    /** The name of its file, with its version and architecture. */
    public String fullName() {
        return element.text("fullName");
    }

    public Inventory.OsPackage build() {
        return new Inventory.OsPackage(
                name(), element.text("epoch"), element.text("version"), element.text("release"), element.text("arch"));
    }

    /** Whether an OS profile keeps this build, whatever the template's package date. */
    public boolean isPinned() {
        return element.flag("sticky");
    }

    /** Whether that is a build of the same package, for the same architecture. */
    boolean isSamePackageAs(StoredPackage other) {
        return name().equals(other.name())
                && usualName(build().arch()).equals(usualName(other.build().arch()));
    }

    public boolean isUpdateOf(StoredPackage other) {
        return isSamePackageAs(other) && Versions.isUpdate(other.build(), build());
    }

    /** 2 if it is built for the system's architecture, 1 if for any, and 0 if for another. */
    int fit(StoredSystem system) {
        String arch = usualName(build().arch());
        if (arch.equals(usualName(system.arch()))) {
            return 2;
        }
        return arch.matches("noarch|all|any|") ? 1 : 0;
    }

    /**
     * What of it stays the same in a clone of its template. The version counts only if it is pinned, since otherwise
     * it follows from the package date. Markers hold digests of this, so it must not change.
     */
    public String key() {
        Inventory.OsPackage build = build();
        String pin = isPinned() ? " " + build.epoch() + " " + build.version() + " " + build.release() : "";
        return (name() + " " + build.arch() + pin).toLowerCase(Locale.ROOT);
    }

    /** The fields that count for an image's fingerprint, for the same reasons as in {@link #key}. */
    public Element fieldsThatCount() {
        return element.inOrder(
                isPinned()
                        ? List.of("name", "arch", "epoch", "version", "release", "fullName")
                        : List.of("name", "arch"));
    }

    private static String usualName(String arch) {
        return arch.toLowerCase(Locale.ROOT)
                .replaceAll("^(amd64|x86-64|x64)$", "x86_64")
                .replaceAll("^i\\d86$", "i386")
                .replace("arm64", "aarch64");
    }

    /** Its part of an image's fingerprint. */
    public String digestForImage(ElementDigest digest) {
        return digest.of(fieldsThatCount());
    }
}
