package io.jenkins.plugins.uforge.engine.workflow.image;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Activity.Kind;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Variables;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

public class FindImageTest {
    @Rule
    public final Rig rig = new Rig();

    @Before
    public void startAServer() {
        rig.start(server -> server.jobDuration(Duration.ZERO).packageCount(1));
    }

    @Test
    public void returnsTheImageWithItsPublicationAndPassesThemOn() throws Exception {
        String template = rig.template();
        Map<String, Object> generated = rig.newRun().run(Steps.generate(template));
        String image = (String) generated.get("imageId");
        Map<String, Object> published = rig.newRun().run(Steps.publish(image));

        int writes = rig.writes();
        TestRun release = rig.newBuild();
        Operation find = find();
        Map<String, Object> found = release.run(find);

        assertEquals(writes, rig.writes());
        generated.remove("reused");
        published.remove("reused");
        generated.forEach((key, value) -> assertEquals(key, value, found.get(key)));
        assertEquals(Steps.OPENSTACK_SETTINGS, published.remove("settings"));
        published.forEach((key, value) -> assertEquals(key, value, found.get(key)));
        published.putAll(Map.of("settings", Steps.OPENSTACK_SETTINGS, "overwritten", false));
        assertEquals(List.of(published), found.get("publications"));
        assertEquals(
                List.of(template, image, published.get("publishId"), published.get("cloudId")),
                Stream.of(Variables.TEMPLATE_ID, Variables.IMAGE_ID, Variables.PUBLISH_ID, Variables.CLOUD_ID)
                        .map(find.variables()::get)
                        .toList());
        assertEquals(
                List.of(Kind.TEMPLATE, Kind.IMAGE, Kind.PUBLICATION),
                release.activities.stream().map(Activity::kind).toList());
        assertTrue(release.holds().isHeldHere(Kind.IMAGE, image));
    }

    @Test
    public void takesWhatTheLatestGoodBuildOfTheTrunkReturned() throws Exception {
        TestRun first = rig.newBuild();
        String old = build(first, "us");
        assertThat(rig.refusal(find()), startsWith("No build of the template 'shop' 1.0 has succeeded yet"));
        first.pass();
        String newer = passingBuild(rig.newBuild(), "fr");
        TestRun failed = rig.newBuild();
        build(failed, "de");
        failed.end();
        passingBuild(rig.newBuild().on("feature"), "es");
        passingBuild(rig.newBuild().on("PR-1"), "it");
        assertEquals(newer, rig.newRun().id("imageId", find()));

        TestRun reusing = rig.newBuild();
        assertEquals(old, passingBuild(reusing, "us"));
        TestRun release = rig.newBuild();
        Map<String, Object> found = release.run(find());
        assertEquals(List.of(old, "1.0"), List.of(found.get("imageId"), found.get("version")));
        assertThat(release.log, hasItem(endsWith("made by job:shop #" + reusing.run())));
    }

    @Test
    public void anotherFormatOfAFoundImageHoldsWhatThatBuildAskedFor() throws Exception {
        TestRun first = rig.newBuild();
        String template = first.id("templateId", Steps.create());
        first.run(Steps.packages(template, "packages", "nginx"));
        String image = first.id("imageId", Steps.generate(template));
        first.pass();
        passingBuild(rig.newBuild(), "fr");

        TestRun release = rig.newBuild();
        String found = release.id("templateId", among(new RecordedImage(image, template, Steps.OPENSTACK, Map.of())));
        release.run(Steps.generate(found, "format", "VirtualBox", "reuse", true));
        assertEquals(
                rig.server().images().get(0).packages(),
                rig.server().images().get(2).packages());
    }

    @Test
    public void nothingIsGeneratedFromATemplateThatHasChangedSinceTheFoundImage() throws Exception {
        passingBuild(rig.newBuild(), "us");
        rig.server().colleague().addPackage(rig.server().templates().get(0).id(), "git");

        TestRun release = rig.newBuild();
        String template = release.id("templateId", find());
        assertThat(
                rig.refusal(release, Steps.generate(template, "format", "VirtualBox")),
                containsString("may have been changed since image"));
    }

