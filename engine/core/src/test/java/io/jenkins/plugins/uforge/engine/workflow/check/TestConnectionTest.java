package io.jenkins.plugins.uforge.engine.workflow.check;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Auth;
import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.net.URI;
import org.junit.Rule;
import org.junit.Test;

public class TestConnectionTest {
    @Rule
    public final Rig rig = new Rig();

    @Test
    public void namesTheUserVersionQuotasAndMissingEntitlements() throws Exception {
        UForgeClient client = rig.newRun().client();
        assertEquals(
                "Connected as guest to UForge 3.8.13. Quotas: no limits.",
                ConnectionTest.run(client).summary());
        rig.server().quota("generation", 10);
        rig.server().revokeEntitlement("image_publish");
        assertThat(
                ConnectionTest.run(client).summary(),
                endsWith("Quotas: generation: 0 of 10 used, never renews. Missing entitlements: image_publish."));
    }

    @Test
    public void aWrongKeyIsNotLetOffByThePublicStatus() {
        Auth wrong = new Auth.ApiKey(Simulator.LOGIN, Simulator.PUBLIC_KEY, "wrong");
        UForgeClient client = new UForgeClient(
                new Connection(URI.create(rig.server().url()), wrong, "credentials 'prod'", Route.DIRECT, false));
        assertThat(
                assertThrows(UForgeException.class, () -> ConnectionTest.run(client))
                        .getMessage(),
                startsWith("UForge rejected credentials 'prod'"));
    }
}
