package io.jenkins.plugins.uforge.execution;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.model.Result;
import hudson.model.Run;
import hudson.model.TaskListener;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.workflow.template.ConfirmTemplate;
import io.jenkins.plugins.uforge.record.BuildRecord;
import io.jenkins.plugins.uforge.record.RecordItem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jenkinsci.plugins.workflow.flow.FlowCopier;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * The note that a build's templates are good, which is due once the build has succeeded. Until the server has it,
 * builds on this controller go by this.
 */
@Restricted(NoExternalUse.class)
public final class GoodTemplates extends PendingWrite {
    /** Null while the build is running, and empty if it has not succeeded. */
    @CheckForNull
    private volatile ArrayList<String> good;

    private GoodTemplates(Run<?, ?> run, Endpoint endpoint) {
        super(run, endpoint);
    }

    /** Called before a template goes on a build's record. */
    public static synchronized void expect(Run<?, ?> run, Endpoint endpoint) throws IOException {
        if (notesFor(endpoint).noneMatch(it -> it.isOf(run))) {
            PendingWrites.get().add(new GoodTemplates(run, endpoint));
        }
    }

    /** Jenkins can start a downstream build before it tells listeners, so this looks at the builds themselves. */
    static Set<String> on(Endpoint endpoint) {
        return notesFor(endpoint).flatMap(GoodTemplates::goodIds).collect(Collectors.toSet());
    }

    @Override
    boolean isDue() {
        if (good == null && hasBuildEnded()) {
            good = new ArrayList<>(build().filter(it -> it.getResult() == Result.SUCCESS)
                    .map(it -> BuildRecord.peek(it).lastMadeOfEachVersion(endpoint))
                    .orElse(List.of()));
        }
        return good != null;
    }

    @Override
    Optional<Operation> operation() {
        return goodIds().<Operation>map(ConfirmTemplate::new).reduce((note, another) -> {
            note.runFirst(another);
            return note;
        });
    }

    @Override
    String delayNotice() {
        return Messages.Good_pending();
    }

    private Stream<String> goodIds() {
        return isDue() ? Stream.ofNullable(good).flatMap(List::stream) : Stream.empty();
    }

    private static Stream<GoodTemplates> notesFor(Endpoint endpoint) {
        return PendingWrites.get().all(GoodTemplates.class).filter(it -> it.endpoint.isSameServer(endpoint));
    }

    /** A build that is restarted from a stage adopts the templates that it has inherited, so this comes last. */
    @Extension(ordinal = -1)
    public static final class Adoption extends FlowCopier.ByRun {
        @Override
        public void copy(Run<?, ?> original, Run<?, ?> copy, TaskListener listener) throws IOException {
            for (RecordItem item : BuildRecord.peek(copy).getItems()) {
                if (item.activity().is(Activity.MADE)) {
                    expect(copy, item.endpoint());
                }
            }
        }
    }
}
