package io.jenkins.plugins.uforge.rig;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.anyOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.execution.PendingWrites;
import io.jenkins.plugins.uforge.simulator.Exchange;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import jenkins.model.Jenkins;
import org.jenkinsci.plugins.workflow.cps.CpsFlowDefinition;
import org.jenkinsci.plugins.workflow.flow.FlowDurabilityHint;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.jenkinsci.plugins.workflow.job.properties.DurabilityHintJobProperty;
import org.jvnet.hudson.test.JenkinsRule;

/**
 * The same job once for each of its requests, each with a server that acts on that request and then withholds the
 * reply. One restart then catches the job at every point.
 */
public final class Interruptions {
    public static final String STEPS = """
            uforgeCreateTemplate name: 'shop', version: '1.0', os: 'CentOS', osVersion: '7', url: URL, credentialsId: 'unlisted-key'
            uforgeAddPackages packages: 'nginx'
            node {
                writeFile file: 'a.txt', text: 'a'
                uforgeUploadSoftware name: 'site', files: 'a.txt'
            }
            """ + Setup.GENERATE + Setup.PUBLISH;

    public static final String TEMPLATE_FILE = """
            node {
                writeFile file: 'a.txt', text: 'a'
                writeFile file: 't.yml', text: '''
            stack:
              name: shop
              version: 1.0
              os: {name: CentOS, version: 7, arch: x86_64, profile: Minimal, pkgs: [{name: nginx}]}
              bundles: [{name: site, version: 1, files: [{name: a.txt, source: a.txt}]}]
            builders:
              - {type: Oracle Cloud, account: {name: demo-oracle}, displayName: shop, computeEndPoint: compute.example.com}
            '''
                uforgeBuild file: 't.yml', url: URL, credentialsId: 'unlisted-key'
                def image = uforgeDownloadImage path: 'image.bin'
                assert image.size > 0 && fileExists('image.bin')
            }
            uforgeCleanup name: 'shop', keep: 1, url: URL, credentialsId: 'unlisted-key'
            """;

    private final Servers servers;
    private final Map<String, Simulator> byJob = new LinkedHashMap<>();
    private final ArrayList<Case> cases = new ArrayList<>();

    /** One build. It travels to the controller's process. */
    public record Case(String job, String script, FlowDurabilityHint durability) implements Serializable {}

    public Interruptions(Servers servers) {
        this.servers = servers;
    }

    public static String script(String body, Simulator server) {
        return body.replace("URL", "'" + server.url() + "'")
                + "echo \"ids: ${env.UFORGE_IMAGE_ID} ${env.UFORGE_CLOUD_ID}\"";
    }

    /** @param requests those of an undisturbed run */
    public void add(String body, List<Exchange> requests, Predicate<Exchange> chosen, FlowDurabilityHint durability) {
        for (int i = 0; i < requests.size(); i++) {
            if (chosen.test(requests.get(i))) {
                Simulator server = servers.start();
                server.injectAt(Fault.STALL_AFTER, i + 1);
                String job = "case-" + cases.size() + "-" + requests.get(i).method()
                        + requests.get(i).path().replaceAll("\\W+", "-");
                byJob.put(job, server);
                cases.add(new Case(job, script(body, server), durability));
            }
        }
    }

    public ArrayList<Case> cases() {
        return cases;
    }

    public void awaitAllStalled() {
        Setup.waitUntil(() -> byJob.values().stream().allMatch(server -> server.faultsFired() == 1));
    }

    public void endStalls() {
        byJob.values().forEach(Simulator::clearFaults);
    }

    /** Runs in the controller. */
    public static void start(List<Case> cases) throws Exception {
        Jenkins.get().setNumExecutors(cases.size());
        for (Case each : cases) {
            WorkflowJob job = Jenkins.get().createProject(WorkflowJob.class, each.job());
            job.setDefinition(new CpsFlowDefinition(each.script(), true));
            job.addProperty(new DurabilityHintJobProperty(each.durability()));
            job.scheduleBuild2(0);
        }
    }

    /** Runs in the controller. */
    public static HashMap<String, String> finish(List<Case> cases) throws Exception {
        HashMap<String, String> logs = new HashMap<>();
        for (Case each : cases) {
            WorkflowRun run = Jenkins.get()
                    .getItemByFullName(each.job(), WorkflowJob.class)
                    .getBuildByNumber(1);
            Setup.waitUntil(run, () -> !run.isLogUpdated());
            logs.put(each.job(), JenkinsRule.getLog(run) + "Result: " + run.getResult());
        }
        PendingWrites.get().writeAll();
        return logs;
    }

    public void assertEachRanOnce(Map<String, String> logs) {
        assertThat(cases.size(), greaterThan(20));
        byJob.forEach((job, server) -> {
            String context = job + "\n" + logs.get(job);
            assertThat(
                    job,
                    logs.get(job),
                    anyOf(
                            stringContainsInOrder("Resuming build", "Finished: SUCCESS"),
                            // The last requests come after the Pipeline's end.
                            allOf(
                                    not(containsString("Resuming build")),
                                    stringContainsInOrder("End of Pipeline", "Result: SUCCESS"))));
            Setup.waitUntil(() -> server.templates().get(0).description().contains(" ready=good"));
            assertEquals(
                    context,
                    List.of(1, 1, 1, 1),
                    List.of(
                            server.templates().size(),
                            server.software().size(),
                            server.generations(),
                            server.publications()));
            assertThat(context, server.templates().get(0).packages(), hasItem("nginx"));
            assertThat(context, server.images().get(0).software(), hasSize(1));
            assertEquals(context, 0, server.count("DELETE", ".*/(status|cancel)"));
            assertThat(
                    job,
                    logs.get(job),
                    containsString("ids: " + server.images().get(0).id() + " "
                            + server.published().get(0).cloudId()));
        });
        System.out.println(cases.size() + " interrupted builds each ran once");
    }
}