    @Test
    public void norFromOneThatChangedWhileTheFoundImageWasGenerated() throws Exception {
        rig.server().jobDuration(Duration.ofSeconds(1));
        TestRun first = rig.newBuild();
        String template = first.id("templateId", Steps.create());
        Operation generate = Steps.generate(template);
        first.tickUntil(generate, () -> rig.server().generations() > 0);
        rig.server().colleague().addPackage(template, "git");
        first.run(generate);
        first.pass();

        TestRun release = rig.newBuild();
        release.run(find());
        assertThat(
                rig.refusal(release, Steps.generate(template, "format", "VirtualBox")),
                containsString("may have been changed since image"));
    }

    @Test
    public void aBuildMayItselfChangeTheTemplateThatItFound() throws Exception {
        passingBuild(rig.newBuild(), "us");
        TestRun release = rig.newBuild();
        String template = release.id("templateId", find());
        release.run(Steps.packages(template, "packages", "git"));
        release.run(Steps.generate(template, "reuse", true));
        assertThat(rig.server().images().get(1).packages(), hasItem(startsWith("git-")));
    }

    @Test
    public void severalFormatsFailWithAListUntilFormatOrAccountNarrowsThem() throws Exception {
        TestRun run = rig.newRun();
        String template = run.id("templateId", Steps.create());
        String disk = run.id("imageId", Steps.generate(template));
        String box = run.id("imageId", Steps.generate(template, "format", "VirtualBox"));
        run.run(Steps.publish(disk));

        assertThat(
                rig.refusal(find()),
                allOf(containsString(disk + " (OpenStack QCOW2"), containsString(box + " (VirtualBox")));
        assertEquals(box, rig.newRun().id("imageId", find("format", "virtualbox")));
        assertEquals(box, rig.newRun().id("imageId", find("format", "vbox")));
        assertEquals(disk, rig.newRun().id("imageId", find("account", "DEMO-openstack")));
        assertThat(rig.refusal(find("format", "KVM")), containsString("Choices: 'VirtualBox'"));
        assertThat(rig.refusal(find("account", "prod")), containsString("Choices: 'demo-openstack'"));
    }

    @Test
    public void aMissSaysWhatThereIs() throws Exception {
        rig.newRun().run(Steps.generate(rig.template(), "dryRun", true));
        assertThat(rig.refusal(find()), startsWith("There is no image of the template 'shop' 1.0"));
        assertThat(rig.refusal(find("version", "2")), containsString("has no version 2. Choices: '1.0'"));
        assertThat(rig.refusal(find("name", "shoq")), containsString("Choices: 'shop'"));
        assertThrows(UForgeException.class, () -> find("version", " "));
    }

    @Test
    public void anotherBuildsImageIsThatVeryOneOrNone() throws Exception {
        String template = rig.template();
        String tested = rig.newRun().id("imageId", Steps.generate(template));
        String own = rig.newRun().id("publishId", Steps.publish(tested));
        rig.newRun().run(Steps.publish(tested, "settings", "displayName=b\nkeystoneDomain=d\nkeystoneProject=p"));
        rig.newRun().run(Steps.generate(template));
        RecordedImage candidate = new RecordedImage(
                tested, template, Steps.OPENSTACK, Map.of(own, new RecordedImage.Published("recorded", "", true)));

        Map<String, Object> found = rig.newRun().run(among(candidate));
        assertEquals(
                List.of(tested, own, "recorded"),
                List.of(found.get("imageId"), found.get("publishId"), found.get("cloudId")));
        assertEquals("", rig.newRun().id("cloudId", find("account", "demo-openstack")));

        UForgeClient client = rig.newRun().client();
        client.delete(client.user("appliances", template, "images", tested));
        assertThat(rig.refusal(among(candidate)), containsString("of shop #7 no longer exists"));
        assertThat(rig.refusal(among()), startsWith("shop #7 has no image"));
    }

