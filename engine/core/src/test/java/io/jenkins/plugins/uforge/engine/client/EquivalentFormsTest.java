package io.jenkins.plugins.uforge.engine.client;

import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.resources.Dates;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.Test;

/** URLs, flags, dates and parameters are read alike however they are written. */
public class EquivalentFormsTest {
    @Test
    public void aServerHasOneNormalForm() throws Exception {
        for (String url : List.of(
                "https://uforge.invalid/api",
                "HTTPS://UForge.INVALID:443/api/",
                "https://uforge.invalid.:0443//x/../api/.",
                "https://uforge.invalid:/api")) {
            assertEquals(url, "https://uforge.invalid/api", normal(url));
        }
        assertEquals("http://127.0.0.1:443/a%20b", normal("http://127.0.0.1:443/a%20b"));
        assertEquals(normal("http://[::1]:80"), normal("http://[0:0::0001]/"));
    }

    @Test
    public void aUriHasOneRelativeForm() {
        for (String uri : List.of(
                "users/me/appliances/5",
                " /users/me/appliances/5/ ",
                "/api/users/me/appliances/5?x=/7#y",
                "http://users:8080/ufws/users/me/appliances/5;jsessionid=9")) {
            Element element = Element.create().with("uri", uri);
            assertEquals(uri, List.of("users/me/appliances/5", "5"), List.of(element.uriAt("uri"), element.id()));
        }
    }

    @Test
    public void flagsNumbersAndNamesAreReadLeniently() {
        Element element = Element.create()
                .with("a", " TRUE\n")
                .with("b", 1)
                .with("c", "False")
                .with("n", "+12.0")
                .with("name", "\n shop ");
        assertEquals(
                List.of(true, true, true, false, 12L, "shop"),
                List.of(
                        element.flag("a"),
                        element.flag("b"),
                        element.denies("c"),
                        element.denies("d"),
                        element.number("n", 0),
                        element.name()));
    }

    @Test
    public void aDateHasManyForms() {
        for (String date : List.of(
                "2014-01-30",
                "01-30-2014",
                "1-30-2014 00:00:00 GMT",
                "2014-01-30 00:00 UTC",
                "2014-01-30 00:00:00",
                "2014-01-30Z",
                "2014-01-30T00:00:00.000Z",
                "2014-01-30T01:00:00+01:00",
                "2014-01-29T19:00:00.0-0500",
                "2014-01-30 1:00 CET",
                "2014/01/30",
                "2014-01-30  1:00 utc+01",
                "2014-01-30T01:00+01:00[Europe/Paris]",
                "Thu, 30 Jan 2014 00:00:00 GMT",
                "Thu Jan 30 00:00:00 UTC 2014",
                "1391040000000")) {
            assertEquals(date, Optional.of(Instant.parse("2014-01-30T00:00:00Z")), Dates.parse(date));
        }
        assertEquals(Optional.of(Instant.parse("2014-01-29T22:00:00Z")), Dates.parse("2014-01-30+02:00"));
        for (String text : List.of("", "30-01-2014", "2014-02-30", "2014-01-30 25:00", "2014", "soon")) {
            assertEquals(text, Optional.empty(), Dates.parse(text));
        }
    }

    @Test
    public void aByteOrderMarkIsNoPartOfAParameter() throws Exception {
        Parameters given = Rig.given(
                "text",
                "\uFEFFa\r\nb",
                "list",
                List.of("\uFEFFa", "b"),
                "lines",
                "\uFEFF# note\nk=v",
                "map",
                Map.of("\uFEFFk", "v"));
        assertEquals(
                List.of(List.of("a", "b"), List.of("a", "b")),
                List.of(given.list("text", "\\s"), given.list("list", "\\s")));
        assertEquals(List.of(Map.of("k", "v"), Map.of("k", "v")), List.of(given.map("lines"), given.map("map")));
    }

    private static String normal(String url) throws UForgeException {
        return ServerUrl.normalForm(Connection.parseUrl(url));
    }
}
