package io.jenkins.plugins.uforge.engine.workflow.image;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity.Kind;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** An image is reused when nothing that shapes it has changed, and only then. */
public class ReuseTest {
    @Rule
    public final Rig rig = new Rig();

    /** A job's parameters, as names and values for each step. */
    private record Job(List<?> create, List<?> packages, List<?> upload, List<?> generate, String rootPassword) {}

    private static final Job USUAL = change("");

    @Before
    public void writeAFile() throws IOException {
        rig.start(server -> server.jobDuration(Duration.ZERO).packageCount(1));
        rig.file("out/a", "one");
    }

    @Test
    public void eachChangedParameterMakesANewImageAndTheOldOneStaysUsable() throws Exception {
        String original = build(USUAL);
        for (Job changed : List.of(
                change("create", "profile", "Server"),
                change("create", "keyboard", "fr"),
                change("create", "timezone", "Asia/Tokyo"),
                change("create", "sshKeys", "ssh-rsa AAAA"),
                change("packages", "packages", "nginx git"),
                change("packages", "remove", "postfix"),
                change("upload", "destination", "/srv"),
                change("upload", "name", "renamed"),
                change("generate", "format", "VMware Server"),
                change("generate", "diskSize", "9GB"),
                change("generate", "swapSize", 256),
                change("generate", "memory", 4096),
                change("generate", "compress", false),
                change("generate", "hwType", 9))) {
            assertNewAndThenReused(changed.toString(), changed);
        }
        assertEquals(original, build(USUAL));
    }

    @Test
    public void soDoTheSystemsSettingsAndTheFilesOptions() throws Exception {
        String original = build(USUAL);
        for (Job changed : List.of(
                change("create", "firewall", true),
                change("create", "selinux", "enforcing"),
                change("create", "kernelParameters", "quiet"),
                change("create", "users", List.of(Map.of("name", "ops", "sshKeys", "ssh-rsa AAAA"))),
                change("upload", "mode", "600"),
                change("upload", "bootScript", "firstboot"))) {
            assertNewAndThenReused(changed.toString(), changed);
        }
        assertEquals(original, build(USUAL));
    }

    @Test
    public void soDoContentPasswordEntryPointSystemAndPackageDate() throws Exception {
        build(USUAL);
        rig.file("out/a", "two");
        assertNewAndThenReused("content", USUAL);
        for (String value : List.of("first-secret", "second-secret")) {
            assertNewAndThenReused("password", new Job(List.of(), List.of(), List.of(), List.of(), value));
            assertNewAndThenReused("entry point", change("generate", "format", "Docker", "entrypoint", value));
        }
        assertNewAndThenReused("date", change("create", "updateTo", "2019-06-30"));
        assertNewAndThenReused("system", change("create", "updateTo", "2019-06-30", "os", "Debian", "osVersion", 9));
        assertEquals(8, rig.server().generations());
    }

    @Test
    public void neitherTimeNorADescriptionCounts() throws Exception {
        String original = build(USUAL);
        rig.clock.elapse(Duration.ofDays(3));
        assertEquals(original, build(USUAL));
        assertEquals(original, build(change("create", "description", "Reworded")));
    }

    @Test
    public void aDeletedFailedOrDryImageIsNotReusedAndNoneIsUnasked() throws Exception {
        build(change("generate", "dryRun", true));
        rig.server().failNextGeneration("broken");
        assertThrows(UForgeException.class, () -> build(USUAL));
        String image = build(USUAL);
        assertEquals(3, rig.server().generations());

        rig.server().colleague().deleteImage(image);
        assertNewAndThenReused("deleted", USUAL);
        build(change("generate", "reuse", false));
        assertEquals(5, rig.server().generations());
    }

    @Test
    public void doubtMeansANewImageAndSaysWhy() throws Exception {
        build(USUAL);
        String template = rig.server().templates().get(0).id();
        rig.server().colleague().addProject(template, "WordPress");
        for (int i = 0; i < 2; i++) {
            TestRun run = rig.newRun();
            assertEquals(
                    false,
                    run.run(Steps.generate(template, "format", "OVF or OVA", "reuse", true))
                            .get("reused"));
            assertThat(run.log, hasItem(startsWith("No image can be reused: the template has catalogue projects")));
        }
    }

