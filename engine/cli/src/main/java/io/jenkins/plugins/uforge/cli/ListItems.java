package io.jenkins.plugins.uforge.cli;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.catalogue.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.catalogue.PackageSearch;
import io.jenkins.plugins.uforge.engine.resources.cloud.CloudAccounts;
import io.jenkins.plugins.uforge.engine.workflow.image.ImageListing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** Reads every page of a list. It is an operation so that it rides out passing failures as all reads do. */
final class ListItems extends Operation {
    private static final long serialVersionUID = 1L;

    private final Listing listing;
    private final String os;
    private final String osVersion;
    private final String arch;
    private final String pattern;
    private final String name;
    private final String version;
    private final ArrayList<Map<String, String>> rows = new ArrayList<>();

    ListItems(Listing listing, Parameters given) throws UForgeException {
        this.listing = listing;
        os = listing.needsSystem() ? given.required("os") : "";
        osVersion = listing.needsSystem() ? given.required("osVersion") : "";
        arch = given.text("arch", Catalogue.DEFAULT_ARCH);
        pattern = given.text("pattern", "*");
        name = given.text("name");
        version = given.text("version");
    }

    List<Map<String, String>> rows() {
        return rows;
    }

    @Override
    public String status() {
        return "listing " + listing.name().toLowerCase(Locale.ROOT);
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        UForgeClient client = session.client();
        Catalogue catalogue = new Catalogue(client);
        ImageListing images = new ImageListing(session, name, version);
        rows.addAll(
                switch (listing) {
                    case TEMPLATES -> byName(
                            Templates.listed(client),
                            it -> listing.row(
                                    it.id(), it.name(), it.listedVersion(), it.systemName(), it.arch(), it.created()));
                    case OS -> byName(catalogue.systems(), it -> listing.row(it.name(), it.version(), it.arch()));
                    case PROFILES -> byName(
                            catalogue.profiles(catalogue.system(os, osVersion, arch)),
                            it -> listing.row(it.name(), it.description()));
                    case FORMATS -> byName(catalogue.formats(), it -> listing.row(it.name(), it.primitive()));
                    case ACCOUNTS -> byName(
                            new CloudAccounts(client).all(),
                            it -> listing.row(it.id(), it.name(), it.platform().name()));
                    case PACKAGES -> byName(
                            new PackageSearch(client, catalogue.system(os, osVersion, arch)).matching(pattern),
                            it -> listing.row(
                                    it.name(),
                                    it.build().version(),
                                    it.build().release(),
                                    it.build().arch()));
                    case IMAGES -> images.images();
                    case PUBLICATIONS -> images.publications();
                });
        return Next.DONE;
    }

    private static <T> List<Map<String, String>> byName(List<T> items, Function<T, Map<String, String>> row) {
        return items.stream()
                .map(row)
                .sorted(Comparator.comparing(it -> it.get("name"), String.CASE_INSENSITIVE_ORDER))
                .toList();
    }
}
