package io.jenkins.plugins.uforge.execution;

import hudson.model.Item;
import hudson.model.Job;
import hudson.model.PermalinkProjectAction;
import hudson.model.Run;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.workflow.image.FindImage;
import io.jenkins.plugins.uforge.engine.workflow.image.RecordedImage;
import io.jenkins.plugins.uforge.record.BuildRecord;
import io.jenkins.plugins.uforge.record.InventoryFiles;
import io.jenkins.plugins.uforge.record.RecordItem;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import jenkins.model.Jenkins;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.springframework.security.access.AccessDeniedException;

/** The build that {@code uforgeFindImage} names with {@code job} and {@code build}, and the images in its record. */
@Restricted(NoExternalUse.class)
public record EarlierBuild(Run<?, ?> source, Endpoint endpoint, List<RecordItem> items) {
    private static final String LAST_SUCCESSFUL = "lastSuccessfulBuild";

    /** If the step names a job, its work becomes a search among the images of that job's build. */
    public static StepRequest.Work lookUp(StepRequest.Work work, Parameters given, Run<?, ?> asking)
            throws IOException {
        if (given.text("job").isEmpty()) {
            return work;
        }
        EarlierBuild earlier = find(given, asking, work.endpoint());
        earlier.shareInventories(asking);
        return new StepRequest.Work(earlier.search(given), Optional.of(earlier.endpoint));
    }

    /**
     * Looks with the rights of the current thread, which are the asking build's.
     *
     * @param named the server that the step names, if it names one
     */
    static EarlierBuild find(Parameters given, Run<?, ?> asking, Optional<Endpoint> named) throws UForgeException {

        Run<?, ?> source = build(job(given.text("job"), asking), given.text("build", LAST_SUCCESSFUL));
        List<RecordItem> items = BuildRecord.peek(source).getItems().stream()
                .filter(item -> item.getState() == Activity.State.SUCCEEDED)
                .filter(item -> named.map(item.endpoint()::isSameServer).orElse(true))
                .toList();
        List<Endpoint> servers = images(items).map(RecordItem::endpoint).toList();
        if (servers.isEmpty()) {
            throw new UForgeException(Messages.Find_noImage(source.getFullDisplayName()));
        }
        Endpoint recorded = servers.get(0);
        if (!servers.stream().allMatch(recorded::isSameServer)) {
            throw new UForgeException(Messages.Find_severalServers(source.getFullDisplayName()));
        }
        return new EarlierBuild(
                source,
                named.or(() -> recorded.listedFor(asking))
                        .orElseThrow(() -> new UForgeException(
                                Messages.Find_unlistedServer(source.getFullDisplayName(), recorded.url()))),
                items);
    }

    Operation search(Parameters given) throws UForgeException {
        List<Activity> done = items.stream()
                .filter(item -> item.endpoint().isSameServer(endpoint))
                .map(RecordItem::activity)
                .toList();
        return FindImage.among(given, source.getFullDisplayName(), RecordedImage.among(done));
    }

    /** So that the found image has its contents and its SBOM in the asking build too. */
    void shareInventories(Run<?, ?> asking) throws IOException {
        for (RecordItem image : images(items).toList()) {
            new InventoryFiles(asking, endpoint).copy(source, image);
        }
    }

    private static Stream<RecordItem> images(List<RecordItem> items) {
        return items.stream().filter(item -> item.getKind() == Activity.Kind.IMAGE);
    }

    /** A job that may be discovered but not read gets the same answer as one that does not exist. */
    private static Job<?, ?> job(String name, Run<?, ?> asking) throws UForgeException {
        try {
            Item item = Jenkins.get().getItem(name, asking.getParent(), Item.class);
            if (item instanceof Job<?, ?> job) {
                return job;
            }
            throw new UForgeException(item == null ? Messages.Find_noJob(name) : Messages.Find_notAJob(name));
        } catch (AccessDeniedException e) {
            throw new UForgeException(Messages.Find_noJob(name));
        }
    }

    private static Run<?, ?> build(Job<?, ?> job, String name) throws UForgeException {
        PermalinkProjectAction.Permalink permalink = job.getPermalinks().get(name);
        Run<?, ?> build = null;
        if (permalink != null) {
            build = permalink.resolve(job);
        } else if (name.matches("#?\\d{1,9}")) {
            build = job.getBuildByNumber(Integer.parseInt(name.replace("#", "")));
        }
        if (build == null) {
            throw new UForgeException(
                    name.equals(LAST_SUCCESSFUL)
                            ? Messages.Find_noSuccess(job.getFullName())
                            : Messages.Find_noBuild(job.getFullName(), name));
        }
        return build;
    }
}
