package io.jenkins.plugins.uforge.simulator;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** A component of the user's software library. Its totals are kept up to date, so no read visits every artifact. */
final class Software extends LibraryItem {
    private static final List<Field> LOCATIONS =
            List.of(Field.optional("defaultInstallLocation"), Field.optional("installLocation"));

    private final Map<String, String> locations = new TreeMap<>();
    private final Map<Long, Artifact> artifacts = new LinkedHashMap<>();
    private final NameIndex<Artifact> artifactsByName = new NameIndex<>();
    private final Set<Template> templates = new LinkedHashSet<>();
    private long size;
    private int awaitedUploads;

    Software(State state, Label label) {
        super(state.stamp(), state.settings().userUri() + "/mysoftware", label);
    }

    void update(Xml body) {
        description(body.text("description").or(this::description));
        locations.putAll(Field.readAll(LOCATIONS, body, Map.of()));
    }

    /** Adds an artifact, or replaces the one with its ID. */
    void put(Artifact artifact) {
        Optional.ofNullable(artifacts.put(artifact.stamp().id(), artifact)).ifPresent(this::uncount);
        artifactsByName.add(artifact.name(), artifact);
        size += artifact.size();
        awaitedUploads += artifact.awaitsUpload() ? 1 : 0;
    }

    void remove(Artifact artifact) {
        artifacts.remove(artifact.stamp().id());
        uncount(artifact);
    }

    private void uncount(Artifact artifact) {
        artifactsByName.remove(artifact.name(), artifact);
        size -= artifact.size();
        awaitedUploads -= artifact.awaitsUpload() ? 1 : 0;
    }

    Artifact artifact(Request request) {
        return request.find("said", "Artifact", artifacts::get);
    }

    Collection<Artifact> artifacts() {
        return artifacts.values();
    }

    List<Artifact> artifactsNamed(String name) {
        return artifactsByName.named(name);
    }

    /** Those to which this is attached. */
    Set<Template> templates() {
        return templates;
    }

    private Optional<String> location() {
        return Optional.ofNullable(locations.getOrDefault("installLocation", locations.get("defaultInstallLocation")));
    }

    /** Where its files go unless they say otherwise. No source gives the default. */
    String folder() {
        return location().orElse("/tmp");
    }

    long size() {
        return size;
    }

    boolean awaitsUploads() {
        return awaitedUploads > 0;
    }

    Xml toXml() {
        return stamp().begin(Xml.of("mySoftware"))
                .add("name", label().name())
                .add("version", label().version())
                .add("description", description().orElse(null))
                .addAll(locations)
                .add("size", size)
                .add("artifactsUri", uri() + "/artifacts")
                .add("uri", uri())
                .add("appliancesUri", uri() + "/appliances");
    }

    SoftwareView view() {
        return new SoftwareView(
                stamp().idText(),
                label().name(),
                label().version(),
                description().orElse(""),
                location().orElse(""),
                artifacts.values().stream().map(Artifact::view).toList());
    }
}
