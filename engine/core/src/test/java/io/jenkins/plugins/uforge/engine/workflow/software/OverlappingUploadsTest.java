package io.jenkins.plugins.uforge.engine.workflow.software;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.StoredComponent;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.SoftwareView;
import java.util.List;
import java.util.Map;
import org.junit.Test;

public class OverlappingUploadsTest extends UploadCase {
    @Test
    public void eachBuildGetsItsOwnContentUnderOneVersion() throws Exception {
        for (boolean overwrite : List.of(false, true)) {
            rig.reset();
            serverWith();
            TestRun first = build("one", overwrite);
            String firstTemplate = template;
            build("two", overwrite);
            assertThat(run.log, hasItem(containsString("since 1 held something else")));
            assertEquals("two", text());
            run = first;
            template = firstTemplate;
            assertEquals("one", text());
        }
    }

    @Test
    public void contentThatIsBesideItsVersionIsNotSentOrGeneratedAgain() throws Exception {
        TestRun first = build("one", false);
        TestRun second = build("two", false);
        second.run(Steps.generate(template, "reuse", true));
        first.end();
        second.end();
        long sent = rig.server().uploadedBytes();

        build("two", false);
        assertEquals(sent, rig.server().uploadedBytes());
        assertEquals(true, run.run(Steps.generate(template, "reuse", true)).get("reused"));
        run.end();

        build("three", false);
        assertEquals("three", text());
        assertThat(versions(), contains(equalTo("1"), startsWith("1-h1-"), startsWith("1-h1-")));
    }

    @Test
    public void anUploadHoldsUpNoOtherContentAndKeepsItsOwn() throws Exception {
        file("slow/a.txt", "slow");
        TestRun slow = rig.newRun();
        String slowTemplate = slow.id("templateId", Steps.create("name", "slow"));
        Operation upload = Steps.upload(slowTemplate, "files", "slow/*", "version", "1");
        slow.tickUntil(upload, () -> !rig.server().software().isEmpty());

        build("quick", false);
        assertEquals("quick", text());
        slow.run(upload);
        run = slow;
        template = slowTemplate;
        assertEquals("slow", text());
    }

    @Test
    public void theSoftwareOfABaseIsNeverOverwritten() throws Exception {
        String base = rig.server().colleague().addBaseTemplate("base", "1");
        rerun("name", "web", "os", "", "osVersion", "", "base", "base", "baseVersion", "1");
        file("out/agent.conf", "ours");
        upload("name", "platform-agent", "version", "1.0", "destination", "/opt/platform", "overwrite", true);
        assertEquals("ours", generate().entry("/opt/platform/agent.conf").text());
        template = base;
        assertNotEquals("ours", generate().entry("/opt/platform/agent.conf").text());
    }

    @Test
    public void aServerThatNeverDetachesServesEachBuildButNoSecondUploadOfAName() throws Exception {
        serverWith(Quirk.TEMPLATE_PUT_MERGES_SOFTWARE);
        for (String text : List.of("one", "two")) {
            build(text, false);
            assertEquals(text, text());
        }
        file("out/a.txt", "three");
        assertThat(run.failure(Steps.upload(template, "version", "1")), containsString("detaches no software"));
    }

    @Test
    public void whatWasUploadedForATemplateIsKnownAfterItIsDisplaced() throws Exception {
        file("out/a.txt", "one");
        Object displaced = upload().get("softwareId");
        upload("version", "1");
        rerun("name", "other");
        upload("name", "other");

        assertEquals(
                List.of(displaced),
                new Components(run.client())
                        .uploadedFor(new Templates(run), "shop", List.of()).stream()
                                .filter(StoredComponent::hasAutomaticVersion)
                                .map(StoredComponent::id)
                                .toList());
    }

    /** Starts a build that uploads that text as version 1, and stays running. */
    private TestRun build(String text, boolean overwrite) throws Exception {
        run = rig.newBuild();
        template = run.id("templateId", Steps.create());
        file("out/a.txt", text);
        Map<String, Object> result = upload("version", "1", "overwrite", overwrite);
        assertEquals("1", result.get("version"));
        assertTrue(run.holds.isHeldHere(Activity.Kind.SOFTWARE, (String) result.get("softwareId")));
        return run;
    }

    private String text() throws Exception {
        return generate().entry("/opt/app/a.txt").text();
    }

    private List<String> versions() {
        return rig.server().software().stream().map(SoftwareView::version).toList();
    }
}
