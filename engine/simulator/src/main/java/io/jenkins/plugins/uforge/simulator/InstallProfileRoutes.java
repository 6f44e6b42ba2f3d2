package io.jenkins.plugins.uforge.simulator;

import java.util.List;
import java.util.Map;

/** A template's install profile, by its ID or by the deprecated path without one that the vendor's client uses. */
final class InstallProfileRoutes {
    private final State state;

    InstallProfileRoutes(State state) {
        this.state = state;
    }

    void addTo(Router router) {
        for (String path : List.of("/installProfile", "/installProfile/{ipid}")) {
            router.get(Router.TEMPLATE + path, Access.TEMPLATES, request -> render(owner(request)));
            router.put(Router.TEMPLATE + path, Access.TEMPLATES, this::update);
        }
    }

    private Reply update(Request request) {
        Template template = owner(request);
        InstallProfile current = template.installProfile();
        InstallProfile base = state.settings().has(Quirk.INSTALL_PROFILE_PUT_REPLACES) ? current.cleared() : current;
        template.installProfile(base.updatedBy(request.xml("installProfile")));
        template.touch(state.settings().now());
        return render(template);
    }

    private Template owner(Request request) {
        Template template = state.template(request);
        return request.variable("ipid").isEmpty()
                ? template
                : request.find("ipid", "Install profile", Map.of(template.installProfileId(), template)::get);
    }

    private static Reply render(Template template) {
        return Reply.ok(template.installProfile().toXml(template));
    }
}
