package io.jenkins.plugins.uforge.bench;

import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.execution.Clock;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.SoftwareView;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import io.jenkins.plugins.uforge.testkit.SkippingClock;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jenkinsci.plugins.workflow.flow.FlowDurabilityHint;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.jenkinsci.plugins.workflow.job.properties.DurabilityHintJobProperty;
import org.junit.Rule;
import org.junit.Test;
import org.jvnet.hudson.test.JenkinsRule;

/** Whether a job grows dearer with age. {@code -Dbench.shrink=10} stops at a tenth of the builds. */
public class OldJobBench {
    private static final int EARLY = 10;
    private static final int LATE = 1_000 / Integer.getInteger("bench.shrink", 1);

    @Rule
    public final JenkinsRule jenkins = new JenkinsRule();

    private record Cost(Map<String, Long> requests, int longestMarker, int templates, int components, int images) {
        static Cost of(Simulator server) {
            return new Cost(
                    server.requests().stream()
                            .collect(Collectors.groupingBy(
                                    it -> it.method() + " " + it.path().replaceAll("\\d+", "N"),
                                    TreeMap::new,
                                    Collectors.counting())),
                    Stream.concat(
                                    server.templates().stream().map(TemplateView::description),
                                    server.software().stream().map(SoftwareView::description))
                            .mapToInt(String::length)
                            .max()
                            .orElseThrow(),
                    server.templates().size(),
                    server.software().size(),
                    server.images().size());
        }

        @Override
        public String toString() {
            return Report.format(
                    "%d requests, and markers of up to %d characters; leaves %d templates, %d components and %d images",
                    requests.values().stream().mapToLong(Long::longValue).sum(),
                    longestMarker,
                    templates,
                    components,
                    images);
        }
    }

    @Test
    public void aLateBuildAgainstAnEarlyOne() throws Exception {
        SkippingClock clock = SkippingClock.forBuilds();
        Clock.use(clock);
        try (Simulator server = Simulator.builder()
                .clock(clock)
                .jobDuration(Duration.ZERO)
                .packageCount(10)
                .start()) {
            Setup.only(server.url());
            WorkflowJob job = Setup.pipeline(Setup.CREATE
                    + "node { writeFile file: 'a.txt', text: BUILD_NUMBER\n"
                    + "uforgeUploadSoftware name: 'site', files: 'a.txt' }\n"
                    + Setup.GENERATE
                    + "uforgeCleanup name: 'shop', keep: 1, keepImages: 3");
            job.addProperty(new DurabilityHintJobProperty(FlowDurabilityHint.PERFORMANCE_OPTIMIZED));

            Cost early = buildUpTo(EARLY, job, server);
            Cost late = buildUpTo(LATE, job, server);

            Report.row(
                    Report.format("A job's %,dth build, with new content and clean-up each time", LATE),
                    late.toString(),
                    "Its " + EARLY + "th: " + early);
            assertEquals(early.requests(), late.requests());
        }
    }

    private Cost buildUpTo(int number, WorkflowJob job, Simulator server) throws Exception {
        while (job.getNextBuildNumber() <= number) {
            server.clearRequests();
            var scheduled = job.scheduleBuild2(0);
            // Jenkins would wait a tenth of a second before it looked at the queue.
            jenkins.jenkins.getQueue().maintain();
            WorkflowRun run = jenkins.assertBuildStatusSuccess(scheduled);
            // The note that the template is good comes after the result.
            while (run.isLogUpdated()) {
                Thread.sleep(1);
            }
        }
        server.templates().forEach(template -> System.out.println("Marker: " + template.description()));
        return Cost.of(server);
    }
}
