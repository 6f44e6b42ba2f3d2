package io.jenkins.plugins.uforge.engine.workflow.image;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** Whether an earlier build's image is recent enough, for each value of updateTo. */
public class UpdatesTest {
    @Rule
    public final Rig rig = new Rig();

    private TestRun last;

    @Before
    public void startAServer() {
        serverWith();
    }

    @Test
    public void anUpdateOfAnyPackageInTheImageRebuildsItAndIsNamed() throws Exception {
        for (String updateTo : List.of("", "available")) {
            serverWith();
            String image = build("updateTo", updateTo);
            // Added by the job, part of the profile, a dependency, and a dependency's dependency.
            for (String name : List.of("nginx", "bash", "nginx-filesystem", "zlib")) {
                assertEquals(name, image, build("updateTo", updateTo));
                rig.server().releasePackage(name, "99");
                String stale = image;
                image = build("updateTo", updateTo);
                assertThat(packagesOf(image), hasItem(startsWith(name + "-99")));
                assertThat(
                        last.log,
                        hasItem(allOf(
                                containsString("image " + stale), containsString("updates for it: " + name + " 99"))));
            }
            assertEquals(5, rig.server().generations());
        }
    }

    @Test
    public void anUpdateOfAPackageThatTheImageLacksDoesNotCount() throws Exception {
        String image = build();
        rig.server().releaseSecurityUpdate("php", "99");
        assertEquals(image, build());
        assertEquals(
                rig.clock.instant().getEpochSecond(),
                newestTemplate().packageDate().getEpochSecond(),
                5);
    }

    @Test
    public void theLogNamesTenPackagesAtMost() throws Exception {
        build();
        rig.server().templates().get(0).packages().forEach(name -> rig.server().releasePackage(name, "99"));
        build();
        assertThat(last.log, hasItem(matchesPattern(".*updates for it: ([^,]+, ){9}[^,]+ and more")));
    }

    @Test
    public void aPinnedPackageDoesNotCountButItsDependenciesDo() throws Exception {
        rig.file(
                "shop.yml",
                """
                stack:
                  name: shop
                  version: 1
                  os: {name: CentOS, version: 7, arch: x86_64, profile: Minimal,
                       pkgs: [{name: nginx, version: 1.0.0, release: 1, arch: x86_64}]}
                builders: [{type: VirtualBox}]
                """);
        for (String name : List.of("php", "nginx", "nginx-filesystem")) {
            assertEquals(name, name.equals("php") ? 0 : 1, rig.server().generations());
            rig.server().releasePackage(name, "99");
            nextBuild().run(new BuildTemplateFile(Rig.given("file", "shop.yml", "reuse", true)));
            last.pass();
        }
        assertThat(
                rig.server().images().get(1).packages(),
                hasItems(startsWith("nginx-1.0.0"), startsWith("nginx-filesystem-99")));
    }

    @Test
    public void withErrataOnlyASecurityUpdateCounts() throws Exception {
        serverWith(Quirk.ERRATA);
        String image = build("updateTo", "security");
        rig.server().releasePackage("nginx", "99");
        assertEquals(image, build("updateTo", "security"));

        rig.server().releaseSecurityUpdate("zlib", "98");
        rig.clock.elapse(Duration.ofHours(1));
        rig.server().releasePackage("zlib", "99");
        assertThat(packagesOf(build("updateTo", "security")), hasItems(startsWith("zlib-99"), startsWith("nginx-99")));
        assertThat(last.log, hasItem(allOf(containsString("updates for it: zlib 99"), not(containsString("nginx")))));
    }

    @Test
    public void withoutErrataAnyUpdateCountsAsOneForSecurity() throws Exception {
        String image = build("updateTo", "security");
        assertEquals(image, build("updateTo", "security"));
        rig.server().releasePackage("zlib", "99");
        assertThat(packagesOf(build("updateTo", "security")), hasItem(startsWith("zlib-99")));
    }

    @Test
    public void anImageThatServesForSecurityDoesNotServeForAllUpdates() throws Exception {
        serverWith(Quirk.ERRATA);
        String image = build("updateTo", "security");
        rig.server().releasePackage("nginx", "99");
        assertEquals(image, build("updateTo", "security"));
        assertThat(packagesOf(build()), hasItem(startsWith("nginx-99")));
    }

    @Test
    public void aDateTakesOnlyAnImageOfThatDate() throws Exception {
        String today = build();
        String frozen = build("updateTo", "2019-06-30");
        assertNotEquals(today, frozen);
        assertEquals(Instant.parse("2019-06-30T00:00:00Z"), newestTemplate().packageDate());

        rig.server().releaseSecurityUpdate("nginx", "99");
        assertEquals(frozen, build("updateTo", "2019-06-30"));
        build("updateTo", "2019-07-01");
        assertEquals(3, rig.server().generations());
    }

