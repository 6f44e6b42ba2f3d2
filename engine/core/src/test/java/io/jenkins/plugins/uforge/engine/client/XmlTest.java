package io.jenkins.plugins.uforge.engine.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.UForgeException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.Test;

public class XmlTest {
    private static final String ROOT = "<u:user xmlns:u='http://www.usharesoft.com/uforge'>";

    @Test
    public void anyTextSurvivesWritingAndReading() throws Exception {
        for (String text : Texts.arbitrary(3)) {
            String lines = text + "\r\n\t" + text;
            Element written = Element.ofType("CredAccountK5")
                    .with("name", text)
                    .with("list", Element.create().with("item", List.of(lines, text)));
            Element read = Xml.read(Xml.write("credAccount", written)).orElseThrow();
            assertEquals(
                    List.of("CredAccountK5", text),
                    List.of(read.type(), read.child("name").text()));
            assertEquals(
                    List.of(lines, text),
                    read.all("list/item").stream().map(Element::text).toList());
        }
    }

    @Test
    public void whatXmlCannotHoldIsRefusedByName() {
        for (String text : List.of("\0", "\u001b[0m", "\ud800", "\uffff")) {
            assertThat(
                    assertThrows(
                                    UForgeException.class,
                                    () -> Xml.write(
                                            "appliance", Element.create().with("description", text)))
                            .getMessage(),
                    startsWith("The description holds a control character"));
        }
    }

    @Test
    public void readingTakesDirectChildrenInAnyOrderAndPassesOverTheUnknown() throws Exception {
        Element user = read(ROOT
                        + "<org><name>inner</name></org><a>1</a><new x='y'/><name>outer</name><a>2</a><on>1</on></u:user>")
                .orElseThrow();
        assertEquals("outer", user.name());
        assertEquals(
                List.of("1", "2"), user.all("a").stream().map(Element::text).toList());
        assertEquals(List.of(true, false, false), List.of(user.flag("on"), user.flag("absent"), user.denies("absent")));
    }

    @Test
    public void aPageOrAnEmptyBodyIsNoAnswer() throws Exception {
        for (String body :
                List.of("", "{}", "<!DOCTYPE html><html><p>Sign in", "<status><complete>true</complete></status>")) {
            assertEquals(body, Optional.empty(), read(body));
        }
    }

    @Test
    public void aDocumentCutAnywhereIsNeverRead() {
        String whole = ROOT + "<complete>true</complete><error>true</error></u:user>";
        for (int length = ROOT.length(); length < whole.length(); length++) {
            String cut = whole.substring(0, length);
            assertThrows(cut, UnavailableException.class, () -> read(cut));
        }
    }

    @Test
    public void noDoctypeIsAcceptedAndNothingThatItNamesIsFetched() throws Exception {
        try (Stub other = new Stub(200, Map.of(), "<!ENTITY e 'x'>")) {
            for (String doctype : List.of(
                    "[<!ENTITY e 'x'>]",
                    "[<!ENTITY e SYSTEM '" + other.url() + "'>]",
                    "SYSTEM '" + other.url() + "'")) {
                assertThat(
                        assertThrows(
                                        UForgeException.class,
                                        () -> read("<!DOCTYPE u:user " + doctype + ">" + ROOT
                                                + "<name>&e;</name></u:user>"))
                                .getMessage(),
                        containsString("has a DOCTYPE"));
            }
            assertEquals(List.of(), other.seen);
        }
    }

    @Test
    public void nestingIsLimited() throws Exception {
        assertTrue(
                read(ROOT + "<a>".repeat(63) + "</a>".repeat(63) + "</u:user>").isPresent());
        assertThat(
                assertThrows(UForgeException.class, () -> read(ROOT + "<a>".repeat(64)))
                        .getMessage(),
                containsString("nested more than 64 deep"));
    }

    private static Optional<Element> read(String text) throws UForgeException {
        return Xml.read(text.getBytes(UTF_8));
    }
}
