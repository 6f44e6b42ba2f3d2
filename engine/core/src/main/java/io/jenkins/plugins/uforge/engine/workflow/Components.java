package io.jenkins.plugins.uforge.engine.workflow;

import io.jenkins.plugins.uforge.engine.client.Fiql;
import io.jenkins.plugins.uforge.engine.client.Node;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Reads and writes software components, which the API calls "my software". Writers hold the name's {@link #turn}. */
public record Components(UForgeClient client) {
    /** It is taken before a template's turn, never after. */
    public String turn(String name) {
        return "software of " + client.user() + " " + name;
    }

    public Resource resource(String id) {
        return client.user("mysoftware", id);
    }

    public Node get(String id) throws IOException, InterruptedException {
        return client.get(resource(id));
    }

    public Optional<Node> find(String name, String version) throws IOException, InterruptedException {
        Resource search = client.user("mysoftware").with("query", Fiql.nameAndVersion(name, version));
        Optional<Node> listed = client.list(search, "mySoftwareList/mySoftware").stream()
                .filter(it -> it.name().equals(name) && it.text("version").equals(version))
                .findFirst();
        return listed.isPresent() ? client.find(resource(listed.get().id())) : listed;
    }

    Node create(String name, String version, Marker marker, String location) throws IOException, InterruptedException {
        Node body = Node.create()
                .with("name", name)
                .with("version", version)
                .with("description", marker.description())
                .with("defaultInstallLocation", location.isEmpty() ? null : location);
        return client.post(client.user("mysoftware"), "mySoftware", body);
    }

    /** Writes the fields of a component that we set. */
    public void save(Node component) throws IOException, InterruptedException {
        List<String> fields =
                List.of("name", "version", "description", "defaultInstallLocation", "installLocation", "uri");
        client.put(resource(component.id()), "mySoftware", component.inOrder(fields));
    }

    List<Node> artifacts(String id) throws IOException, InterruptedException {
        return client.get(resource(id).slash("artifacts")).all("softwareArtifacts/softwareArtifact");
    }

    /** The IDs of the templates that a component is attached to. */
    public List<String> users(String id) throws IOException, InterruptedException {
        return client.get(resource(id).slash("appliances")).all("appliances/appliance").stream()
                .map(Node::id)
                .toList();
    }
}
