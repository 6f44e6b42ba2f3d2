package io.jenkins.plugins.uforge.simulator.routes;

import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.catalogue.PackageBuild;
import io.jenkins.plugins.uforge.simulator.catalogue.PackageDates;
import io.jenkins.plugins.uforge.simulator.catalogue.Repository;
import io.jenkins.plugins.uforge.simulator.catalogue.StandardProfile;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.http.Access;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.http.Reply;
import io.jenkins.plugins.uforge.simulator.http.Router;
import io.jenkins.plugins.uforge.simulator.library.OsProfile;
import io.jenkins.plugins.uforge.simulator.library.Template;
import io.jenkins.plugins.uforge.simulator.state.ServerState;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A template's OS profile, its packages and their date. */
final class OsProfileRoutes {
    private static final String PROFILE = Router.TEMPLATE + "/osprofile/{osid}";

    private final ServerState state;
    private final Settings settings;

    OsProfileRoutes(ServerState state) {
        this.state = state;
        settings = state.settings();
    }

    void addTo(Router router) {
        router.post(Router.TEMPLATE + "/osprofile", Access.TEMPLATES, this::create);
        router.get(
                PROFILE, Access.TEMPLATES, request -> Reply.ok(profile(request).toXml()));
        router.delete(PROFILE, Access.TEMPLATES, this::delete);
        router.get(
                PROFILE + "/pkgs",
                Access.TEMPLATES,
                request -> Reply.ok(linuxProfile(request).toPackagesXml()));
        router.put(PROFILE + "/pkgs", Access.TEMPLATES, this::changePackages);
        router.put(PROFILE + "/updates", Access.TEMPLATES, this::movePackageDate);
    }

    private Reply create(ApiRequest request) {
        Template template = state.template(request);
        Xml body = request.xml("linuxProfile", "windowsProfile", "distribProfile");
        String uri = body.require("standardProfileUri");
        StandardProfile standard = template.distribution()
                .profile(each -> each.uri().equals(uri))
                .orElseThrow(() -> Refusal.invalid(uri + " is not a profile of the template's distribution"));
        if (!standard.active()) {
            throw Refusal.invalid("The profile " + standard.name() + " is not active");
        }
        if (!standard.xsiType().equalsIgnoreCase(body.type().isEmpty() ? body.name() : body.type())) {
            throw Refusal.invalid("This template needs a " + standard.xsiType());
        }
        if (template.osProfile().isPresent()) {
            throw Refusal.duplicate("The template's OS profile");
        }
        OsProfile profile = new OsProfile(state.newIdentity(), template.uri(), standard);
        template.osProfile(Optional.of(profile));

        template.touchPart();
        return Reply.created(profile.toXml());
    }

    private Reply delete(ApiRequest request) {
        OsProfile profile = profile(request);
        Template template = state.template(request);
        template.osProfile(Optional.empty());
        template.touchPart();
        return Reply.ok(profile.toXml());
    }

    private Reply changePackages(ApiRequest request) {
        OsProfile profile = linuxProfile(request);
        Template template = state.template(request);
        Repository repository = template.distribution().repository();
        Xml body = request.xml("packages");
        List<PackageBuild> before = profile.packages();
        Map<String, PackageBuild> after = new LinkedHashMap<>();
        boolean replaces = body.child("pkgs").isPresent() || settings.has(Quirk.PACKAGES_PUT_REPLACES);
        Stream<PackageBuild> kept = replaces
                ? body.items("pkgs").stream().map(item -> repository.byUri(item.require("uri")))
                : before.stream();
        kept.forEach(pkg -> after.put(pkg.nameAndArch(), pkg));
        for (Xml uri : body.items("deletedPkgUris")) {
            PackageBuild pkg = repository.byUri(uri.text());
            if (!before.contains(pkg)) {
                throw Refusal.invalid(pkg.fullName() + " is not in the OS profile");
            }
            after.remove(pkg.nameAndArch());
        }
        for (Xml uri : body.items("addedPkgUris")) {
            PackageBuild pkg = repository.byUri(uri.text());
            if (after.put(pkg.nameAndArch(), pkg) != null && settings.has(Quirk.PRESENT_PACKAGE_REFUSED)) {
                throw Refusal.duplicate("Package " + pkg.name());
            }
        }
        profile.replace(List.copyOf(after.values()));
        template.touchPart();
        return Reply.ok(profile.toPackagesXml());
    }

    private Reply movePackageDate(ApiRequest request) {
        linuxProfile(request);
        Template template = state.template(request);
        template.packageDate(request.parameter("at")
                .map(text -> PackageDates.parseAt(text, settings))
                .orElseGet(settings::now));
        template.touchPart();
        return Reply.ok(template.toXml());
    }

    private OsProfile linuxProfile(ApiRequest request) {
        OsProfile profile = profile(request);
        if (state.template(request).distribution().isWindows()) {
            throw Refusal.invalid("A Windows profile has no packages or updates");
        }
        return profile;
    }

    private OsProfile profile(ApiRequest request) {
        Optional<OsProfile> profile = state.template(request).osProfile();
        return request.find("osid", "OS profile", id -> profile.filter(own -> own.id() == id)
                .orElse(null));
    }
}
