package io.jenkins.plugins.uforge.engine.faults;

import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.simulator.PublicationView;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.SoftwareView;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import io.jenkins.plugins.uforge.testkit.SkippingClock;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A result and the state behind it as text. IDs are named by order of appearance, since a retry may use some up. */
final class StateSnapshot {
    private static final Pattern ID = Pattern.compile("(?<![\\w.-])\\d{3}(?![\\w.])");

    /** That of a later template is random. */
    private static final Pattern SUFFIX = Pattern.compile("-b\\p{XDigit}{12}\\b");

    private final Rig rig;
    private final Map<String, String> names = new HashMap<>();

    StateSnapshot(Rig rig) {
        this.rig = rig;
    }

    String take(Map<String, Object> result) throws IOException {
        Simulator server = rig.server();
        List<Object> lines = new ArrayList<>();
        server.templates().forEach(it -> lines.add(describe(it)));
        server.software().forEach(it -> lines.add(describe(it)));
        server.images()
                .forEach(
                        it -> lines.add(List.of(name(it.id()), it.format(), it.state(), it.packages(), it.software())));
        server.published().forEach(it -> {
            names.put(it.cloudId(), "cloud ID of " + name(it.id()));
            lines.add(
                    List.of(name(it.id()), name(it.imageId()), it.account(), it.state(), new TreeMap<>(it.settings())));
        });
        server.accounts().stream()
                .filter(it -> !it.name().startsWith("demo-"))
                .forEach(it -> lines.add(List.of(name(it.id()), it.name(), new TreeMap<>(it.values()))));
        lines.add("generations " + server.generations() + ", publications " + server.publications());
        lines.add(rig.files());
        String returned = result.toString();
        for (PublicationView publication : server.published()) {
            returned = returned.replace("cloudId=" + publication.cloudId(), names.get(publication.cloudId()));
        }
        lines.add(ID.matcher(returned).replaceAll(id -> names.getOrDefault(id.group(), id.group())));
        return SUFFIX.matcher(lines.stream().map(Object::toString).collect(Collectors.joining("\n")))
                .replaceAll("-b*");
    }

    private List<Object> describe(TemplateView it) {
        Map<String, String> settings = new TreeMap<>(it.installProfile());
        settings.remove("rootUser.password");
        // An unpinned date is the time of creation, which a fault delays.
        boolean pinned = it.packageDate().isBefore(SkippingClock.START);
        return List.of(
                name(it.id()),
                it.name(),
                it.version(),
                it.os(),
                it.profile(),
                it.packages(),
                it.software(),
                settings,
                pinned ? it.packageDate() : "",
                markerFields(it.description()));
    }

    private List<Object> describe(SoftwareView it) {
        List<String> files = it.artifacts().stream()
                .map(file -> List.of(
                                file.installLocation(), file.name(), file.sha256(), file.uploaded(), file.install())
                        .toString())
                .sorted()
                .toList();
        return List.of(name(it.id()), it.name(), it.version(), files, markerFields(it.description()));
    }

    private static String markerFields(String description) {
        return description.replaceAll("=[^ \\]]*", "");
    }

    private String name(String id) {
        return names.computeIfAbsent(id, key -> "#" + names.size());
    }
}
