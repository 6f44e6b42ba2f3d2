package io.jenkins.plugins.uforge.engine.workflow.account;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Quirk;
import org.junit.Rule;
import org.junit.Test;

/** An update is reported only as far as the server confirms it. */
public class AccountUpdateTest {
    @Rule
    public final Rig rig = new Rig();

    @Test
    public void anUnchangedAccountIsNotSentHoweverItsNameIsSpelt() throws Exception {
        rig.start(server -> server.quirks(Quirk.OWN_NAMES_UPPER_CASE));
        withSecret("first").run(Steps.account());
        withSecret("first").run(Steps.account());
        assertEquals(1, rig.writes());
    }

    @Test
    public void anUpdateThatIsIgnoredFails() throws Exception {
        withSecret("first").run(Steps.account());
        rig.server().inject(Fault.IGNORED_WRITE, "PUT", ".*", 1000);
        assertThat(withSecret("second").failure(Steps.account()), containsString("still shows the old 'password'"));
    }

    @Test
    public void aHiddenSecretIsConfirmedByTheAnswerOrElseCalledUnconfirmed() throws Exception {
        rig.start(server -> server.quirks(Quirk.ACCOUNT_SECRETS_MISSING));
        withSecret("first").run(Steps.account());
        TestRun confirmed = withSecret("second");
        confirmed.run(Steps.account());
        assertThat(confirmed.log, contains(startsWith("Updated the K5 account")));

        rig.server().inject(Fault.IGNORED_WRITE, "PUT", ".*", 1000);
        TestRun blind = withSecret("third");
        blind.run(Steps.account());
        assertThat(
                blind.log,
                contains(startsWith("Warning: UForge hides the secret"), startsWith("Sent an unconfirmed update")));
    }

    private TestRun withSecret(String secret) {
        TestRun run = rig.newRun();
        run.credential = new Credential("ci", secret + "-s3cret", "");
        return run;
    }
}
