package io.jenkins.plugins.uforge.engine.faults;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import io.jenkins.plugins.uforge.engine.client.Auth;
import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Snapshots;
import io.jenkins.plugins.uforge.engine.rig.Agent;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.workflow.template.CreateTemplate;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.Rule;
import org.junit.Test;

/** No secret reaches a log, an error, a record, saved state or an agent. */
public class SecretsTest {
    private static final String OWN_SECRET = "my p@ss/w0rd&";

    @Rule
    public final Rig rig = new Rig();

    private final StringBuilder kept = new StringBuilder();

    @Test
    public void notWhileEveryOperationSucceeds() throws Exception {
        for (Scenario scenario : Scenario.chosen()) {
            new Play(rig, scenario, Route.DIRECT).firstSteps(scenario.steps.size(), (step, operation, run) -> {
                if (run.credential != null || operation instanceof CreateTemplate) {
                    run.credential = new Credential("ci", OWN_SECRET, "");
                }
                for (Next next = Next.NOW; !next.done(); rig.clock.elapse(next.delay())) {
                    next = operation.tick(run);
                    kept.append(new String(Snapshots.of(operation), ISO_8859_1));
                }
                kept.append(run.log)
                        .append(run.activities)
                        .append(run.inventories)
                        .append(rig.server().templates().stream()
                                .map(TemplateView::description)
                                .toList());
                return operation.result();
            });
        }
        assertThat(kept.toString(), containsString("keystoneProject"));
        assertClean();
    }

    @Test
    public void notWhenTheServerQuotesARequestBack() throws Exception {
        TestRun run = rig.newRun();
        String image = run.id("imageId", Steps.generate(rig.template()));
        refuse(run, Steps.publish(image), "POST", Simulator.CLOUD_SECRET);
        run.credential = new Credential("ci", "\uFEFF" + OWN_SECRET + "\r\n", "secret.txt");
        refuse(run, Steps.account(), "POST", OWN_SECRET);
        run = rig.newRun();
        run.credential = new Credential("", OWN_SECRET, "");
        refuse(run, Steps.create("version", 2), "PUT", URLEncoder.encode(OWN_SECRET, UTF_8));
        refuse(
                run,
                Steps.create(),
                "GET",
                "x?apiKey=k&signature=c2lnbmVk%3D&downloadId=" + Simulator.DOWNLOAD_KEY_PREFIX + " "
                        + Simulator.SECRET_KEY);
        assertClean();
    }

    @Test
    public void anAgentGetsOneSignedUrlOrElseOnlyBytes() throws Exception {
        Connection key = rig.connection(Route.DIRECT);
        Auth password = new Auth.Password(Simulator.LOGIN, Simulator.PASSWORD);
        assertEquals(0, transfer(key).relayedStreams);
        assertThat(kept.toString(), containsString("signature="));
        assertThat(kept.toString(), not(containsString(Simulator.SECRET_KEY)));

        kept.setLength(0);
        assertEquals(2, transfer(new Connection(key.base(), key.auth(), "", Route.DIRECT, true)).relayedStreams);
        assertEquals(2, transfer(new Connection(key.base(), password, "", Route.DIRECT, false)).relayedStreams);
        assertThat(kept.toString(), allOf(not(containsString("signature=")), not(containsString("Basic "))));
        assertClean();
    }

    private Agent transfer(Connection connection) throws Exception {
        TestRun run = rig.newRun("job:shop", connection);
        Agent agent = new Agent(rig);
        run.workspace = agent;
        rig.file("out/a", run.run());
        String template = run.id("templateId", Steps.create());
        run.run(Steps.upload(template));
        run.run(Steps.download(run.id("imageId", Steps.generate(template, "compress", true))));
        kept.append(agent.received.toString(ISO_8859_1));
        return agent;
    }

    private void refuse(TestRun run, Operation operation, String method, String quoted) throws IOException {
        String error =
                "<u:uforgeError xmlns:u='http://www.usharesoft.com/uforge'><localizedErrorMsg><message>Bad value "
                        + quoted.replace("&", "&amp;") + "</message></localizedErrorMsg></u:uforgeError>";
        rig.server().inject(Fault.reply(400, Map.of(), error), method, ".*", 1);
        String message = run.failure(operation);
        assertThat(message, stringContainsInOrder("Bad value ", "****"));
        kept.append(message).append(new String(Snapshots.of(operation), ISO_8859_1));
    }

    private void assertClean() {
        for (String secret : List.of(
                OWN_SECRET,
                URLEncoder.encode(OWN_SECRET, UTF_8),
                Simulator.SECRET_KEY,
                Simulator.PASSWORD,
                Simulator.CLOUD_SECRET,
                Simulator.DOWNLOAD_KEY_PREFIX)) {
            assertFalse(secret, kept.toString().contains(secret));
        }
        assertFalse(Pattern.compile("signature=[^*]").matcher(kept).find());
    }
}
