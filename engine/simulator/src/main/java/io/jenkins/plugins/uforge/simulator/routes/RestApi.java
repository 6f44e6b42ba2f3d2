package io.jenkins.plugins.uforge.simulator.routes;

import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.http.Authenticator;
import io.jenkins.plugins.uforge.simulator.http.Reply;
import io.jenkins.plugins.uforge.simulator.http.ReplyEncoder;
import io.jenkins.plugins.uforge.simulator.http.RequestUri;
import io.jenkins.plugins.uforge.simulator.http.Rewording;
import io.jenkins.plugins.uforge.simulator.http.Route;
import io.jenkins.plugins.uforge.simulator.http.Router;
import io.jenkins.plugins.uforge.simulator.state.ServerState;
import java.io.IOException;

/** The server as it behaves when nothing goes wrong on the way: a request in, a reply out. */
public final class RestApi {
    static final String VERSION = "3.8.13";

    private final ServerState state;
    private final Router router = new Router();
    private final Authenticator authenticator;
    private final ReplyEncoder encoder;
    private final Rewording rewording;

    public RestApi(ServerState state) {
        this.state = state;
        authenticator = new Authenticator(state.settings(), state.entitlements());
        rewording = new Rewording(state.settings());
        encoder = new ReplyEncoder(state.settings(), rewording);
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
        new DeploymentRoutes(state).addTo(router);
        new ImportRoutes(state).addTo(router);
    }

    public Route route(String method, RequestUri target) {
        return router.find(method, target);
    }

    /** The request in the server's own words, since a server takes back whatever it has said. */
    public ApiRequest withoutRewording(ApiRequest request) {
        return request.withBody(rewording.undo(request.body()));
    }

    public Reply answer(Route route, ApiRequest request) throws IOException {
        Reply reply;
        try {
            reply = act(route, request);
        } catch (Refusal refusal) {
            reply = Reply.refusing(refusal, request, state.settings());
        }
        return encoder.encode(request, reply).with("version", VERSION);
    }

    private Reply act(Route route, ApiRequest request) throws IOException {
        state.change(() -> authenticator.check(request, route.access()));
        if (route.upload()) {
            return route.handler().handle(request);
        }
        synchronized (state) {
            return route.handler().handle(request);
        }
    }
}
