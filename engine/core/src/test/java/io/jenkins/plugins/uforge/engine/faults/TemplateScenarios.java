package io.jenkins.plugins.uforge.engine.faults;

import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** What the fault sweep disturbs of creating templates. */
final class TemplateScenarios {
    private static final Credential PASSWORD = new Credential("", "depl0y-secret", "");
    private static final List<?> USERS =
            List.of(Map.of("name", "deploy", "groups", "docker", "passwordCredentialsId", "deploy"));
    private static final Object[] EVERY_SETTING = {
        "updateTo", "2019-06-30", "users", USERS, "firewall", true, "selinux", "enforcing", "kernelParameters", "quiet"
    };
    private static final Object[] ON_A_BASE = {"os", "", "osVersion", "", "base", "platform", "baseVersion", "1.0"};

    private TemplateScenarios() {}

    static List<Scenario> all() {
        return List.of(
                withUsers("create-template")
                        .step("create template", play -> Steps.create(EVERY_SETTING))
                        .then(play -> {
                            play.rig.clock.elapse(Duration.ofDays(1));
                            play.rig.server().releaseSecurityUpdate("bash", "99");
                        })
                        .step("reset template", play -> Steps.create("profile", "Server", "updateTo", "security")),
                withUsers("sibling-template")
                        .quirks(Quirk.USERS_ONLY_BY_LINK)
                        .setUp(play -> Steps.create("updateTo", "2019-06-30"))
                        .overlappingBuild()
                        .credential("deploy", PASSWORD)
                        .step("take a sibling", play -> Steps.create("users", USERS))
                        .step("take it again without its users", play -> Steps.create()),
                new Scenario("replace-template")
                        .withTemplate()
                        .step(
                                "replace template",
                                play -> Steps.create("ifExists", "replace", "os", "Debian", "osVersion", 9)),
                new Scenario("base-template")
                        .setUp(play -> Steps.create("name", "platform"))
                        .withTemplate()
                        .setUp(play -> Steps.generate(play.templateId()))
                        .step("clone a base, and retire the old template", play -> Steps.create(ON_A_BASE))
                        .setUp(play -> Steps.packages(play.templateId(), "remove", "postfix"))
                        .step("reset the clone", play -> Steps.create(ON_A_BASE)));
    }

    private static Scenario withUsers(String name) {
        return new Scenario(name)
                .credential("deploy", PASSWORD)
                .comparing(play -> play.rig.server().templates().stream()
                        .map((TemplateView it) -> List.of(it.users(), it.groups()))
                        .toList());
    }
}