    @Test
    public void aFirstBootPackageFromTheVendorsStudioIsADoubt() throws Exception {
        String template = rig.template();
        TestRun run = rig.newRun();
        run.run(Steps.generate(template));
        String xml = run.client().document(run.client().user("appliances", template), false);
        rig.server()
                .inject(
                        Fault.reply(
                                200, Map.of(), xml.replace("<orgUri>", "<oasPackageUri>oas/1</oasPackageUri><orgUri>")),
                        "GET",
                        ".*/appliances/" + template,
                        1000);
        assertEquals(false, run.run(Steps.generate(template, "reuse", true)).get("reused"));
    }

    @Test
    public void anImageWhoseTemplateChangedMeanwhileIsNotRemembered() throws Exception {
        rig.server().jobDuration(Duration.ofSeconds(1));
        String template = rig.template();
        TestRun run = rig.newRun();
        Operation generate = Steps.generate(template, "reuse", true);
        run.tickUntil(generate, () -> rig.server().count("GET", ".*/status") > 0);
        rig.file("out/a.txt", "text");
        assertThat(rig.refusal(Steps.packages(template, "packages", "git")), containsString("is being generated"));
        assertThat(rig.newRun().failure(Steps.upload(template)), containsString("is being generated"));
        rig.server().colleague().addPackage(template, "git");
        run.run(generate);

        run.run(Steps.packages(template, "remove", "git"));
        assertEquals(false, run.run(Steps.generate(template, "reuse", true)).get("reused"));
    }

    @Test
    public void seventeenImagesOfOneTemplateAreAllReused() throws Exception {
        List<List<String>> returned = new ArrayList<>();
        for (int day = 0; day < 3; day++) {
            TestRun build = rig.newBuild();
            String template = build.id("templateId", Steps.create());
            List<String> images = new ArrayList<>();
            for (int disk = 1; disk <= 17; disk++) {
                images.add(build.id("imageId", Steps.generate(template, "diskSize", disk + "GB", "reuse", true)));
            }
            build.pass();
            returned.add(images);
            rig.clock.elapse(Duration.ofDays(1));
        }
        assertEquals(17, rig.server().generations());
        assertEquals(List.of(returned.get(0), returned.get(0)), returned.subList(1, 3));
    }

    @Test
    public void anEarlierBuildsImageIsReusedUnderItsOwnTemplate() throws Exception {
        TestRun first = rig.newBuild();
        String holder = first.id("templateId", Steps.create());
        String image = first.id("imageId", Steps.generate(holder));
        rig.clock.elapse(Duration.ofDays(2));

        TestRun second = rig.newBuild();
        String own = second.id("templateId", Steps.create());
        Map<String, Object> result = second.run(Steps.generate(own, "reuse", true));
        assertNotEquals(holder, own);
        assertEquals(List.of(holder, image), List.of(result.get("templateId"), result.get("imageId")));
        assertEquals(List.of("shop #" + second.run()), first.holds().otherHolders(Kind.IMAGE, image));
        assertEquals(List.of(), first.holds().otherHolders(Kind.TEMPLATE, holder));
        assertEquals(image, second.id("imageId", Steps.publish(image)));
    }

    @Test
    public void handingOutTheSameImageOfAnUntouchedTemplateWritesNothing() throws Exception {
        String template = rig.template();
        rig.newRun().run(Steps.generate(template));
        int writes = rig.writes();
        rig.newRun().run(Steps.generate(template, "reuse", true));
        assertEquals(writes, rig.writes());
    }

    private void assertNewAndThenReused(String what, Job job) throws Exception {
        int generations = rig.server().generations();
        String image = build(job);
        assertEquals(what, generations + 1, rig.server().generations());
        assertEquals(what, image, build(job));
        assertEquals(what, generations + 1, rig.server().generations());
    }

    private static Job change(String step, Object... pairs) {
        Function<String, List<?>> of = name -> name.equals(step) ? List.of(pairs) : List.of();
        return new Job(of.apply("create"), of.apply("packages"), of.apply("upload"), of.apply("generate"), "");
    }

    private String build(Job job) throws Exception {
        TestRun run = rig.newRun();
        run.credential = job.rootPassword().isEmpty() ? null : new Credential("", job.rootPassword(), "");
        String template = run.id("templateId", Steps.create(job.create().toArray()));
        run.run(Steps.packages(template, after(job.packages(), "packages", "nginx")));
        run.run(Steps.upload(template, job.upload().toArray()));
        return run.id(
                "imageId", Steps.generate(template, after(job.generate(), "format", "OVF or OVA", "reuse", true)));
    }

    private static Object[] after(List<?> changes, Object... usual) {
        return Stream.concat(Stream.of(usual), changes.stream()).toArray();
    }
}
