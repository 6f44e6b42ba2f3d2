package io.jenkins.plugins.uforge.engine.workflow.check;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;

/** The topics of a check as operations of their own, on a scratch template whose version is always the same. */
public final class CheckTopics {
    private CheckTopics() {}

    /** @param softwareId empty until there is one, as is the template's ID */
    public static Operation start(String topic, String templateId, String softwareId) throws UForgeException {
        Scratch scratch = new Scratch(Rig.given("os", "CentOS", "osVersion", 7), "abcdefabcdef");
        scratch.set(Scratch.Key.UPDATE_TO, "2019-06-30T10:59:55Z");
        scratch.set(Scratch.Key.TEMPLATE_ID, templateId);
        scratch.set(Scratch.Key.SOFTWARE_ID, softwareId);
        return new ScratchSteps(scratch).start(Topic.valueOf(topic));
    }
}
