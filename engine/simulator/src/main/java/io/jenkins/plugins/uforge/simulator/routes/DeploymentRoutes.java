package io.jenkins.plugins.uforge.simulator.routes;

import io.jenkins.plugins.uforge.simulator.catalogue.CloudPlatform;
import io.jenkins.plugins.uforge.simulator.catalogue.OpenStackResources;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.http.Access;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.http.Reply;
import io.jenkins.plugins.uforge.simulator.http.Router;
import io.jenkins.plugins.uforge.simulator.images.Account;
import io.jenkins.plugins.uforge.simulator.images.Deployment;
import io.jenkins.plugins.uforge.simulator.images.Publication;
import io.jenkins.plugins.uforge.simulator.images.ServerJob;
import io.jenkins.plugins.uforge.simulator.query.Listing;
import io.jenkins.plugins.uforge.simulator.state.ServerState;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starting machines from publications, and following and terminating them. */
final class DeploymentRoutes {
    private static final String DEPLOYMENTS = Router.USER + "/deployments";
    private static final String DEPLOYMENT = DEPLOYMENTS + "/{did}";

    private final ServerState state;

    DeploymentRoutes(ServerState state) {
        this.state = state;
    }

    void addTo(Router router) {
        router.get(Router.PUBLICATION + "/accounts/{caid}/resources", Access.DEPLOY, this::resources);
        router.post(Router.PUBLICATION + "/deploys", Access.DEPLOY, this::deploy);
        router.get(DEPLOYMENTS, Access.DEPLOY, request -> Reply.ok(Listing.whole("deployments", all(), this::render)));
        router.get(DEPLOYMENT, Access.DEPLOY, request -> Reply.ok(render(deployment(request))));
        router.get(
                DEPLOYMENT + "/status",
                Access.DEPLOY,
                request -> Reply.ok(deployment(request).toStatusXml()));
        router.delete(DEPLOYMENT, Access.DEPLOY, this::terminate);
    }

    private Reply resources(ApiRequest request) {
        Publication publication = state.publication(request);
        Account account = request.find("caid", "Cloud account", state.accounts()::get);
        if (account.cloud() != CloudPlatform.OPENSTACK
                || !account.identity().equals(publication.account().identity())) {
            throw Refusal.invalid("The simulator lists resources only for a publication's own OpenStack account");
        }
        return Reply.ok(OpenStackResources.toXml(project(publication)));
    }

    private Reply deploy(ApiRequest request) {
        requireService();
        Publication publication = state.publication(request);
        Xml body = request.xml("deployment");
        if (!publication.job().hasSucceeded() || body.items("instances").size() != 1) {
            throw Refusal.invalid("A deployment needs a successful publication and one instance");
        }
        Deployment deployment = new Deployment(
                state.newIdentity(),
                body.require("name"),
                publication,
                values(publication, body.items("instances").get(0)),
                state.jobs()
                        .start(
                                ServerJob.Kind.DEPLOYMENT,
                                state.plannedFailures().takeDeploymentFailure()));
        state.add(deployment);
        return Reply.created(render(deployment));
    }

    private static Map<String, String> values(Publication publication, Xml instance) {
        switch (publication.account().cloud()) {
            case AWS:
                return read(instance, "InstanceAmazon", "cores", "memory");
            case AZURE:
                String secret = instance.child("userPassword").isPresent() ? "userPassword" : "userSshKey";
                return read(instance, "InstanceAzure", "cores", "memory", "userName", secret);
            case OPENSTACK:
                Map<String, String> values = read(instance, "InstanceOpenStack", "flavorId", "networkId", "region");
                OpenStackResources.check(project(publication), values);
                return values;
            default:
                throw Refusal.invalid("Only Amazon, Azure and OpenStack publications can be deployed");
        }
    }

    private static Map<String, String> read(Xml instance, String type, String... required) {
        if (!instance.type().equals(type)) {
            throw Refusal.invalid("This publication is deployed as " + type);
        }
        Stream.of(required).forEach(instance::require);
        return instance.children().stream().collect(Collectors.toMap(Xml::name, Xml::text));
    }

    private Reply terminate(ApiRequest request) {
        Deployment deployment = deployment(request);
        if (!deployment.isStopping()) {
            deployment.terminate(state.jobs()
                    .start(ServerJob.Kind.TERMINATION, state.plannedFailures().takeTerminationFailure()));
        }
        return Reply.empty(204);
    }

    private Deployment deployment(ApiRequest request) {
        String id = request.variable("did").orElseThrow();
        return all().stream()
                .filter(it -> it.id().equals(id))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("Deployment " + id));
    }

    private List<Deployment> all() {
        requireService();
        return state.deployments();
    }

    /** No source shows how a server without the service answers. The service is a process of its own, so a 500 is likely. */
    private void requireService() {
        if (!state.plannedFailures().hasDeploymentService()) {
            throw new Refusal(Refusal.Reason.INTERNAL, "An internal error has occurred");
        }
    }

    private static String project(Publication publication) {
        return publication
                .values()
                .getOrDefault("keystoneProject", publication.values().get("tenantName"));
    }

    private Xml render(Deployment deployment) {
        return deployment.toXml(state.settings());
    }
}
