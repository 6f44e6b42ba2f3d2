package io.jenkins.plugins.uforge.simulator.routes;

import io.jenkins.plugins.uforge.simulator.http.Access;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.http.Reply;
import io.jenkins.plugins.uforge.simulator.http.Router;
import io.jenkins.plugins.uforge.simulator.library.NameAndVersion;
import io.jenkins.plugins.uforge.simulator.library.Software;
import io.jenkins.plugins.uforge.simulator.library.Template;
import io.jenkins.plugins.uforge.simulator.query.Listing;
import io.jenkins.plugins.uforge.simulator.state.ServerState;
import io.jenkins.plugins.uforge.simulator.xml.Xml;

/** The user's software library. */
final class SoftwareRoutes {
    private static final String LIBRARY = Router.USER + "/mysoftware";

    private final ServerState state;

    SoftwareRoutes(ServerState state) {
        this.state = state;
    }

    void addTo(Router router) {
        router.get(LIBRARY, Access.TEMPLATES, this::list);
        router.post(LIBRARY, Access.SOFTWARE, this::create);
        router.get(
                Router.SOFTWARE,
                Access.TEMPLATES,
                request -> Reply.ok(state.software(request).toXml()));
        router.put(Router.SOFTWARE, Access.SOFTWARE, this::update);
        router.delete(Router.SOFTWARE, Access.SOFTWARE, this::delete);
        router.get(Router.SOFTWARE + "/appliances", Access.TEMPLATES, this::templates);
    }

    private Reply list(ApiRequest request) {
        Listing listing = new Listing(request, state.settings());
        return Reply.ok(listing.list("mySoftwareList", state.software().candidates(listing), Software::toXml));
    }

    private Reply create(ApiRequest request) {
        Xml body = request.xml("mySoftware");
        Software software = state.newSoftware(NameAndVersion.read(body));
        software.update(body);
        state.software().add(software);
        return Reply.created(software.toXml());
    }

    private Reply update(ApiRequest request) {
        Software software = state.software(request);
        Xml body = request.xml("mySoftware");
        state.software().rename(software, software.nameAndVersion().updatedBy(body, state.settings()));
        software.update(body);
        return Reply.ok(software.toXml());
    }

    private Reply delete(ApiRequest request) {
        Software software = state.software(request);
        state.delete(software);
        return Reply.ok(software.toXml());
    }

    private Reply templates(ApiRequest request) {
        return Reply.ok(Listing.whole("appliances", state.software(request).templates(), Template::toXml));
    }
}
