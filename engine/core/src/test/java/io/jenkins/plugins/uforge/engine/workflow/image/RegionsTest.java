package io.jenkins.plugins.uforge.engine.workflow.image;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.hasItem;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Quirk;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;

/** One image that is published to several regions. */
public class RegionsTest {
    private static final List<String> REGIONS = List.of("eu-west-2", "us-east-1");

    @Rule
    public final Rig rig = new Rig();

    private final List<Map<String, Object>> results = new ArrayList<>();
    private TestRun publisher;

    @Test
    public void theLogTheResultTheRecordAndTheListingSayWhereEachCloudIdIs() throws Exception {
        publishToEachRegion();
        TestRun finder = rig.newRun();
        List<?> found = (List<?>) finder.run(find(Map.of())).get("publications");
        List<Map<String, String>> rows = new ImageListing(rig.newRun(), "", "").publications();

        for (int i = 0; i < REGIONS.size(); i++) {
            String location = "region " + REGIONS.get(i);
            String cloudId = rig.server().published().get(i).cloudId();
            assertEquals(Map.of("region", REGIONS.get(i)), results.get(i).get("settings"));
            for (Object said : List.of(
                    results.get(i),
                    found.get(i),
                    rows.get(1 - i),
                    details(publisher, cloudId),
                    details(finder, cloudId))) {
                assertEquals(
                        List.of(location, cloudId),
                        Stream.of("location", "cloudId")
                                .map(((Map<?, ?>) said)::get)
                                .toList());
            }
            for (TestRun run : List.of(publisher, finder)) {
                assertThat(run.log, hasItem(allOf(containsString(location), containsString(cloudId))));
            }
        }
    }

    @Test
    public void aSettingNarrowsTheSearch() throws Exception {
        publishToEachRegion();
        assertEquals("", rig.newRun().id("cloudId", find(Map.of("region", " "))));
        Map<String, Object> found = rig.newRun().run(find(Map.of("Region", "US-east-1", "bucket", "ignored")));

        assertEquals(results.get(1).get("cloudId"), found.get("cloudId"));
        assertEquals("region us-east-1", found.get("location"));
        assertEquals(1, ((List<?>) found.get("publications")).size());
    }

    @Test
    public void aSettingThatNothingHasFailsWithWhatThereIs() throws Exception {
        publishToEachRegion();
        assertThat(
                rig.refusal(find(Map.of("region", "eu-west-1"))),
                endsWith("has been published with those 'settings'. Its publications went to:"
                        + " 'demo-aws', region us-east-1; 'demo-aws', region eu-west-2."));
        assertThat(rig.refusal(find(Map.of("tagName", "latest"))), containsString("with those 'settings'"));
        assertThat(
                assertThrows(UForgeException.class, () -> find(Map.of("regoin", "eu-west-2")))
                        .getMessage(),
                allOf(containsString("'regoin'"), containsString("'region'")));
    }

    @Test
    public void aServerThatDoesNotRepeatSettingsIsNamedAsTheCause() throws Exception {
        publishToEachRegion(Quirk.PUBLICATION_SETTINGS_OMITTED);
        assertEquals("region eu-west-2", results.get(0).get("location"));
        assertThat(rig.refusal(find(Map.of("region", "eu-west-2"))), containsString("The server does not show"));
    }

    private void publishToEachRegion(Quirk... quirks) throws Exception {
        rig.start(server -> server.jobDuration(Duration.ZERO).packageCount(1).quirks(quirks));
        publisher = rig.newRun();
        String image = publisher.id("imageId", Steps.generate(rig.template(), "format", "aws", "diskSize", "8GB"));
        for (String region : REGIONS) {
            results.add(publisher.run(Steps.publish(image, "account", "demo-aws", "settings", "region=" + region)));
        }
    }

    private static Map<String, String> details(TestRun run, String cloudId) {
        return run.activities.stream()
                .map(Activity::details)
                .filter(it -> cloudId.equals(it.get("cloudId")))
                .findFirst()
                .orElseThrow();
    }

    private static Operation find(Map<String, String> settings) throws UForgeException {
        return new FindImage(Rig.given("name", "shop", "version", "1.0", "settings", settings));
    }
}
