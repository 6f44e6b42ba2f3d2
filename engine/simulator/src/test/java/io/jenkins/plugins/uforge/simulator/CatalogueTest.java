package io.jenkins.plugins.uforge.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.jenkins.plugins.uforge.simulator.catalogue.Format;
import io.jenkins.plugins.uforge.simulator.catalogue.Organisation;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.Test;

public class CatalogueTest {
    private static final String FORMATS = Session.USER + "/targetformats";

    private static List<String> search(Session session, String query, String field) {
        return session
                .get("distributions/1/pkgs?latestOnly=true&query=" + URLEncoder.encode(query, UTF_8))
                .items("pkgs")
                .stream()
                .map(pkg -> pkg.require(field))
                .toList();
    }

    @Test
    public void searchesPackages() {
        try (Session session = new Session()) {
            assertEquals(List.of("1.2.0"), search(session, "name=='git'", "version"));
            assertEquals(List.of("git", "git-daemon"), search(session, "name==git*", "name"));
            assertEquals(List.of("git", "vim"), search(session, "name==vim,name==\"git\"", "name"));
            assertEquals(List.of("gcc-c++"), search(session, "(name==g*c++,name==none);arch!=i686", "name"));
            assertEquals(List.of("i686", "x86_64"), search(session, "name==nginx", "arch"));
            assertEquals(List.of(), search(session, "name==GIT", "name"));
            assertEquals(400, session.status("GET", "distributions/1/pkgs?query=name=='it's'", ""));
        }
    }

    @Test
    public void readsQueriesInOtherWays() {
        try (Session loose = new Session(Quirk.FIQL_NAME_SUBSTRING, Quirk.FIQL_IGNORES_CASE, Quirk.FIQL_OR_REFUSED);
                Session literal = new Session(Quirk.FIQL_OR_LITERAL, Quirk.LATEST_ONLY_IGNORES_ARCH)) {
            assertEquals(List.of("git", "git-daemon"), search(loose, "name==GIT", "name"));
            assertEquals(400, loose.status("GET", "distributions/1/pkgs?query=name==git,name==vim", ""));
            assertEquals(List.of(), search(literal, "name==git,name==vim", "name"));
            assertEquals(List.of("i686"), search(literal, "name==nginx", "arch"));
        }
    }

    @Test
    public void pages() {
        try (Session session = new Session(Quirk.SMALL_PAGES)) {
            Xml first = session.get(FORMATS);
            assertEquals(3, first.items("targetFormats").size());
            int formats = Format.stock(Organisation.DEMO).size();
            assertEquals(Optional.of((long) formats), first.number("total"));
            assertEquals(
                    4,
                    session.get(FORMATS + "?count=10&offset=" + (formats - 4))
                            .items("targetFormats")
                            .size());
            assertEquals(400, session.status("GET", FORMATS + "?orderBy=dbId", ""));
        }
        try (Session session = new Session(Quirk.SMALL_PAGES_WITHOUT_TOTAL, Quirk.COUNT_CAPPED)) {
            Xml page = session.get(FORMATS + "?count=10");
            assertEquals(3, page.items("targetFormats").size());
            assertEquals(Optional.empty(), page.text("total"));
        }
    }

    @Test
    public void answersNotModifiedUntilTheCatalogueChanges() {
        try (Session session = new Session()) {
            HttpResponse<String> first = Session.send(session.request("GET", FORMATS, ""));
            List<HttpRequest.Builder> conditional = List.of(
                    session.request("GET", FORMATS, "")
                            .header(
                                    "If-None-Match",
                                    first.headers().firstValue("ETag").orElseThrow()),
                    session.request("GET", FORMATS, "")
                            .header(
                                    "If-Modified-Since",
                                    first.headers().firstValue("Last-Modified").orElseThrow()));
            conditional.forEach(
                    request -> assertEquals(304, Session.send(request).statusCode()));
            session.simulator().renameFormat("KVM", "Our KVM");
            conditional.forEach(request -> assertThat(Session.send(request).body(), containsString("Our KVM")));
        }
    }

    @Test
    public void answersJson() throws IOException {
        try (Session session = new Session()) {
            String body = Session.send(
                            session.request("GET", Session.USER + "/orgs", "").header("Accept", "application/json"))
                    .body();
            assertTrue(new ObjectMapper()
                    .readTree(body)
                    .at("/orgs/orgs/org/0/defaultOrg")
                    .booleanValue());
        }
    }

    @Test
    public void everyCatalogueReplyKeepsTheContract() {
        try (Session session = new Session()) {
            Stream.of("", "/roles", "/orgs", "/quotas", "/distros", "/targetformats", "/targetplatforms", "/accounts")
                    .forEach(path -> session.get(Session.USER + path));
            Stream.of("", "/1", "/1/profiles", "/4/profiles", "/2/profiles/21", "/3/pkgs?count=1")
                    .forEach(path -> session.get("distributions" + path));
            assertEquals(List.of(), session.simulator().violations());
        }
    }
}
