package io.jenkins.plugins.uforge.simulator.routes;

import io.jenkins.plugins.uforge.simulator.catalogue.Distribution;
import io.jenkins.plugins.uforge.simulator.catalogue.Organisation;
import io.jenkins.plugins.uforge.simulator.http.Access;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.http.Reply;
import io.jenkins.plugins.uforge.simulator.http.Router;
import io.jenkins.plugins.uforge.simulator.query.Listing;
import io.jenkins.plugins.uforge.simulator.state.Quota;
import io.jenkins.plugins.uforge.simulator.state.ServerState;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The server's status, and the user with their organisation, roles and quotas. */
final class UserRoutes {
    private final ServerState state;

    UserRoutes(ServerState state) {
        this.state = state;
    }

    void addTo(Router router) {
        router.get("status", Access.ANYONE, request -> status());
        router.get(Router.USER, Access.USER, request -> user());
        router.get(Router.USER + "/roles", Access.USER, request -> roles());
        router.get(Router.USER + "/orgs", Access.USER, this::orgs);
        for (Organisation organisation : state.catalogue().organisations()) {
            router.get(organisation.uri(), Access.USER, request -> Reply.ok(organisation.toXml()));
        }
        router.get(Router.USER + "/quotas", Access.USER, request -> quotas());
    }

    private static Reply status() {
        return Reply.ok(Xml.of("serviceStatus")
                .add("alive", true)
                .add("version", RestApi.VERSION)
                .add("serviceLoad", 0));
    }

    private Reply user() {
        String uri = state.settings().userUri();
        return Reply.ok(Xml.of("user")
                .add("created", Distribution.RELEASED)
                .add("dbId", 1)
                .add("loginName", state.settings().login())
                .add("active", true)
                .add("email", "user@uforge.invalid")
                .add("admin", false)
                .add("baseAppliancesUri", uri + "/appliances")
                .add("baseCredAccountsUri", uri + "/accounts")
                .add("baseDistributionsUri", uri + "/distros")
                .add("baseTargetPlatformsUri", uri + "/targetplatforms")
                .add("baseTargetFormatsUri", uri + "/targetformats")
                .add("baseImagesUri", uri + "/images")
                .add("baseImportsUri", uri + "/imports")
                .add("baseMySoftwareLibraryUri", uri + "/mysoftware")
                .add("baseOrgsUri", uri + "/orgs")
                .add("basePublishImagesUri", uri + "/pimages")
                .add("baseRolesUri", uri + "/roles")
                .addUris("orgUris", Stream.empty())
                .add("quotasUri", uri + "/quotas")
                .addList("roles", Stream.of(role()))
                .add("uri", uri));
    }

    private Reply roles() {
        return Reply.ok(Listing.whole("roles", List.of(role()), Function.identity()));
    }

    private Xml role() {
        return Xml.of("role")
                .add("name", "builder")
                .addList("entitlements", state.entitlements().stream().map(name -> Xml.of("entitlement")
                        .add("name", name)));
    }

    private Reply orgs(ApiRequest request) {
        List<Xml> orgs = state.catalogue().organisations().stream()
                .map(Organisation::toXml)
                .filter(org -> request.parameter("name")
                        .map(org.require("name")::equals)
                        .orElse(true))
                .toList();
        return Reply.ok(Listing.whole("orgs", orgs, Function.identity()))
                .modifiedAt(state.catalogue().modified());
    }

    private Reply quotas() {
        return Reply.ok(Listing.whole("quotas", state.quotas().all(), Quota::toXml));
    }
}
