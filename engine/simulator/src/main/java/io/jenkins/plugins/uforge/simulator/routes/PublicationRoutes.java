package io.jenkins.plugins.uforge.simulator.routes;

import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.http.Access;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.http.Reply;
import io.jenkins.plugins.uforge.simulator.http.Router;
import io.jenkins.plugins.uforge.simulator.images.Account;
import io.jenkins.plugins.uforge.simulator.images.Image;
import io.jenkins.plugins.uforge.simulator.images.Publication;
import io.jenkins.plugins.uforge.simulator.images.ServerJob;
import io.jenkins.plugins.uforge.simulator.query.Listing;
import io.jenkins.plugins.uforge.simulator.state.ServerState;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Publishing images to clouds, and following, cancelling and deleting the publications. */
final class PublicationRoutes {

    private final ServerState state;

    PublicationRoutes(ServerState state) {
        this.state = state;
    }

    void addTo(Router router) {
        router.get(Router.USER + "/pimages", Access.GENERATE, this::listAll);
        router.get(Router.TEMPLATE + "/pimages", Access.TEMPLATES, this::listOfTemplate);
        router.get(Router.TEMPLATE + "/pimages/statuses", Access.TEMPLATES, this::statuses);
        router.post(Router.IMAGE + "/pimages", Access.PUBLISH, this::publish);
        router.get(Router.PUBLICATION, Access.USER, request -> Reply.ok(render(state.publication(request))));
        router.delete(Router.PUBLICATION, Access.PUBLISH, this::delete);
        router.get(Router.PUBLICATION + "/status", Access.PUBLISH, this::status);
        router.delete(Router.PUBLICATION + "/cancel", Access.PUBLISH, this::cancel);
    }

    private Reply publish(ApiRequest request) {
        PublicationRequest wanted = new PublicationRequest(state, request);
        Image image = wanted.image();
        Account account = wanted.account(image);
        Map<String, String> values = wanted.values(account);
        ServerJob job = state.jobs()
                .start(ServerJob.Kind.PUBLICATION, state.plannedFailures().takePublicationFailure());
        Publication publication = new Publication(state.newIdentity(), image, account, values, job, request.body());
        image.publications().put(publication.identity().id(), publication);
        return Reply.created(render(publication));
    }

    private Reply listAll(ApiRequest request) {
        List<String> wanted = request.uris("img");
        return list(state.publications()
                .filter(each -> wanted.isEmpty()
                        || wanted.contains(each.uri())
                        || wanted.contains(each.image().uri())));
    }

    private Reply listOfTemplate(ApiRequest request) {
        return list(ofTemplate(request));
    }

    private Reply statuses(ApiRequest request) {
        return Reply.ok(Listing.whole("statuses", ofTemplate(request).toList(), Publication::toStatusXml));
    }

    private Stream<Publication> ofTemplate(ApiRequest request) {
        return state.imagesOf(state.template(request)).stream()
                .flatMap(image -> image.publications().values().stream());
    }

    private Reply list(Stream<Publication> publications) {
        boolean withStatus = !state.settings().has(Quirk.LISTS_WITHOUT_STATUS);
        return Reply.ok(Listing.whole(
                "publishImages", publications.toList(), each -> each.toXml(state.settings(), withStatus)));
    }

    private Reply status(ApiRequest request) {
        Publication publication = state.publication(request);
        publication.job().poll();
        return Reply.ok(publication.toStatusXml());
    }

    private Reply cancel(ApiRequest request) {
        Publication publication = state.publication(request);
        publication.job().cancel();
        return Reply.ok(publication.toStatusXml());
    }

    private Reply delete(ApiRequest request) {
        Publication publication = state.publication(request);
        if (publication.job().isRunning()) {
            throw Refusal.conflict("A publication cannot be deleted while it runs");
        }
        publication.image().publications().remove(publication.identity().id());
        return Reply.ok(render(publication));
    }

    private Xml render(Publication publication) {
        return publication.toXml(state.settings(), true);
    }
}
