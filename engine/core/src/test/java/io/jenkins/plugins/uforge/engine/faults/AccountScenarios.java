package io.jenkins.plugins.uforge.engine.faults;

import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import java.util.List;

/** What the fault sweep disturbs of creating cloud accounts. */
final class AccountScenarios {
    private AccountScenarios() {}

    static List<Scenario> all() {
        return List.of(new Scenario("account")
                .credential(new Credential("ci", "cloud-s3cret", ""))
                .step("create account", play -> Steps.account())
                .step("update account", play -> Steps.account("settings", "login=other")));
    }
}
