package io.jenkins.plugins.uforge.simulator.routes;

import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.catalogue.Catalogue;
import io.jenkins.plugins.uforge.simulator.catalogue.CloudPlatform;
import io.jenkins.plugins.uforge.simulator.catalogue.Distribution;
import io.jenkins.plugins.uforge.simulator.catalogue.Format;
import io.jenkins.plugins.uforge.simulator.catalogue.PackageBuild;
import io.jenkins.plugins.uforge.simulator.catalogue.Repository;
import io.jenkins.plugins.uforge.simulator.catalogue.StandardProfile;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.http.Access;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.http.Reply;
import io.jenkins.plugins.uforge.simulator.http.Route;
import io.jenkins.plugins.uforge.simulator.http.Router;
import io.jenkins.plugins.uforge.simulator.query.Listing;
import io.jenkins.plugins.uforge.simulator.state.ServerState;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Distributions with their profiles and packages, formats and platforms. */
final class CatalogueRoutes {
    private static final String DISTRIBUTION = "distributions/{id}";
    private static final String PROFILE = DISTRIBUTION + "/profiles/{prid}";

    private final Settings settings;
    private final Catalogue catalogue;

    CatalogueRoutes(ServerState state) {
        settings = state.settings();
        catalogue = state.catalogue();
    }

    void addTo(Router router) {
        router.get(Router.USER + "/distros", Access.TEMPLATES, cacheable(this::distributions));
        router.get("distributions", Access.TEMPLATES, cacheable(this::distributions));
        router.get(DISTRIBUTION, Access.TEMPLATES, cacheable(request -> distribution(request)
                .toXml()));
        router.get(DISTRIBUTION + "/profiles", Access.TEMPLATES, cacheable(this::profiles));
        router.get(
                PROFILE, Access.TEMPLATES, cacheable(request -> profile(request).toXml()));
        router.get(DISTRIBUTION + "/pkgs", Access.TEMPLATES, this::searchPackages);
        router.get(DISTRIBUTION + "/pkgs/{pid}/updateinfo", Access.TEMPLATES, this::errata);
        router.get(Router.USER + "/targetformats", Access.GENERATE, cacheable(this::formats));
        router.get(Router.USER + "/targetplatforms", Access.GENERATE, cacheable(this::platforms));
    }

    private Route.Handler cacheable(Function<ApiRequest, Xml> read) {
        return request -> Reply.ok(read.apply(request)).modifiedAt(catalogue.modified());
    }

    private Xml distributions(ApiRequest request) {
        return new Listing(request, settings).list("distributions", catalogue.distributions(), Distribution::toXml);
    }

    private Xml profiles(ApiRequest request) {
        return new Listing(request, settings)
                .list("distribProfiles", distribution(request).profiles(), StandardProfile::toXml);
    }

    private Xml formats(ApiRequest request) {
        return new Listing(request, settings).list("targetFormats", catalogue.formats(), Format::toXml);
    }

    private Xml platforms(ApiRequest request) {
        List<Xml> platforms = catalogue.organisations().stream()
                .flatMap(organisation ->
                        Stream.of(CloudPlatform.values()).map(cloud -> cloud.toPlatformXml(organisation)))
                .toList();
        return new Listing(request, settings).list("targetPlatforms", platforms, Function.identity());
    }

    private Reply searchPackages(ApiRequest request) {
        Repository repository = distribution(request).repository();
        Listing listing = new Listing(request, settings);
        List<PackageBuild> candidates = listing.query()
                .flatMap(query -> query.patterns("name"))
                .map(repository.index()::matching)
                .orElseGet(repository::all);
        Collection<PackageBuild> found = listing.filter(candidates, PackageBuild::toXml);
        if (request.flag("latestOnly")) {
            found = Repository.latest(
                    found,
                    settings.has(Quirk.LATEST_ONLY_IGNORES_ARCH) ? PackageBuild::name : PackageBuild::nameAndArch);
        }
        return Reply.ok(PackageBuild.list(listing.page(found, PackageBuild::toXml)));
    }

    private Reply errata(ApiRequest request) {
        PackageBuild pkg = build(request);
        List<PackageBuild> described = settings.has(Quirk.ERRATA) ? List.of(pkg) : List.of();
        return Reply.ok(Listing.whole("pkgUpdateInfoList", described, PackageBuild::toErratumXml));
    }

    private PackageBuild build(ApiRequest request) {
        Repository repository = distribution(request).repository();
        return request.find("pid", "Package", id -> repository.byId(id).orElse(null));
    }

    private Distribution distribution(ApiRequest request) {
        return request.find("id", "Distribution", id -> catalogue
                .distribution(each -> each.id() == id)
                .orElse(null));
    }

    private StandardProfile profile(ApiRequest request) {
        Distribution distribution = distribution(request);
        return request.find("prid", "Profile", id -> distribution
                .profile(each -> each.id() == id)
                .orElse(null));
    }
}
