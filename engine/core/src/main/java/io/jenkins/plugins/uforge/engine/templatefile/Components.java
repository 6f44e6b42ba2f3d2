package io.jenkins.plugins.uforge.engine.templatefile;

import io.jenkins.plugins.uforge.engine.client.Fiql;
import io.jenkins.plugins.uforge.engine.client.Node;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Reads and writes software components. */
record Components(UForgeClient client) {
    String turn(String name) {
        return "software of " + client.user() + " " + name;
    }

    Resource resource(String id) {
        return client.user("mysoftware", id);
    }

    Node get(String id) throws IOException, InterruptedException {
        return client.get(resource(id));
    }

    Optional<Node> find(String name, String version) throws IOException, InterruptedException {
        Resource search = client.user("mysoftware").with("query", Fiql.nameAndVersion(name, version));
        Optional<Node> listed = client.list(search, "mySoftwareList/mySoftware").stream()
                .filter(it -> it.name().equals(name) && it.text("version").equals(version))
                .findFirst();
        return listed.isPresent() ? client.find(resource(listed.get().id())) : listed;
    }

    void save(Node component) throws IOException, InterruptedException {
        List<String> fields =
                List.of("name", "version", "description", "defaultInstallLocation", "installLocation", "uri");
        client.put(resource(component.id()), "mySoftware", component.inOrder(fields));
    }

    List<String> users(String id) throws IOException, InterruptedException {
        return client.get(resource(id).slash("appliances")).all("appliances/appliance").stream()
                .map(Node::id)
                .toList();
    }
}
