package io.jenkins.plugins.uforge.engine.resources;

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

        /** The largest possible if the server does not say. */
        public long size() {
            return element.number("size", Long.MAX_VALUE);
        }
    }

    /** Those whose name, version or architecture is the wanted one. If there is none, it fails with the choices. */
    public static List<StoredSystem> narrow(
            List<StoredSystem> systems, String kind, String wanted, Function<StoredSystem, String> field)
            throws UForgeException {
        String value =
                Names.pick(kind, wanted, systems.stream().map(field).distinct().toList(), Function.identity());
        return systems.stream().filter(it -> field.apply(it).equals(value)).toList();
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
        return "windows".equalsIgnoreCase(element.text("family")) || "Windows".equalsIgnoreCase(name());
    }
}
