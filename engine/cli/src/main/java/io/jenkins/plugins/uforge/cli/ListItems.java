package io.jenkins.plugins.uforge.cli;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.PackageSearch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads every page of a list. It is an operation so that it rides out passing failures as all reads do. */
final class ListItems extends Operation {
    private static final long serialVersionUID = 1L;

    private final Listing listing;
    private final String os;
    private final String osVersion;
    private final String arch;
    private final String pattern;
    private final ArrayList<Map<String, String>> rows = new ArrayList<>();

    ListItems(Listing listing, Parameters given) throws UForgeException {
        this.listing = listing;
        os = listing.needsSystem() ? given.required("os") : "";
        osVersion = listing.needsSystem() ? given.required("osVersion") : "";
        arch = given.text("arch", Catalogue.DEFAULT_ARCH);
        pattern = given.text("pattern", "*");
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
        List<Element> items =
                switch (listing) {
                    case TEMPLATES -> client.list(client.user("appliances"), "appliances/appliance");
                    case OS -> catalogue.systems();
                    case PROFILES -> catalogue.profiles(catalogue.system(os, osVersion, arch));
                    case FORMATS -> catalogue.formats();
                    case ACCOUNTS -> catalogue.accounts();
                    case PACKAGES -> new PackageSearch(client, catalogue.system(os, osVersion, arch)).matching(pattern);
                };
        items.stream()
                .sorted(Comparator.comparing(Element::name, String.CASE_INSENSITIVE_ORDER))
                .map(listing::row)
                .forEach(rows::add);
        return Next.DONE;
    }
}
