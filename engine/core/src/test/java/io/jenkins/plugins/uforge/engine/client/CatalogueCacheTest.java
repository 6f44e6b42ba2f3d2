package io.jenkins.plugins.uforge.engine.client;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.matchesPattern;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotNull;
import static org.junit.Assert.assertNull;

import io.jenkins.plugins.uforge.engine.resources.catalogue.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.catalogue.TargetFormat;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.simulator.Exchange;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.Rule;
import org.junit.Test;

public class CatalogueCacheTest {
    @Rule
    public final Rig rig = new Rig();

    @Test
    public void aCatalogueIsRevalidatedAndAChangeIsSeen() throws Exception {
        formats(rig.newRun().client());
        assertThat(formats(rig.newRun().client()), hasItem("Xen"));
        assertEquals(304, rig.server().requests().get(1).status());
        rig.server().renameFormat("Xen", "Renamed");
        assertThat(formats(rig.newRun().client()), hasItem("Renamed"));
    }

    @Test
    public void anotherLoginSharesNothingAndNoStatusIsCached() throws Exception {
        formats(rig.newRun().client());
        Auth supervisor = new Auth.Password(Simulator.SUPERVISOR + "\\guest", Simulator.PASSWORD);
        formats(new UForgeClient(new Connection(URI.create(rig.server().url()), supervisor, "", Route.DIRECT, false)));
        assertEquals("", rig.server().requests().get(1).header("If-None-Match"));

        rig.newRun().run(Steps.generate(rig.template()));
        Set<String> conditional = rig.server().requests().stream()
                .filter(it -> !(it.header("If-None-Match") + it.header("If-Modified-Since")).isEmpty())
                .map(Exchange::path)
                .collect(Collectors.toSet());
        assertThat(conditional, everyItem(matchesPattern(".*/(distros|profiles|targetformats)")));
    }

    @Test
    public void theLeastRecentlyUsedGoesWhenCountOrSizeIsExceeded() {
        CatalogueCache cache = new CatalogueCache();
        for (int i = 0; i <= CatalogueCache.MOST_ENTRIES; i++) {
            cache.put(key("a", i), reply(1));
            cache.get(key("a", 0));
        }
        assertNotNull(cache.get(key("a", 0)));
        assertNull(cache.get(key("a", 1)));
        assertNull(cache.get(key("b", 0)));

        cache.put(key("b", 0), reply((int) CatalogueCache.MOST_BYTES));
        assertNull(cache.get(key("a", 0)));
        assertNotNull(cache.get(key("b", 0)));
    }

    private static List<String> formats(UForgeClient client) throws Exception {
        return new Catalogue(client).formats().stream().map(TargetFormat::name).toList();
    }

    private static CatalogueCache.Key key(String host, int page) {
        return new CatalogueCache.Key(URI.create("https://" + host + ".invalid"), "guest", Resource.of("page" + page));
    }

    private static Reply reply(int size) {
        return new Reply(200, "", "", "", "", new byte[size]);
    }
}
