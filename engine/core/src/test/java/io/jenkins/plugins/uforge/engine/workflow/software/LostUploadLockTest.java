package io.jenkins.plugins.uforge.engine.workflow.software;

import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Snapshots;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import org.junit.Test;

/** An upload's lock does not outlast a restart. */
public class LostUploadLockTest extends UploadCase {
    @Test
    public void aResumedUploadLeavesAloneWhatAnotherBuildHasFinished() throws Exception {
        file("out/index.html", "home");
        file("out/help/index.html", "help");
        TestRun stopped = rig.newRun();
        Operation upload = Steps.upload(stopped.id("templateId", Steps.create("name", "other")));
        stopped.tickUntil(upload, () -> !rig.server().software().isEmpty());
        byte[] saved = Snapshots.of(upload);
        rig.locks = Locks.inMemory();

        Object software = upload().get("softwareId");
        long sent = rig.server().uploadedBytes();

        assertEquals(software, stopped.restarted().run(Snapshots.restore(saved)).get("softwareId"));
        assertEquals(0, rig.server().count("DELETE", ".*/artifacts/.*"));
        assertEquals(sent, rig.server().uploadedBytes());
    }
}
