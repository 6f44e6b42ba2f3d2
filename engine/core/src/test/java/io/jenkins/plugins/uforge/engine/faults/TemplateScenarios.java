package io.jenkins.plugins.uforge.engine.faults;

import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the fault sweep disturbs of creating templates. */
final class TemplateScenarios {
    private static final Credential PASSWORD = new Credential("", "depl0y-secret", "");
    private static final List<?> USERS =
            List.of(Map.of("name", "deploy", "groups", "docker", "passwordCredentialsId", "deploy"));
    private static final Object[] EVERY_SETTING = {
        "updateTo", "2019-06-30", "users", USERS, "firewall", true, "selinux", "enforcing", "kernelParameters", "quiet"
    };
    private static final Object[] ON_A_BASE = {"os", "", "osVersion", "", "base", "platform", "baseVersion", "1.0"};

    private static final Object[] ON_A_BASE_WITH_SUDO = Stream.concat(
                    Stream.of(ON_A_BASE), Stream.of("users", List.of(Map.of("name", "app", "sudo", true))))
            .toArray();

    private TemplateScenarios() {}

    static List<Scenario> all() {
        return List.of(
                withUsers("create-template").step("create template", play -> Steps.create(EVERY_SETTING)),
                withUsers("later-template")
                        .quirks(Quirk.USERS_ONLY_BY_LINK)
                        .withTemplate()
                        .nextBuild()
                        .withTemplate()
                        .nextBuild()
                        .credential("deploy", PASSWORD)
                        .step(
                                "delete a spare template, and make another",
                                play -> Steps.create("users", USERS, "ifExists", "replace"))
                        .step("note that it is good, and delete the one that it replaces", Play::passBuild),
                new Scenario("full-quota")
                        .setUp(play -> Steps.create("name", "other"))
                        .nextBuild()
                        .setUp(play -> Steps.create("name", "other"))
                        .nextBuild()
                        .then(play -> play.rig.server().quota("appliance", 2))
                        .step("make room for a template", play -> Steps.create()),
                new Scenario("base-template")
                        .setUp(play -> Steps.create("name", "platform"))
                        .step("clone a base", play -> Steps.create(ON_A_BASE))
                        .step("clone it again", play -> Steps.create(ON_A_BASE)),
                new Scenario("base-user")
                        .quirks(Quirk.USERS_ONLY_BY_LINK)
                        .comparing(play -> play.rig.server().templates().stream()
                                .map(it -> List.of(
                                        it.packages(),
                                        it.osUsers().values().stream()
                                                .map(user -> List.of(user.get("userId"), user.get("sudo")))
                                                .toList()))
                                .toList())
                        .setUp(play ->
                                Steps.create("name", "platform", "users", List.of(Map.of("name", "app", "uid", 1500))))
                        .setUp(play -> Steps.packages(
                                play.rig.server().templates().get(0).id(), "remove", "sudo"))
                        .step("change a base's user, and add sudo", play -> Steps.create(ON_A_BASE_WITH_SUDO)),
                new Scenario("keep-template")
                        .setUp(play -> Steps.create("updateTo", "2019-06-30"))
                        .nextBuild()
                        .step("keep a template", play -> Steps.create("ifExists", "keep")));
    }

    private static Scenario withUsers(String name) {
        return new Scenario(name)
                .credential("deploy", PASSWORD)
                .comparing(play -> play.rig.server().templates().stream()
                        .map((TemplateView it) -> List.of(it.users(), it.groups()))
                        .toList());
    }
}
