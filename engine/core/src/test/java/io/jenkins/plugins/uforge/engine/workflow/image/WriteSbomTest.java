package io.jenkins.plugins.uforge.engine.workflow.image;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.operation.Inventory;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Agent;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.cyclonedx.Version;
import org.cyclonedx.model.Component;
import org.cyclonedx.parsers.JsonParser;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

public class WriteSbomTest {
    @Rule
    public final Rig rig = new Rig();

    private TestRun build;
    private String template;
    private String image;

    @Before
    public void generate() throws Exception {
        rig.file("out/index.html", "home");
        rig.file("out/help/index.html", "help");
        build = rig.newRun();
        template = build.id("templateId", Steps.create());
        build.run(Steps.packages(template, "packages", "nginx"));
        build.run(Steps.upload(template));
        image = build.id("imageId", Steps.generate(template));
    }

    @Test
    public void theBuildAndALaterRunWriteTheSameValidDocument() throws Exception {
        Map<String, Object> own = build.run(write("reports/"));
        Map<String, Object> later = rig.newRun().run(write("later.json"));

        assertEquals("reports/image-" + image + ".cdx.json", own.get("path"));
        assertEquals(2, own.get("files"));
        assertThat(components(own), hasItems("centos", "nginx", "/opt/app/index.html", "/opt/app/help/index.html"));
        assertEquals(components(own), components(later));
    }

    @Test
    public void softwareThatCameAfterTheImageIsNeverListed() throws Exception {
        rig.file("out/new.txt", "new");
        build.run(Steps.upload(template));

        TestRun later = rig.newRun();
        assertThat(components(later.run(write(""))), not(hasItem("/opt/app/new.txt")));
        assertThat(later.log, hasItem(containsString("The SBOM lists no uploaded files")));
        assertThat(components(build.run(write(""))), not(hasItem("/opt/app/new.txt")));
    }

    @Test
    public void nothingIsWrittenOutsideTheWorkspaceOrWithoutPackages() throws Exception {
        assertThat(build.failure(write("../sbom.json")), containsString("outside the workspace"));

        build.inventories.put(image, new Inventory("CentOS", "7", List.of(), List.of()));
        assertThat(build.failure(write("sbom.json")), containsString("lists no packages"));
        assertEquals(List.of("out"), rig.files());
    }

    @Test
    public void aWriteThatFailsLeavesNoPartOfTheFile() throws Exception {
        Agent agent = new Agent(rig);
        agent.losesWrites = true;
        build.workspace = agent;
        assertThat(build.failure(write("sbom.json")), containsString("The workspace holds 0 of"));
        assertEquals(List.of("out"), rig.files());
    }

    @Test
    public void theImageIsHeldSoThatACleanupSparesIt() throws Exception {
        TestRun scan = rig.newBuild();
        scan.run(write(""));
        rig.newBuild().run(Steps.cleanup(0));
        assertThat(rig.server().images(), hasSize(1));

        scan.end();
        rig.newRun().run(Steps.cleanup(0));
        assertThat(rig.server().images(), empty());
    }

    @Test
    public void aDeletionThatIsUnderWayIsAwaitedAndThenNamed() throws Exception {
        TestRun cleaning = rig.newRun();
        Operation cleanup = Steps.cleanup(0);
        rig.server().clearRequests();
        cleaning.tickUntil(cleanup, () -> rig.server().count("GET", ".*/appliances/\\d+/mysoftware") > 0);
        TestRun scan = rig.newBuild();
        Operation write = write("");
        assertEquals(Next.AWAIT_LOCK, write.tick(scan));

        cleaning.run(cleanup);
        assertThat(scan.failure(write), containsString(image));
        assertEquals(List.of("out"), rig.files());
    }

    private WriteSbom write(String path) throws Exception {
        return new WriteSbom(Rig.given("imageId", image, "path", path));
    }

    private List<String> components(Map<String, Object> result) throws Exception {
        byte[] json = Files.readAllBytes(rig.workspace().resolve((String) result.get("path")));
        assertEquals(List.of(), new JsonParser().validate(json, Version.VERSION_15));
        return new JsonParser()
                .parse(json).getComponents().stream().map(Component::getName).toList();
    }
}
