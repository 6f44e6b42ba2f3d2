package io.jenkins.plugins.uforge.engine.faults;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** Each reading of what the documentation leaves open gives the same outcome, or a failure that says why. */
@RunWith(Parameterized.class)
public class QuirkTest {
    /** The readings that no request can satisfy together with the likeliest one. */
    private static final Map<Quirk, String> LOUD = Map.of(
            Quirk.SIGNATURE_OVER_DECODED_URL, "UForge rejected credentials 'test' (HTTP 401",
            Quirk.PACKAGES_PUT_REPLACES, "The server did not apply the package change",
            Quirk.TEMPLATE_PUT_MERGES_SOFTWARE, "The server did not take the software list",
            Quirk.ARTIFACT_NAMES_UNIQUE, "Artifact a.rpm");

    @Rule
    public final Rig rig = new Rig();

    private final Quirk quirk;

    public QuirkTest(Quirk quirk) {
        this.quirk = quirk;
    }

    @Parameterized.Parameters(name = "{0}")
    public static Quirk[] quirks() {
        return Quirk.values();
    }

    @Test
    public void aBuildAndItsRerun() throws Exception {
        Scenario.stage(rig, quirk);
        rig.file("out/lib/a.rpm", "another");
        if (LOUD.containsKey(quirk)) {
            assertThat(
                    assertThrows(UForgeException.class, this::buildTwice).getMessage(),
                    containsString(LOUD.get(quirk)));
            return;
        }
        Map<String, Object> published = buildTwice();

        Simulator server = rig.server();
        TemplateView template = server.templates().get(0);
        assertThat(
                template.packages(),
                allOf(
                        hasItems("kernel", "nginx", "gcc-c++", "git", "jq"),
                        not(hasItem("postfix")),
                        not(hasItem("gcc-c")),
                        not(hasItem("git-daemon"))));
        assertThat(template.packageFullNames(), everyItem(matchesPattern(".*(x86_64|noarch).*")));
        assertFalse(template.asksAtBoot());
        assertEquals(Instant.parse("2019-06-30T00:00:00Z"), template.packageDate());
        assertEquals(List.of("app 1"), server.images().get(0).software());
        assertEquals(List.of(18L, 1, 2), List.of(server.uploadedBytes(), server.generations(), server.publications()));
        assertEquals(server.published().get(1).cloudId(), published.get("cloudId"));
        assertEquals(4096, Files.size(rig.workspace().resolve("image.tgz")));

        rig.newRun().run(Steps.cleanup(0, "includePublished", true));
        assertEquals(List.of(List.of(), List.of()), List.of(server.templates(), server.software()));
    }

    private Map<String, Object> buildTwice() throws Exception {
        build("updateTo", "2019-06-30");
        return build();
    }

    private Map<String, Object> build(Object... create) throws Exception {
        TestRun run = rig.newRun();
        String template = run.id("templateId", Steps.create(create));
        run.run(Steps.packages(template, "packages", "nginx gcc-c++ git jq bash", "remove", "postfix"));
        run.run(Steps.upload(template, "version", 1));
        String image = run.id("imageId", Steps.generate(template, "compress", true, "reuse", true));
        run.run(Steps.download(image, "path", "image.tgz"));
        return run.run(Steps.publish(image));
    }
}
