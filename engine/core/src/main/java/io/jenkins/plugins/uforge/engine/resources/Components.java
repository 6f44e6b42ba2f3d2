package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Fiql;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Reads and writes software components, which the API calls "my software". Writers hold the name's {@link #lockName}. */
public record Components(UForgeClient client) {
    /** It is taken before a template's turn, never after. */
    public String lockName(String name) {
        return "software of " + client.user() + " " + name;
    }

    public Resource resource(String id) {
        return client.user("mysoftware", id);
    }

    public Element get(String id) throws IOException, InterruptedException {
        return client.get(resource(id));
    }

    public Optional<Element> find(String name, String version) throws IOException, InterruptedException {
        Resource search = client.user("mysoftware").with("query", Fiql.nameAndVersion(name, version));
        Optional<Element> listed = client.list(search, "mySoftwareList/mySoftware").stream()
                .filter(it -> it.name().equals(name) && it.text("version").equals(version))
                .findFirst();
        return listed.isPresent() ? client.find(resource(listed.get().id())) : listed;
    }

    public Element create(String name, String version, Marker marker, String location)
            throws IOException, InterruptedException {
        Element body = Element.create()
                .with("name", name)
                .with("version", version)
                .with("description", marker.description())
                .with("defaultInstallLocation", location.isEmpty() ? null : location);
        return client.post(client.user("mysoftware"), "mySoftware", body);
    }

    /** Writes the fields of a component that we set. */
    public void save(Element component) throws IOException, InterruptedException {
        List<String> fields =
                List.of("name", "version", "description", "defaultInstallLocation", "installLocation", "uri");
        client.put(resource(component.id()), "mySoftware", component.inOrder(fields));
    }

    public List<Element> artifacts(String id) throws IOException, InterruptedException {
        return client.get(resource(id).slash("artifacts")).all("softwareArtifacts/softwareArtifact");
    }

    /** The IDs of the templates that a component is attached to. */
    public List<String> users(String id) throws IOException, InterruptedException {
        return client.get(resource(id).slash("appliances")).all("appliances/appliance").stream()
                .map(Element::id)
                .toList();
    }
}
