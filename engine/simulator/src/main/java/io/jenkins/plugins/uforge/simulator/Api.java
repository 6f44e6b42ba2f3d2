package io.jenkins.plugins.uforge.simulator;

import java.io.IOException;

/** The server as it behaves when nothing goes wrong on the way: a request in, a reply out. */
final class Api {
    static final String VERSION = "3.8.13";

    private final State state;
    private final Router router = new Router();
    private final Authenticator authenticator;
    private final Representation representation;
    private final Rewording rewording;

    Api(State state) {
        this.state = state;
        authenticator = new Authenticator(state.settings(), state.entitlements());
        rewording = new Rewording(state.settings());
        representation = new Representation(state.settings(), rewording);
        new UserRoutes(state).addTo(router);
        new CatalogueRoutes(state).addTo(router);
        new AccountRoutes(state).addTo(router);
        new TemplateRoutes(state).addTo(router);
        new OsProfileRoutes(state).addTo(router);
        new InstallProfileRoutes(state).addTo(router);
        new SoftwareRoutes(state).addTo(router);
        new ArtifactRoutes(state).addTo(router);
        new ImageRoutes(state).addTo(router);
        new DownloadRoutes(state).addTo(router);
        new PublicationRoutes(state).addTo(router);
        new ImportRoutes(state).addTo(router);
    }

    Route route(String method, Target target) {
        return router.find(method, target);
    }

    /** The request in the server's own words, since a server takes back whatever it has said. */
    Request understand(Request request) {
        return request.withBody(rewording.undo(request.body()));
    }

    Reply answer(Route route, Request request) throws IOException {
        Reply reply;
        try {
            reply = act(route, request);
        } catch (Refusal refusal) {
            reply = refusal.toReply(request, state.settings());
        }
        return representation.encode(request, reply).with("version", VERSION);
    }

    private Reply act(Route route, Request request) throws IOException {
        state.change(() -> authenticator.check(request, route.access()));
        if (route.upload()) {
            return route.handler().handle(request);
        }
        synchronized (state) {
            return route.handler().handle(request);
        }
    }
}
