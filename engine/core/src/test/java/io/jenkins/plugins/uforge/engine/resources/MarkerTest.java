package io.jenkins.plugins.uforge.engine.resources;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.Test;

public class MarkerTest {
    private static final Marker MARKER = Marker.pending("Our <shop>", "Shop", "1.0")
            .with(Marker.IMAGES, "7:aa,8:bb")
            .with(Marker.OWNER, "job Team/Café [é] 100%")
            .with(Marker.NAME, "Shop");

    @Test
    public void everyFieldSurvivesARewording() {
        List<UnaryOperator<String>> rewordings = List.of(
                text -> "  " + text.replace("\n", "\r\n") + "\r\n",
                text -> text.replace(" ", " \n\t"),
                text -> text.replace(" ", "&nbsp;"),
                text -> text.toUpperCase(Locale.ROOT),
                text -> text.toLowerCase(Locale.ROOT),
                text -> text + "\n[edited by an administrator]",
                text -> "<p>" + text.replace("\n", "<br>") + "</p>",
                text -> text.replace("/", "&#x2F;").replace("=", "&#61;"),
                text -> text.replace("]", "&rsqb;"));
        for (UnaryOperator<String> reword : rewordings) {
            String description = reword.apply(MARKER.description());
            assertEquals(
                    description, Optional.of(MARKER.fields()), read(description).map(Marker::fields));
        }
    }

    @Test
    public void aCutNeverGivesAFieldAnotherValue() {
        String whole = MARKER.description();
        for (int length = 0; length < whole.length(); length++) {
            read(whole.substring(0, length)).ifPresent(cut -> cut.fields()
                    .forEach((name, value) ->
                            assertTrue(name + "=" + value, value.equals(MARKER.get(name)) || value.equals("7:aa"))));
        }
        assertEquals(
                MARKER.with(Marker.IMAGES, "7:aa").fields(),
                read(whole.substring(0, whole.length() - 2) + "...")
                        .orElseThrow()
                        .fields());
    }

    @Test
    public void whatRelease1WroteIsReadAsItIs() {
        String pending = Digests.ofParts(List.of("SHOP", "1")).substring(0, 12);
        for (String id : List.of("12", "new-" + pending)) {
            Marker marker = read("Text\n[uforge-images/1 id=" + id + " owner=job+Team/Shop]")
                    .orElseThrow();
            assertEquals(List.of("Text", "job Team/Shop"), List.of(marker.text(), marker.get(Marker.OWNER)));
        }
    }

    @Test
    public void anotherThingsMarkerOrAMalformedOneDoesNotCount() {
        for (String tag : List.of("id=13 ready=true", "ready=true", "id=12 owner=%zz", "id=12 what is this")) {
            assertEquals(tag, Optional.empty(), read("[uforge-images/1 " + tag + "]"));
        }
    }

    @Test
    public void aVersionThatTheServerRespellsIsStillTheOneAskedForButARenamedOneIsNot() {
        Element template = template(MARKER.on("12").with(Marker.VERSION, "1.0").description());
        List<StoredTemplate> found = List.of(StoredTemplate.of(template));
        assertEquals(found, TemplateSearch.ofVersion("1.0", found));
        assertEquals(List.of(), TemplateSearch.ofVersion("1", found));
        assertEquals(
                "archive",
                StoredTemplate.of(template.with("version", "archive")).version());
    }

    private static Optional<Marker> read(String description) {
        return Marker.of(template(description));
    }

    /** As a server might spell "Shop" 1.0. */
    private static Element template(String description) {
        return Element.create()
                .with("dbId", 12)
                .with("description", description)
                .with("name", "SHOP")
                .with("version", "1");
    }
}
