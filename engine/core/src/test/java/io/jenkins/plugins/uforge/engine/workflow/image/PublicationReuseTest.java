package io.jenkins.plugins.uforge.engine.workflow.image;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.JobState;
import io.jenkins.plugins.uforge.simulator.PublicationView;
import io.jenkins.plugins.uforge.simulator.Quirk;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** A publication is reused when it still stands for the same image, account and settings, and only then. */
public class PublicationReuseTest {
    @Rule
    public final Rig rig = new Rig();

    private String template;

    @Before
    public void createATemplate() throws Exception {
        rig.start(server -> server.jobDuration(Duration.ZERO).packageCount(1));
        template = rig.template();
    }

    @Test
    public void theSameSettingsInAnySpellingAreReusedAndOthersAreNot() throws Exception {
        String image = rig.newRun().id("imageId", Steps.generate(template));
        Map<String, Object> first = rig.newRun().run(Steps.publish(image));
        Map<String, Object> again = rig.newRun()
                .run(Steps.publish(
                        image,
                        "reuse",
                        true,
                        "account",
                        "Demo-OpenStack",
                        "settings",
                        "KEYSTONEPROJECT=web\npublicImage=no\ndisplayName= shop\nkeystoneDomain=default"));
        assertEquals(List.of(false, true), List.of(first.remove("reused"), again.remove("reused")));
        assertEquals(Steps.OPENSTACK_SETTINGS, first.remove("settings"));
        assertEquals("false", ((Map<?, ?>) again.remove("settings")).get("publicImage"));
        assertEquals(first, again);

        String other = "displayName=shop\nkeystoneDomain=default\nkeystoneProject=web\npublicImage=true";
        assertFalse(isReused(Steps.publish(image, "reuse", true, "settings", other)));
        assertFalse(isReused(Steps.publish(rig.newRun().id("imageId", Steps.generate(template)), "reuse", true)));
        assertFalse(isReused(Steps.publish(image)));
        assertEquals(4, rig.server().publications());
    }

    @Test
    public void aFailedOneIsNotReused() throws Exception {
        String image = rig.newRun().id("imageId", Steps.generate(template));
        rig.server().failNextPublication("No room");
        rig.newRun().failure(Steps.publish(image, "reuse", true));
        assertFalse(isReused(Steps.publish(image, "reuse", true)));
    }

    @Test
    public void withoutAnEchoOnlyOurOwnNoteCounts() throws Exception {
        rig.start(server -> server.jobDuration(Duration.ZERO).quirks(Quirk.PUBLICATION_SETTINGS_OMITTED));
        template = rig.template();
        String image = rig.newRun().id("imageId", Steps.generate(template));
        rig.newRun().run(Steps.publish(image));
        assertTrue(isReused(Steps.publish(image, "reuse", true)));
        forgetNotes();
        assertFalse(isReused(Steps.publish(image, "reuse", true)));
    }

    @Test
    public void withoutANoteTheEchoCounts() throws Exception {
        String image = rig.newRun().id("imageId", Steps.generate(template));
        rig.newRun().run(Steps.publish(image));
        forgetNotes();
        assertTrue(isReused(Steps.publish(image, "reuse", true)));
    }

    @Test
    public void aTagThatAnotherImageHasTakenIsPublishedAgain() throws Exception {
        String old = container(template);
        rig.newRun().run(push(old, "latest"));
        String newer = container(rig.template("name", "other"));
        rig.newRun().run(push(newer, "edge"));
        assertTrue(isReused(push(old, "latest")));

        rig.newRun().run(push(newer, "latest"));
        assertFalse(isReused(push(old, "latest")));
        assertTrue(isReused(push(old, "latest")));
        assertFalse(isReused(push(newer, "latest")));
    }

    @Test
    public void soIsOneThatWasTakenByAnImageThatIsGone() throws Exception {
        String old = container(template);
        rig.newRun().run(push(old, "latest"));
        String newer = container(template);
        rig.newRun().run(push(newer, "latest"));
        UForgeClient client = rig.newRun().client();
        client.delete(client.user("appliances", template, "images", newer));
        assertFalse(isReused(push(old, "latest")));
    }

    @Test
    public void anAccountThatNowLeadsElsewhereIsAnotherTarget() throws Exception {
        String image = container(template);
        for (String registry : List.of("https://one.invalid", "https://two.invalid")) {
            TestRun run = rig.newRun();
            run.credential = new Credential("ci", "s3cret-value", "");
            run.run(Steps.account("platform", "Docker", "settings", "endpointUrl=" + registry, "overwrite", true));
            assertFalse(isReused(push(image, "1", "account", "cloud")));
        }
    }

    @Test
    public void aRunningOneIsJoinedAndNeverCancelled() throws Exception {
        String image = rig.newRun().id("imageId", Steps.generate(template));
        rig.server().holdJobs();
        Operation first = polling(Steps.publish(image));

        assertEquals(
                "The job was not cancelled, since another run started it.",
                polling(Steps.publish(image, "reuse", true)).abandon(rig.newRun(), State.CANCELLED));
        assertThat(
                rig.newRun().failure(Steps.publish(image, "reuse", true, "timeoutMinutes", 1)),
                allOf(startsWith("Timed out"), containsString("not cancelled")));
        Operation joiner = polling(Steps.publish(image, "reuse", true));
        assertEquals(0, rig.server().count("DELETE", ".*"));

        rig.server().releaseJobs();
        assertEquals(rig.newRun().id("publishId", first), rig.newRun().id("publishId", joiner));
        assertEquals(
                List.of(true, 1),
                List.of(joiner.result().get("reused"), rig.server().publications()));
    }

    @Test
    public void whoeverJoinedPublishesItselfIfTheFirstIsAborted() throws Exception {
        String image = rig.newRun().id("imageId", Steps.generate(template));
        rig.server().holdJobs();
        Operation first = polling(Steps.publish(image));
        Operation joiner = polling(Steps.publish(image, "reuse", true));
        first.abandon(rig.newRun(), State.CANCELLED);
        rig.server().releaseJobs();

        assertFalse(isReused(joiner));
        assertEquals(
                List.of(JobState.CANCELLED, JobState.COMPLETE),
                rig.server().published().stream().map(PublicationView::state).toList());
    }

    private Operation polling(Operation operation) throws Exception {
        int polls = rig.server().count("GET", ".*/pimages/.*/status");
        rig.newRun().tickUntil(operation, () -> rig.server().count("GET", ".*/pimages/.*/status") > polls);
        return operation;
    }

    private void forgetNotes() throws Exception {
        Templates templates = new Templates(rig.newRun());
        StoredTemplate stored = templates.get(template);
        templates.mark(stored, stored.marker().with(Marker.PUBLISHED, List.of()));
    }

    private boolean isReused(Operation publication) throws Exception {
        int before = rig.server().publications();
        boolean reused = (Boolean) rig.newRun().run(publication).get("reused");
        assertEquals(before + (reused ? 0 : 1), rig.server().publications());
        return reused;
    }

    private String container(String templateId) throws Exception {
        return rig.newRun().id("imageId", Steps.generate(templateId, "format", "Docker", "entrypoint", "sh"));
    }

    private static Operation push(String image, String tag, Object... more) throws Exception {
        Stream<Object> usual = Stream.of(
                "reuse",
                true,
                "account",
                "demo-docker",
                "settings",
                "namespace=acme\nrepositoryName=shop\ntagName=" + tag);
        return Steps.publish(image, Stream.concat(usual, Stream.of(more)).toArray());
    }
}
