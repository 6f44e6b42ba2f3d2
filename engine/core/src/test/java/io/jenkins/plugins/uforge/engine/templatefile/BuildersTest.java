package io.jenkins.plugins.uforge.engine.templatefile;

import static io.jenkins.plugins.uforge.engine.templatefile.Samples.STACK;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.THREE_BUILDERS;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.build;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.column;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.PublicationView;
import java.util.List;
import java.util.Map;
import org.junit.Rule;
import org.junit.Test;

/** Which builders run, what they share, and what a second run takes up. */
public class BuildersTest {
    private static final String FILE = STACK + THREE_BUILDERS;
    private static final String TWO_REGIONS = STACK
            + """
            builders:
            - {type: Amazon AWS, installation: {diskSize: 8GB}, account: {name: demo-aws}, region: eu-west-1}
            - {type: aws, installation: {diskSize: 8192}, account: {name: demo-aws}, region: us-east-1}
            """;

    @Rule
    public final Rig rig = new Rig();

    @Test
    public void afterAFailureTheErrorListsWhatWasMadeAndReuseDoesOnlyTheRest() throws Exception {
        rig.server().failNextGeneration("Docker", "No space left");
        String error = rig.newRun().failure(build(rig, FILE));
        PublicationView published = rig.server().published().get(0);
        assertThat(
                error,
                allOf(
                        containsString("'Amazon AWS' (line 8): image " + published.imageId() + ", publication "
                                + published.id() + " to 'demo-aws', region eu-west-1, with the cloud ID "
                                + published.cloudId()),
                        containsString("'VirtualBox' (line 12): image "
                                + rig.server().images().get(2).id())));

        Map<String, Object> result = run(FILE, "reuse", true);

        assertEquals(List.of(false, true, true), column(result, "images", "reused"));
        assertEquals(List.of(published.id()), column(result, "publications", "publishId"));
        assertPaidFor(4, 1);
    }

    @Test
    public void buildersWaitForEachOtherWithoutAWord() throws Exception {
        TestRun run = rig.newRun();
        assertEquals(
                List.of("region eu-west-1", "region us-east-1"),
                column(run.run(build(rig, TWO_REGIONS)), "publications", "location"));
        assertThat(run.log, not(hasItem(containsString("lock"))));
    }

    @Test
    public void aFailedPublicationIsMadeAgainFromTheSameImage() throws Exception {
        rig.server().failNextPublication("Region is full");
        rig.newRun().failure(build(rig, TWO_REGIONS));
        run(TWO_REGIONS, "reuse", true, "ifExists", "replace");

        assertPaidFor(1, 3);
    }

    @Test
    public void reuseNoticesAChangedBuilderAndAChangedStack() throws Exception {
        run(TWO_REGIONS, "reuse", true);
        run(TWO_REGIONS.replace("us-east-1", "us-west-2"), "reuse", true);
        assertPaidFor(1, 3);

        run(TWO_REGIONS.replace("Minimal", "Server"), "reuse", true, "ifExists", "replace");
        assertPaidFor(2, 5);
    }

    @Test
    public void withoutReuseEverythingIsMadeAgain() throws Exception {
        run(TWO_REGIONS);
        run(TWO_REGIONS);

        assertPaidFor(2, 4);
    }

    @Test
    public void twoRegionsShareOneGenerationAndPublishSideBySide() throws Exception {
        TestRun run = rig.newRun();
        Operation build = build(rig, TWO_REGIONS);
        run.tickUntil(build, () -> rig.server().publications() == 2);
        assertEquals(
                List.of("RUNNING eu-west-1", "RUNNING us-east-1"),
                rig.server().published().stream()
                        .map(it -> it.state() + " " + it.settings().get("region"))
                        .sorted()
                        .toList());

        String image = rig.server().images().get(0).id();
        assertEquals(List.of(image, image), column(run.run(build), "images", "imageId"));
        assertPaidFor(1, 2);
    }

    @Test
    public void aSharedGenerationThatFailsIsNotTriedForEachRegion() throws Exception {
        rig.server().failNextGeneration("No space left");

        assertThat(
                rig.newRun().failure(build(rig, TWO_REGIONS)),
                allOf(containsString("2 of 2 builders"), containsString("the builder on line 6, which failed")));
        assertPaidFor(1, 0);
    }

    @Test
    public void anotherDiskSizeIsAnotherImageAndARepeatedBuilderIsNot() throws Exception {
        run(TWO_REGIONS.replace("8192", "9000"));
        assertPaidFor(2, 2);

        run(TWO_REGIONS.replace("us-east-1", "eu-west-1"));
        assertPaidFor(3, 3);
    }

    @Test
    public void onlyAndExceptChooseByTypeOrPosition() throws Exception {
        assertEquals(List.of("Docker", "VirtualBox"), formats("only", List.of("vbox", "1")));
        assertEquals(List.of("Amazon AWS"), formats("only", "amazon aws"));
        assertEquals(List.of("Docker"), formats("except", "Amazon, 3"));
        assertEquals(List.of("VirtualBox"), formats("only", "2,3", "except", "ami"));
    }

    @Test
    public void aChoiceThatFitsNoBuilderListsThem() throws Exception {
        String builders = "The builders are: 1 'Docker', 2 'Amazon AWS', 3 'VirtualBox'.";

        assertThat(rig.refusal(build(rig, FILE, "except", "Dokcer")), endsWith(builders));
        assertThat(rig.refusal(build(rig, FILE, "only", "4")), endsWith(builders));
        assertThat(rig.refusal(build(rig, FILE, "except", "1,2,3")), startsWith("'except' leaves no builder"));
    }

    @Test
    public void aNameChoosesItsBuilderEvenIfItIsAlsoAType() throws Exception {
        String named = TWO_REGIONS
                .replace("{type: Amazon AWS,", "{name: Europe, type: Amazon AWS,")
                .replace("{type: aws,", "{name: aws, type: aws,");

        run(named, "only", "europe");
        run(named, "except", "Europe");
        run(named, "only", "aws");

        assertEquals(
                List.of("eu-west-1", "us-east-1", "us-east-1"),
                rig.server().published().stream()
                        .map(it -> it.settings().get("region"))
                        .toList());
        assertThat(
                rig.refusal(build(rig, named, "only", "Eurpoe")), endsWith("1 'Europe' (Amazon AWS), 2 'aws' (aws)."));
    }

    @Test
    public void aNameThatCouldNotBeChosenIsRefusedWithItsLine() throws Exception {
        Map<String, String> faults = Map.of(
                "EU", "is also the name of the builder on line 6", "1", "position", "'a, b'", "comma", "[a]", "'name'");
        for (Map.Entry<String, String> fault : faults.entrySet()) {
            String file =
                    STACK + "builders:\n- {name: eu, type: VirtualBox}\n- {name: " + fault.getKey() + ", type: KVM}\n";

            assertThat(rig.refusal(build(rig, file)), allOf(containsString("7"), containsString(fault.getValue())));
        }
    }

    @Test
    public void aBuilderThatIsLeftOutMayBeWrong() throws Exception {
        run(FILE.replace("demo-aws", "unknown"), "only", "VirtualBox");

        assertPaidFor(1, 0);
    }

    private List<Object> formats(Object... choice) throws Exception {
        return column(run(FILE, choice), "images", "format");
    }

    private Map<String, Object> run(String text, Object... more) throws Exception {
        return rig.newRun().run(build(rig, text, more));
    }

    private void assertPaidFor(int generations, int publications) {
        assertEquals(
                List.of(generations, publications),
                List.of(rig.server().generations(), rig.server().publications()));
    }
}
