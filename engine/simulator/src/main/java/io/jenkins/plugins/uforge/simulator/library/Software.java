package io.jenkins.plugins.uforge.simulator.library;

import io.jenkins.plugins.uforge.simulator.SoftwareView;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.query.NameIndex;
import io.jenkins.plugins.uforge.simulator.xml.Field;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** A component of the user's software library. Its totals are kept up to date, so no read visits every artifact. */
public final class Software extends LibraryItem {
    private static final List<Field> LOCATIONS =
            List.of(Field.optional("defaultInstallLocation"), Field.optional("installLocation"));

    private final Map<String, String> locations = new TreeMap<>();
    private final Map<Long, Artifact> artifacts = new LinkedHashMap<>();
    private final NameIndex<Artifact> artifactsByName = new NameIndex<>();
    private final Set<Template> templates = new LinkedHashSet<>();
    private long size;
    private int awaitedUploads;

    public Software(Identity identity, NameAndVersion nameAndVersion, Settings settings) {
        super(identity, settings.userUri() + "/mysoftware", nameAndVersion);
    }

    public void update(Xml body) {
        description(body.text("description").or(this::description));
        locations.putAll(Field.readAll(LOCATIONS, body, Map.of()));
    }

    /** Adds an artifact, or replaces the one with its ID. */
    public void put(Artifact artifact) {
        Optional.ofNullable(artifacts.put(artifact.identity().id(), artifact)).ifPresent(this::uncount);
        artifactsByName.add(artifact.name(), artifact);
        size += artifact.size();
        awaitedUploads += artifact.awaitsUpload() ? 1 : 0;
    }

    public void remove(Artifact artifact) {
        artifacts.remove(artifact.identity().id());
        uncount(artifact);
    }

    private void uncount(Artifact artifact) {
        artifactsByName.remove(artifact.name(), artifact);
        size -= artifact.size();
        awaitedUploads -= artifact.awaitsUpload() ? 1 : 0;
    }

    public Artifact artifact(ApiRequest request) {
        return request.find("said", "Artifact", artifacts::get);
    }

    public Collection<Artifact> artifacts() {
        return artifacts.values();
    }

    public List<Artifact> artifactsNamed(String name) {
        return artifactsByName.named(name);
    }

    /** Those to which this is attached. */
    public Set<Template> templates() {
        return templates;
    }

    private Optional<String> location() {
        return Optional.ofNullable(locations.getOrDefault("installLocation", locations.get("defaultInstallLocation")));
    }

    /** Where its files go unless they say otherwise. No source gives the default. */
    public String folder() {
        return location().orElse("/tmp");
    }

    public long size() {
        return size;
    }

    public boolean awaitsUploads() {
        return awaitedUploads > 0;
    }

    public Xml toXml() {
        return identity()
                .addTo(Xml.of("mySoftware"))
                .add("name", nameAndVersion().name())
                .add("version", nameAndVersion().version())
                .add("description", description().orElse(null))
                .addAll(locations)
                .add("size", size)
                .add("artifactsUri", uri() + "/artifacts")
                .add("uri", uri())
                .add("appliancesUri", uri() + "/appliances");
    }

    public SoftwareView view() {
        return new SoftwareView(
                identity().idText(),
                nameAndVersion().name(),
                nameAndVersion().version(),
                description().orElse(""),
                location().orElse(""),
                artifacts.values().stream().map(Artifact::view).toList());
    }
}
