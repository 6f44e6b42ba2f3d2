package io.jenkins.plugins.uforge.engine.faults;

import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.simulator.Quirk;
import java.util.List;

/** What the fault sweep disturbs of creating cloud accounts. */
final class AccountScenarios {
    private AccountScenarios() {}

    static List<Scenario> all() {
        return List.of(
                new Scenario("account")
                        .credential(new Credential("ci", "cloud-s3cret", ""))
                        .step("create account", play -> Steps.account())
                        .step("update account", play -> Steps.account("settings", "login=other", "overwrite", true)),
                new Scenario("hidden-secret")
                        .quirks(Quirk.ACCOUNT_SECRETS_MISSING)
                        .credential(new Credential("ci", "cloud-s3cret", ""))
                        .setUp(play -> Steps.account())
                        .credential(new Credential("ci", "newer-s3cret", ""))
                        .step("change the secret", play -> Steps.account()));
    }
}
