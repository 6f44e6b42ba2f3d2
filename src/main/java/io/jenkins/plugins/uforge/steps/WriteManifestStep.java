package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.model.Run;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.workflow.image.WriteManifest;
import io.jenkins.plugins.uforge.execution.StepRequest;
import io.jenkins.plugins.uforge.record.BuildRecord;
import io.jenkins.plugins.uforge.record.RecordItem;
import java.io.Serializable;
import java.util.List;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;

/** {@code uforgeWriteManifest} */
@Restricted(NoExternalUse.class)
public final class WriteManifestStep extends UForgeStep {
    @CheckForNull
    private String path;

    @CheckForNull
    private String publishIds;

    @CheckForNull
    private Serializable customData;

    @DataBoundConstructor
    public WriteManifestStep() {}

    @CheckForNull
    public String getPath() {
        return path;
    }

    @DataBoundSetter
    public void setPath(@CheckForNull String path) {
        this.path = Values.text(path);
    }

    @CheckForNull
    public String getPublishIds() {
        return publishIds;
    }

    @DataBoundSetter
    public void setPublishIds(@CheckForNull Object publishIds) {
        this.publishIds = Values.globs(publishIds);
    }

    @CheckForNull
    public Object getCustomData() {
        return customData;
    }

    @DataBoundSetter
    public void setCustomData(@CheckForNull Object customData) {
        this.customData = Values.settings(customData);
    }

    @Override
    StepRequest.Lookup lookup() {
        return WriteManifestStep::onTheirServer;
    }

    /** Unless the step names a server, it is the one that the build's record has the publications on. */
    private static StepRequest.Work onTheirServer(StepRequest.Work work, Parameters given, Run<?, ?> run)
            throws UForgeException {
        if (work.endpoint().isPresent()) {
            return work;
        }
        List<String> ids = WriteManifest.publishIdsIn(given);
        List<Endpoint> known = BuildRecord.peek(run).getItems().stream()
                .filter(item -> item.getKind() == Activity.Kind.PUBLICATION)
                .filter(item -> ids.isEmpty() ? !item.activity().is(Activity.FOUND) : ids.contains(item.getId()))
                .map(RecordItem::endpoint)
                .toList();
        if (!known.stream().allMatch(it -> it.isSameServer(known.get(0)))) {
            throw new UForgeException(Messages.WriteManifest_severalServers());
        }
        return new StepRequest.Work(work.operation(), known.stream().findFirst());
    }

    @Extension
    public static final class DescriptorImpl extends UForgeStepDescriptor {
        public DescriptorImpl() {
            super("uforgeWriteManifest", Messages._WriteManifest_displayName(), WriteManifest::new);
        }

        @Override
        boolean needsWorkspace() {
            return true;
        }
    }
}
