package io.jenkins.plugins.uforge.simulator.routes;

import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.catalogue.CatalogueProject;
import io.jenkins.plugins.uforge.simulator.catalogue.Distribution;
import io.jenkins.plugins.uforge.simulator.catalogue.Organisation;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.http.Access;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.http.Reply;
import io.jenkins.plugins.uforge.simulator.http.Router;
import io.jenkins.plugins.uforge.simulator.images.Image;
import io.jenkins.plugins.uforge.simulator.library.NameAndVersion;
import io.jenkins.plugins.uforge.simulator.library.Software;
import io.jenkins.plugins.uforge.simulator.library.Template;
import io.jenkins.plugins.uforge.simulator.query.Listing;
import io.jenkins.plugins.uforge.simulator.state.ServerState;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Templates, and the software and projects attached to them. */
final class TemplateRoutes {
    private static final String TEMPLATES = Router.USER + "/appliances";

    private final ServerState state;

    TemplateRoutes(ServerState state) {
        this.state = state;
    }

    void addTo(Router router) {
        router.get(TEMPLATES, Access.TEMPLATES, this::list);
        router.post(TEMPLATES, Access.TEMPLATES, this::create);
        router.get(
                Router.TEMPLATE,
                Access.TEMPLATES,
                request -> Reply.ok(state.template(request).toXml()));
        router.put(Router.TEMPLATE, Access.TEMPLATES, this::update);
        router.delete(Router.TEMPLATE, Access.TEMPLATES, this::delete);
        router.post(Router.TEMPLATE + "/clones", Access.TEMPLATES, this::copy);
        router.get(Router.TEMPLATE + "/mysoftware", Access.TEMPLATES, this::software);
        router.get(Router.TEMPLATE + "/projects", Access.TEMPLATES, this::projects);
        router.get(Router.TEMPLATE + "/bootscripts", Access.TEMPLATES, this::bootScripts);
    }

    private Reply list(ApiRequest request) {
        Listing listing = new Listing(request, state.settings());
        return Reply.ok(listing.list("appliances", state.templates().candidates(listing), Template::toXml));
    }

    private Reply create(ApiRequest request) {
        Xml body = request.xml("appliance");
        String distributionUri = body.require("distributionUri");
        Distribution distribution = state.catalogue()
                .distribution(each -> each.uri().equals(distributionUri))
                .orElseThrow(() -> Refusal.notFound("Distribution " + distributionUri));
        checkOrganisation(body.require("orgUri"), distribution);
        Template template = state.newTemplate(NameAndVersion.read(body), distribution);
        template.description(body.text("description"));
        state.add(template);
        return Reply.created(template.toXml());
    }

    private void checkOrganisation(String uri, Distribution distribution) {
        if (state.catalogue().organisations().stream().map(Organisation::uri).noneMatch(uri::equals)) {
            throw Refusal.notFound("Organization " + uri);
        }
        if (!distribution.organisation().uri().equals(uri)) {
            throw Refusal.invalid(distribution.uri() + " is not a distribution of " + uri);
        }
    }

    private Reply copy(ApiRequest request) {
        Template original = state.template(request);
        Xml body = request.xml("appliance");
        body.text("orgUri").ifPresent(uri -> checkOrganisation(uri, original.distribution()));
        Template copy = state.newTemplate(NameAndVersion.read(body), original.distribution());
        state.add(copy);
        copy.copyFrom(original, state.newIdentity());
        if (state.settings().has(Quirk.CLONE_TAKES_DESCRIPTION)) {
            copy.description(body.text("description"));
        }
        if (state.settings().has(Quirk.CLONE_MOVES_PACKAGE_DATE)) {
            copy.packageDate(state.settings().now());
        }
        return Reply.created(copy.toXml());
    }

    private Reply update(ApiRequest request) {
        Template template = state.template(request);
        Xml body = request.xml("appliance");
        if (body.text("distributionUri")
                .filter(uri -> !uri.equals(template.distribution().uri()))
                .isPresent()) {
            throw Refusal.invalid("A template's distribution cannot change");
        }
        List<Software> software = softwareAfter(body, template);
        List<CatalogueProject> projects = keeps(body, "projects")
                ? List.copyOf(template.projects())
                : body.items("projects").stream().map(this::project).toList();
        // The last step that can refuse, so that a refused update changes nothing.
        state.templates().rename(template, template.nameAndVersion().updatedBy(body, state.settings()));
        if (!keeps(body, "description")) {
            template.description(body.text("description"));
        }
        template.attachOnly(software);
        template.projects().clear();
        template.projects().addAll(projects);
        template.touch();
        return Reply.ok(template.toXml());
    }

    private boolean keeps(Xml body, String field) {
        return body.child(field).isEmpty() && !state.settings().has(Quirk.TEMPLATE_PUT_CLEARS_OMITTED);
    }

    private List<Software> softwareAfter(Xml body, Template template) {
        boolean merges =
                body.child("mySoftwareList").isPresent() && state.settings().has(Quirk.TEMPLATE_PUT_MERGES_SOFTWARE);
        List<Software> software = new ArrayList<>();
        if (merges || keeps(body, "mySoftwareList")) {
            software.addAll(template.software());
        }
        body.items("mySoftwareList")
                .forEach(item -> software.add(state.software().byUri(item.require("uri"))));
        return software;
    }

    private CatalogueProject project(Xml item) {
        String uri = item.require("uri");
        return Optional.ofNullable(state.projects().get(uri)).orElseThrow(() -> Refusal.notFound("Project " + uri));
    }

    private Reply delete(ApiRequest request) {
        Template template = state.template(request);
        if (!request.flag("force") && state.imagesOf(template).stream().anyMatch(Image::hasRunningJob)) {
            throw Refusal.conflict("The template has a running generation or publication");
        }
        Xml last = template.toXml();
        state.delete(template);
        return Reply.ok(last);
    }

    private Reply software(ApiRequest request) {
        return Reply.ok(Listing.whole("mySoftwareList", state.template(request).software(), Software::toXml));
    }

    private Reply projects(ApiRequest request) {
        return Reply.ok(Listing.whole("projects", state.template(request).projects(), CatalogueProject::toXml));
    }

    private Reply bootScripts(ApiRequest request) {
        Template template = state.template(request);
        return Reply.ok(new Listing(request, state.settings())
                .list(
                        "bootScripts",
                        template.bootScripts(),
                        script -> script.toBootScriptXml(template.uri(), state.settings())));
    }
}
