package io.jenkins.plugins.uforge.engine.resources.cloud;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.targets.InstanceType;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Starts, reads and terminates machines, which the API calls deployments. */
public record Deployments(UForgeClient client) {
    /** The server asks the cloud, and the vendor's client allows it as long. */
    private static final Duration CLOUD_CALL_LIMIT = Duration.ofMinutes(5);

    /** @param failure the server's reason, ready to print; empty if it gave none */
    public record Status(String state, String failure) {
        public boolean isRunning() {
            return state.equalsIgnoreCase("running");
        }

        public boolean isOnFire() {
            return state.equalsIgnoreCase("on-fire");
        }
    }

    /** A flavor or a network. */
    public record Offer(String id, String name) {}

    /** What an OpenStack project can use in one region. */
    public record Region(String project, String name, List<Offer> flavors, List<Offer> networks) {
        public Region {
            flavors = List.copyOf(flavors);
            networks = List.copyOf(networks);
        }
    }

    /** Whether a request was refused or failed in the way that it would be on a server that has no deployments. */
    public static boolean suggestsNoService(UForgeException failure) {
        return failure instanceof UnavailableException outage
                ? outage.kind() == UnavailableException.Kind.FAULTY
                : failure instanceof ApiException refusal && refusal.status() != 401;
    }

    public List<StoredDeployment> all() throws IOException, InterruptedException {
        return client.get(client.user("deployments")).all("deployments/deployment").stream()
                .map(StoredDeployment::new)
                .toList();
    }

    public List<String> idsWithKey(String key) throws IOException, InterruptedException {
        return all().stream()
                .filter(it -> it.hasKey(key))
                .map(StoredDeployment::id)
                .toList();
    }

    public StoredDeployment get(String id) throws IOException, InterruptedException {
        return new StoredDeployment(client.get(client.user("deployments", id)));
    }

    /** Only the message tells the state: the vendor's client ignores the flags that other jobs have. */
    public Optional<Status> status(String id) throws IOException, InterruptedException {
        return client.find(client.user("deployments", id, "status")).map(status -> {
            String reason = (status.text("errorMessage") + "\n" + status.text("detailedErrorMsg")).strip();
            return new Status(client.quote(status.text("message")), reason.isEmpty() ? "" : client.quoteLog(reason));
        });
    }

    /** @param fields the instance's, in the schema's order */
    public StoredDeployment start(Resource publication, MachineName name, InstanceType type, Map<String, String> fields)
            throws IOException, InterruptedException {
        Element instance = Element.ofType(type.schemaType());
        for (Map.Entry<String, String> field : fields.entrySet()) {
            instance = instance.with(field.getKey(), field.getValue());
        }
        Element body = Element.create()
                .with("name", name)
                .with("instances", Element.create().with("instance", instance));
        return new StoredDeployment(client.post(publication.slash("deploys"), "deployment", body));
    }

    /** The machine is gone only once it is no longer listed. */
    public void terminate(String id) throws IOException, InterruptedException {
        client.delete(client.user("deployments", id));
    }

    public List<Region> regions(Resource publication, String accountId) throws IOException, InterruptedException {
        client.limitCallsTo(CLOUD_CALL_LIMIT);
        try {
            return client
                    .get(publication.slash("accounts", accountId, "resources"))
                    .all("cloudResources/tenants/tenant")
                    .stream()
                    .flatMap(tenant -> tenant.all("regionsEntities/regionEntities").stream()
                            .map(region -> new Region(
                                    tenant.name(),
                                    region.text("regionName"),
                                    offers(region, "flavors/flavor"),
                                    offers(region, "networks/network"))))
                    .toList();
        } finally {
            client.limitCallsTo(client.connection().route().idleLimit());
        }
    }

    private static List<Offer> offers(Element region, String path) {
        return region.all(path).stream()
                .map(it -> new Offer(it.text("id"), it.name()))
                .toList();
    }
}
