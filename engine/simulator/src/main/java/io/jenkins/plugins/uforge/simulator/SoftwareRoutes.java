package io.jenkins.plugins.uforge.simulator;

/** The user's software library. */
final class SoftwareRoutes {
    private static final String LIBRARY = Router.USER + "/mysoftware";

    private final State state;

    SoftwareRoutes(State state) {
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

    private Reply list(Request request) {
        Listing listing = new Listing(request, state.settings());
        return Reply.ok(listing.list("mySoftwareList", state.software().candidates(listing), Software::toXml));
    }

    private Reply create(Request request) {
        Xml body = request.xml("mySoftware");
        Software software = new Software(state, Label.read(body));
        software.update(body);
        state.software().add(software);
        return Reply.created(software.toXml());
    }

    private Reply update(Request request) {
        Software software = state.software(request);
        Xml body = request.xml("mySoftware");
        state.software().relabel(software, software.label().updatedBy(body, state.settings()));
        software.update(body);
        return Reply.ok(software.toXml());
    }

    private Reply delete(Request request) {
        Software software = state.software(request);
        state.delete(software);
        return Reply.ok(software.toXml());
    }

    private Reply templates(Request request) {
        return Reply.ok(Listing.whole("appliances", state.software(request).templates(), Template::toXml));
    }
}
