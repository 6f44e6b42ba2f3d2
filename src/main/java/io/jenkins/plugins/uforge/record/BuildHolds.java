package io.jenkins.plugins.uforge.record;

import hudson.Extension;
import hudson.ExtensionList;
import hudson.model.Run;
import hudson.model.listeners.RunListener;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Holds;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jenkinsci.plugins.workflow.flow.FlowExecution;
import org.jenkinsci.plugins.workflow.flow.FlowExecutionList;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * One build's holds on one server. They are stored in its record, so they outlast a restart and end with the build. A
 * build that is kept forever goes on holding what it made, found or published, even against itself.
 */
@Restricted(NoExternalUse.class)
public record BuildHolds(Run<?, ?> run, Endpoint endpoint) implements Holds {
    @Override
    public void take(Activity.Kind kind, String id) throws IOException {
        ExtensionList.lookupSingleton(Holders.class).builds.add(run);
        if (BuildRecord.of(run).holds().addIfAbsent(key(kind, id))) {
            run.save();
        }
    }

    @Override
    public void release(Activity.Kind kind, String id) throws IOException {
        if (BuildRecord.peek(run).holds().removeIf(key(kind, id)::equals)) {
            run.save();
        }
    }

    @Override
    public boolean isHeldHere(Activity.Kind kind, String id) {
        return BuildRecord.peek(run).holds().contains(key(kind, id));
    }

    @Override
    public List<String> otherHolders(Activity.Kind kind, String id) {
        String key = key(kind, id);
        List<String> kept = KeptBuilds.get().holding(key, run);
        Stream<String> running = ExtensionList.lookupSingleton(Holders.class)
                .known()
                .filter(other -> other != run && BuildRecord.peek(other).holds().contains(key) && other.isBuilding())
                .map(other -> Mentions.of(other, run))
                .filter(name -> !kept.contains(name));
        return Stream.concat(running, kept.stream().map(Messages::Holds_kept))
                .sorted()
                .toList();
    }

    /** The keys that a kept build holds for something in its record. */
    static Stream<String> keptBy(RecordItem item) {
        if (item.getState() != Activity.State.SUCCEEDED) {
            return Stream.empty();
        }
        return switch (item.getKind()) {
            case TEMPLATE, SOFTWARE, IMAGE -> Stream.of(keyOf(item));
            case PUBLICATION ->
                Stream.of(
                        keyOf(item),
                        key(
                                item.endpoint(),
                                Activity.Kind.IMAGE,
                                item.getDetails().getOrDefault("imageId", "")));
            case DOWNLOAD -> Stream.of(key(item.endpoint(), Activity.Kind.IMAGE, item.getId()));
            case DRY_RUN, ACCOUNT, MACHINE, STEP -> Stream.empty();
        };
    }

    static String keyOf(RecordItem item) {
        return key(item.endpoint(), item.getKind(), item.getId());
    }

    private String key(Activity.Kind kind, String id) {
        return key(endpoint, kind, id);
    }

    static String key(Endpoint endpoint, Activity.Kind kind, String id) {
        return endpoint.serverKey() + " " + kind + " " + id;
    }

    /** The builds that may hold something. */
    @Extension
    public static final class Holders extends RunListener<Run<?, ?>> {
        private static final Logger LOGGER = Logger.getLogger(Holders.class.getName());

        private final Set<Run<?, ?>> builds = ConcurrentHashMap.newKeySet();
        private volatile boolean knowsResumedBuilds;

        @Override
        public void onFinalized(Run<?, ?> run) {
            builds.remove(run);
        }

        /** After a restart, a new build can ask before Jenkins has resumed the others, so they are loaded here. */
        private Stream<Run<?, ?>> known() {
            if (!knowsResumedBuilds) {
                FlowExecutionList.get().forEach(this::add);
                knowsResumedBuilds = true;
            }
            return builds.stream();
        }

        private void add(FlowExecution pipeline) {
            try {
                if (pipeline.getOwner().getExecutable() instanceof Run<?, ?> run) {
                    builds.add(run);
                }
            } catch (IOException e) {
                LOGGER.log(Level.WARNING, e, () -> "Cannot tell what " + pipeline + " holds");
            }
        }
    }
}
