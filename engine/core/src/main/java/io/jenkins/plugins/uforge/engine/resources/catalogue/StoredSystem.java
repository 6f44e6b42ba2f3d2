package io.jenkins.plugins.uforge.engine.resources.catalogue;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import java.util.List;
import java.util.function.Function;

/** An operating system in one version and architecture, which the API calls a distribution. */
public record StoredSystem(Element element) {
    /** One of the sets of packages that a template of the system can start with. */
    public record Profile(Element element) {
        public String name() {
            return element.name();
        }

        public String uri() {
            return element.uri();
        }

        public String description() {
            return element.text("description");
        }

        /** The largest possible if the server does not say. */
        public long size() {
            return element.number("size", Long.MAX_VALUE);
        }
    }

    /** Those of that name, version and architecture. An empty one narrows nothing. A miss fails with the choices. */
    public static List<StoredSystem> narrow(List<StoredSystem> systems, String name, String version, String arch)
            throws UForgeException {
        if (systems.isEmpty()) {
            throw new UForgeException("This user has access to no system. Ask a UForge administrator for one.");
        }
        List<StoredSystem> named = narrow(systems, "system", name, StoredSystem::name);
        String system = name.isEmpty() ? "" : named.get(0).name() + " ";
        List<StoredSystem> versioned = narrow(named, system + "version", version, StoredSystem::version);
        String release = version.isEmpty() ? system : system + version + " ";
        return narrow(versioned, release + "architecture", arch, StoredSystem::arch);
    }

    /** Whether a system of that name is Windows. Every other is Linux. */
    public static boolean namesWindows(String name) {
        return "Windows".equalsIgnoreCase(name);
    }

    public String id() {
        return element.id();
    }

    public String uri() {
        return element.uri();
    }

    public String name() {
        return element.name();
    }

    public String version() {
        return element.text("version");
    }

    public String arch() {
        return element.text("arch");
    }

    public String label() {
        return name() + " " + version() + " " + arch();
    }

    public boolean isWindows() {
        return namesWindows(element.text("family")) || namesWindows(name());
    }

    private static List<StoredSystem> narrow(
            List<StoredSystem> systems, String kind, String wanted, Function<StoredSystem, String> field)
            throws UForgeException {
        if (wanted.isEmpty()) {
            return systems;
        }
        String value =
                Names.pick(kind, wanted, systems.stream().map(field).distinct().toList(), Function.identity());
        return systems.stream().filter(it -> field.apply(it).equals(value)).toList();
    }
}
