package io.jenkins.plugins.uforge.simulator;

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

    CatalogueRoutes(State state) {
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
        router.get(PROFILE + "/pkgs", Access.TEMPLATES, this::profilePackages);
        router.get(DISTRIBUTION + "/pkgs", Access.TEMPLATES, this::searchPackages);
        router.get(DISTRIBUTION + "/pkgs/{pid}", Access.TEMPLATES, this::onePackage);
        router.get(Router.USER + "/targetformats", Access.GENERATE, cacheable(this::formats));
        router.get(Router.USER + "/targetplatforms", Access.GENERATE, cacheable(this::platforms));
    }

    private Route.Handler cacheable(Function<Request, Xml> read) {
        return request -> Reply.ok(read.apply(request)).modifiedAt(catalogue.modified());
    }

    private Xml distributions(Request request) {
        return new Listing(request, settings).list("distributions", catalogue.distributions(), Distribution::toXml);
    }

    private Xml profiles(Request request) {
        return new Listing(request, settings)
                .list("distribProfiles", distribution(request).profiles(), Profile::toXml);
    }

    private Xml formats(Request request) {
        return new Listing(request, settings).list("targetFormats", catalogue.formats(), Format::toXml);
    }

    private Xml platforms(Request request) {
        List<Xml> platforms = catalogue.organisations().stream()
                .flatMap(organisation -> Stream.of(Cloud.values()).map(cloud -> cloud.toPlatformXml(organisation)))
                .toList();
        return new Listing(request, settings).list("targetPlatforms", platforms, Function.identity());
    }

    private Reply profilePackages(Request request) {
        return Reply.ok(Pkg.list(profile(request).packages().stream().map(Pkg::toXml)));
    }

    private Reply searchPackages(Request request) {
        Repository repository = distribution(request).repository();
        Listing listing = new Listing(request, settings);
        List<Pkg> candidates = listing.query()
                .flatMap(query -> query.patterns("name"))
                .map(repository.index()::matching)
                .orElseGet(repository::all);
        Collection<Pkg> found = listing.filter(candidates, Pkg::toXml);
        if (request.flag("latestOnly")) {
            found = Repository.latest(found, settings.has(Quirk.LATEST_ONLY_IGNORES_ARCH) ? Pkg::name : Pkg::slot);
        }
        return Reply.ok(Pkg.list(listing.page(found, Pkg::toXml)));
    }

    private Reply onePackage(Request request) {
        Repository repository = distribution(request).repository();
        Pkg pkg = request.find("pid", "Package", id -> repository.byId(id).orElse(null));
        return Reply.ok(pkg.toXml().renamed("package"));
    }

    private Distribution distribution(Request request) {
        return request.find("id", "Distribution", id -> catalogue
                .distribution(each -> each.id() == id)
                .orElse(null));
    }

    private Profile profile(Request request) {
        Distribution distribution = distribution(request);
        return request.find("prid", "Profile", id -> distribution
                .profile(each -> each.id() == id)
                .orElse(null));
    }
}
