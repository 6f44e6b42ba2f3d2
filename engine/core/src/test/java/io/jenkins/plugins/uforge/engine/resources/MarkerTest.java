package io.jenkins.plugins.uforge.engine.resources;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Builds;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.junit.Test;

public class MarkerTest {
    private static final Marker MARKER = Marker.NONE
            .withText("Our <shop>")
            .pending("Shop", "1.0")
            .with(Marker.IMAGES, List.of(Map.entry("7", "aa"), Map.entry("8", "bb")))
            .with(Marker.OWNER, "job Team/Café [é] 100%")
            .with(Marker.NAME, "Shop");

    @Test
    public void everyFieldIsWrittenAsServersHoldIt() {
        Marker all = MARKER.with(Marker.CONTROLLER, "c0ffee")
                .with(Marker.BRANCH, "PR-1")
                .with(Marker.ROLE, Builds.Role.PULL_REQUEST)
                .with(Marker.BUILD, "7")
                .with(Marker.STARTED, Instant.ofEpochMilli(1_800_000_000_000L))
                .with(Marker.KEY, "3fa2c1")
                .with(Marker.VERSION, "1.0")
                .with(Marker.UPDATES, UpdatePolicy.SECURITY)
                .with(Marker.REPLACES, true)
                .with(Marker.CONTENT, "c")
                .with(Marker.ROOT, "r")
                .with(Marker.BASE, "b")
                .with(Marker.KEPT, Instant.EPOCH)
                .with(Marker.GUEST, true)
                .with(Marker.IMPORT, "3")
                .with(Marker.PARTS, "p")
                .with(Marker.FIRST, true)
                .with(
                        Marker.PUBLISHED,
                        List.of(
                                new PublicationNote("9", "0123456789ab", List.of("aaaaaa", "bbbbbb")),
                                new PublicationNote("6", "ba9876543210", List.of())))
                .inheriting(List.of(
                        new StoredComponent(Element.create().with("name", "Site")),
                        new StoredComponent(Element.create().with("name", "agent"))))
                .returning("7", "KVM", id -> true)
                .forTemplate("Shop")
                .withArchive("")
                .asGood();
        assertEquals(
                "[uforge-images/1 id=new-5b34d3abc720 owner=job+%54eam/%43af%C3%A9+%5B%C3%A9%5D+100%25"
                        + " archive=yes base=b branch=%50%52-1 build=7 content=c first=1 for=05c8b37331fa guest=1"
                        + " host=c0ffee import=3 inherited=09ca,1283 kept=0 key=3fa2c1 name=%53hop parts=p ready=good"
                        + " replaces=1 role=pull_request root=r started=mywpiww0 updates=security version=1.0"
                        + " returned=7:6373 images=7:aa,8:bb published=9:0123456789ab:aaaaaa.bbbbbb,6:ba9876543210]\nOur"
                        + " <shop>",
                all.description());
        assertEquals(Optional.of(all), read(all.description()));
    }

    @Test
    public void anUnknownFieldStaysInItsPlace() {
        String tag =
                "[uforge-images/1 id=12 owner=cli ready=%s slot=2 version=1 dates=a:1 handed=b:2,7:c images=7:aa date=3]";
        assertEquals(
                tag.formatted("good"),
                read(tag.formatted("true")).orElseThrow().asGood().description());
    }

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
                    .forEach((name, value) -> assertTrue(
                            name + "=" + value, value.equals(MARKER.fields().get(name)) || value.equals("7:aa"))));
        }
        assertEquals(
                MARKER.with(Marker.IMAGES, List.of(Map.entry("7", "aa"))).fields(),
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
        return Optional.of(Marker.of(template(description))).filter(Marker::isPresent);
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