    @Test
    public void nowNeverTakesAnEarlierBuildsImageButLeavesOneForOthers() throws Exception {
        build("updateTo", "now");
        String second = build("updateTo", "now");
        assertEquals(2, rig.server().generations());
        assertEquals(second, build());
    }

    @Test
    public void anApplicationHasTheDateOfTheImageThatItsBaseReturned() throws Exception {
        buildBase();
        Instant tested = newestTemplate().packageDate();
        String image = buildApplication();
        assertEquals(tested.getEpochSecond(), newestTemplate().packageDate().getEpochSecond());

        // The base has no nginx, so it reuses its image, and the application stays at that date.
        rig.server().releasePackage("nginx", "99");
        buildBase();
        assertEquals(image, buildApplication());
        assertEquals(tested.getEpochSecond(), newestTemplate().packageDate().getEpochSecond());

        rig.server().releasePackage("bash", "99");
        assertEquals(image, buildApplication());
        buildBase();
        assertThat(packagesOf(buildApplication()), hasItems(startsWith("bash-99"), startsWith("nginx-99")));
    }

    @Test
    public void aBaseWithoutAnImageGivesItsOwnDateAndOnlyUpdatesRebuild() throws Exception {
        List<String> images = new ArrayList<>();
        for (String name : List.of("php", "git", "nginx")) {
            rig.server().releasePackage(name, "99");
            nextBuild().run(Steps.create("name", "base"));
            last.pass();
            Instant date = newestTemplate().packageDate();
            images.add(buildApplication());
            assertEquals(date.getEpochSecond(), newestTemplate().packageDate().getEpochSecond());
        }
        assertEquals(images.get(0), images.get(1));
        assertThat(packagesOf(images.get(2)), hasItem(startsWith("nginx-99")));
    }

    @Test
    public void anImageWithLaterPackagesThanTheTemplateIsNeverReused() throws Exception {
        buildBase();
        rig.server().releasePackage("nginx", "99");
        assertThat(packagesOf(buildApplication("updateTo", "available")), hasItem(startsWith("nginx-99")));
        assertThat(packagesOf(buildApplication()), not(hasItem(startsWith("nginx-99"))));
    }

    @Test
    public void windowsIsNotAskedAboutUpdates() throws Exception {
        for (int day = 0; day < 2; day++) {
            String template = nextBuild().id("templateId", Steps.create("os", "Windows", "osVersion", "Server2016"));
            last.run(Steps.generate(template, "diskSize", "40GB", "reuse", true));
            last.pass();
        }
        assertEquals(1, rig.server().generations());
        assertEquals(0, rig.server().count("GET", ".*/pkgs"));
    }

    @Test
    public void aServerThatListsNoPackagesProvesNothing() throws Exception {
        for (String list : List.of(".*/images/\\d+/pkgs", ".*distributions/\\d+/pkgs")) {
            serverWith();
            build();
            String template = nextBuild().id("templateId", Steps.create());
            last.run(Steps.packages(template, "packages", "nginx"));
            String empty = "<ns0:%s xmlns:ns0='http://www.usharesoft.com/uforge'/>"
                    .formatted(list.contains("images") ? "imagePkgs" : "packages");
            rig.server().inject(Fault.reply(200, Map.of(), empty), "GET", list, 1000);

            assertEquals(
                    list,
                    false,
                    last.run(Steps.generate(template, "reuse", true)).get("reused"));
            assertThat(last.log, hasItem(containsString("the server does not tell whether its packages have updates")));
        }
    }

    private void serverWith(Quirk... quirks) {
        rig.start(server -> server.jobDuration(Duration.ZERO).packageCount(1).quirks(quirks));
    }

    private TestRun nextBuild() {
        rig.clock.elapse(Duration.ofDays(1));
        last = rig.newBuild();
        return last;
    }

    private String build(Object... create) throws Exception {
        String template = nextBuild().id("templateId", Steps.create(create));
        last.run(Steps.packages(template, "packages", "nginx"));
        return generateAndPass(template);
    }

    private void buildBase() throws Exception {
        generateAndPass(nextBuild().id("templateId", Steps.create("name", "base")));
    }

    private String buildApplication(Object... more) throws Exception {
        return build(Stream.concat(
                        Stream.of("os", "", "osVersion", "", "base", "base", "baseVersion", "1.0"), Stream.of(more))
                .toArray());
    }

    private String generateAndPass(String template) throws Exception {
        String image = last.id("imageId", Steps.generate(template, "reuse", true));
        last.pass();
        rig.clock.elapse(Duration.ofSeconds(2));
        return image;
    }

    private List<String> packagesOf(String imageId) {
        return rig.server().images().stream()
                .filter(it -> it.id().equals(imageId))
                .findFirst()
                .orElseThrow()
                .packages();
    }

    private TemplateView newestTemplate() {
        return rig.server().templates().get(rig.server().templates().size() - 1);
    }
}
