package io.jenkins.plugins.uforge.engine.resources;

import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.client.Element;
import java.util.List;
import org.junit.Test;

public class ElementDigestTest {
    private static final ElementDigest MEANING = new ElementDigest(secret -> "digest of " + secret);

    @Test
    public void spellingMakesNoDifference() {
        assertAlike(of("install", "true", "rights", "0644"), of("rights", " 644", "install", "1"));
        assertAlike(of("name", "a", "extract", "false", "symlink", ""), of("name", "a"));
        assertAlike(of("sha256sum", "AB12"), of("sha256sum", "ab12"));
        assertAlike(of("welcomeMsg", "a\r\nb"), of("welcomeMsg", "a\nb"));
        assertAlike(
                of("user", List.of(of("name", "a"), of("name", "b"))),
                of("user", List.of(of("name", "b"), of("name", "a"))));
    }

    @Test
    public void neitherDoCountersDatesOrSalts() {
        assertAlike(
                of("name", "a", "revision", "1", "hits", "7", "seen", "2020-01-01", "password", "$6$one$x"),
                of("name", "a", "revision", "2", "hits", "8", "seen", "2020-01-02", "password", "$6$two$y"));
    }

    @Test
    public void whatCouldShapeTheImageDoes() {
        List<Element> different = List.of(
                of(),
                of("rights", "000"),
                of("rights", "600"),
                of("size", "10"),
                of("size", "100"),
                of("bootOrder", "2"),
                of("name", "A1"),
                of("name", "a1"),
                of("password", "one"),
                of("password", "two"),
                of("futureSetting", "on"),
                of("user", List.of(of("name", "a", "sudo", "1"), of("name", "b"))),
                of("user", List.of(of("name", "a"), of("name", "b", "sudo", "1"))));
        assertEquals(
                different.size(), different.stream().map(MEANING::of).distinct().count());
    }

    private static void assertAlike(Element one, Element other) {
        assertEquals(MEANING.of(one), MEANING.of(other));
    }

    private static Element of(Object... pairs) {
        Element element = Element.create();
        for (int i = 0; i < pairs.length; i += 2) {
            element = element.with((String) pairs[i], pairs[i + 1]);
        }
        return element;
    }
}