    @Test
    public void aReleaseStandsForWhatItPublishedAndNothingTakesThePlaceOfThat() throws Exception {
        String tested = passingBuild(rig.newBuild(), "us");
        rig.newRun().run(Steps.publish(tested));
        TestRun release = rig.newBuild();
        String template = release.id("templateId", find());
        String released = release.id(
                "publishId", Steps.publish(tested, "settings", "displayName=b\nkeystoneDomain=d\nkeystoneProject=p"));
        passingBuild(rig.newBuild(), "fr");
        release.run(find());
        RecordedImage[] record = RecordedImage.among(release.activities.stream()
                        .filter(it -> it.state() == Activity.State.SUCCEEDED)
                        .toList())
                .toArray(RecordedImage[]::new);

        assertEquals(released, rig.newRun().id("publishId", among(record)));

        UForgeClient client = rig.newRun().client();
        client.delete(client.user("appliances", template, "images", tested, "pimages", released));
        TestRun rollBack = rig.newRun();
        assertEquals("", rollBack.id("cloudId", among(record)));
        assertThat(rollBack.log, hasItem(containsString("what shop #7 published has been deleted")));
    }

    @Test
    public void imagesOfTwoTemplatesNeedAName() throws Exception {
        List<RecordedImage> candidates = new ArrayList<>();
        for (String name : List.of("web", "db")) {
            String template = rig.template("name", name);
            String image = rig.newRun().id("imageId", Steps.generate(template));
            candidates.add(new RecordedImage(image, template, Steps.OPENSTACK, Map.of()));
        }
        assertThat(
                rig.refusal(among(candidates.toArray(RecordedImage[]::new))), containsString("'name' and 'version'"));
        assertEquals(
                candidates.get(0).imageId(),
                rig.newRun().id("imageId", FindImage.among(Rig.given("name", "web"), "shop #7", candidates)));
    }

    @Test
    public void aTagThatNowNamesAnotherImageIsNotPassedOn() throws Exception {
        for (String version : List.of("1.0", "2.0")) {
            Operation generate =
                    Steps.generate(rig.template("version", version), "format", "Docker", "entrypoint", "sh");
            rig.newRun()
                    .run(Steps.publish(
                            rig.newRun().id("imageId", generate),
                            "account",
                            "demo-docker",
                            "settings",
                            "namespace=acme\nrepositoryName=shop\ntagName=latest"));
        }
        TestRun run = rig.newRun();
        assertEquals("", run.id("cloudId", find()));
        assertThat(run.log, hasItem(containsString("has been overwritten by another image")));
        assertThat(run.id("cloudId", find("version", "2.0")), containsString("acme/shop:latest"));
    }

    @Test
    public void listingsCoverEveryBuildUnderTheVersionThatJobsAskFor() throws Exception {
        String first = build(rig.newBuild(), "us");
        String second = build(rig.newBuild(), "fr");
        rig.newRun().run(Steps.generate(rig.template("name", "other"), "dryRun", true));
        String cloudId = rig.newRun().id("cloudId", Steps.publish(second));

        ImageListing listing = new ImageListing(rig.newRun(), "shop", "1.0");
        assertEquals(
                List.of(second + " 1.0 succeeded", first + " 1.0 succeeded"),
                rows(listing.images(), "id", "version", "state"));
        assertEquals(
                List.of(second + " demo-openstack " + cloudId),
                rows(listing.publications(), "imageId", "account", "cloudId"));
        assertEquals(
                List.of("other dry run", "shop succeeded", "shop succeeded"),
                rows(new ImageListing(rig.newRun(), "", "").images(), "name", "state"));
    }

    private static List<String> rows(List<Map<String, String>> rows, String... columns) {
        return rows.stream()
                .map(row -> Stream.of(columns).map(row::get).collect(Collectors.joining(" ")))
                .toList();
    }

    private String passingBuild(TestRun run, String keyboard) throws Exception {
        String image = build(run, keyboard);
        run.pass();
        rig.clock.elapse(Duration.ofMinutes(1));
        return image;
    }

    private static String build(TestRun run, String keyboard) throws Exception {
        return run.id(
                "imageId", Steps.generate(run.id("templateId", Steps.create("keyboard", keyboard)), "reuse", true));
    }

    private static Operation find(Object... more) throws UForgeException {
        return new FindImage(Rig.given(Stream.concat(Stream.of("name", "shop", "version", "1.0"), Stream.of(more))
                .toArray()));
    }

    private static Operation among(RecordedImage... candidates) throws UForgeException {
        return FindImage.among(Rig.given(), "shop #7", List.of(candidates));
    }
}
