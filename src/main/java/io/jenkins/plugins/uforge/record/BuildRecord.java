package io.jenkins.plugins.uforge.record;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import edu.umd.cs.findbugs.annotations.Nullable;
import hudson.EnvVars;
import hudson.Util;
import hudson.model.Action;
import hudson.model.Api;
import hudson.model.EnvironmentContributingAction;
import hudson.model.Run;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Variables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jenkins.model.RunAction2;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.export.Exported;
import org.kohsuke.stapler.export.ExportedBean;

/** All that a build did on UForge. Parallel branches share it, so its lists are copied on write. */
@ExportedBean
@Restricted(NoExternalUse.class)
public final class BuildRecord implements RunAction2, EnvironmentContributingAction {
    private static final Object CREATION = new Object();

    private final CopyOnWriteArrayList<RecordItem> items = new CopyOnWriteArrayList<>();
    private final CopyOnWriteArrayList<StepOutput> results = new CopyOnWriteArrayList<>();

    /** What the build holds until it ends, as {@link BuildHolds} names it. Null if it was stored without. */
    @CheckForNull
    private volatile CopyOnWriteArrayList<String> holds = new CopyOnWriteArrayList<>();

    /** The rows of the steps that are running, by whatever stands for each step. Null after loading. */
    @CheckForNull
    private transient Map<Object, RecordItem> running;

    /** Set by Jenkins before any use. */
    @Nullable
    private transient Run<?, ?> run;

    /** The build's record, or an empty one that is not attached to it. */
    public static BuildRecord peek(Run<?, ?> run) {
        // Transient actions are left out, since computing them for each poll would be slow.
        @SuppressWarnings("deprecation")
        List<Action> stored = run.getActions();
        return Util.filter(stored, BuildRecord.class).stream().findFirst().orElseGet(BuildRecord::new);
    }

    public static BuildRecord of(Run<?, ?> run) {
        synchronized (CREATION) {
            BuildRecord record = peek(run);
            if (!record.isAttached()) {
                run.addAction(record);
            }
            return record;
        }
    }

    /** Progress alone is not worth a write to disk. */
    public void put(RecordItem item) throws IOException {
        // First, since a step that goes on after a crash may not repeat a row that is stored.
        TraceIndex.add(run, item);
        RecordItem before = replace(item);
        if (before == null || !before.isInProgress() || !item.isInProgress()) {
            run.save();
        }
    }

    /** @param row empty once the step has ended, or while a stored row stands for it */
    public synchronized void showWhileRunning(Object step, Optional<RecordItem> row) {
        running().compute(step, (same, before) -> row.orElse(null));
    }

    public synchronized void showProgress(Object step, Progress progress) {
        running()
                .computeIfPresent(
                        step,
                        (same, row) ->
                                new RecordItem(row.endpoint(), row.activity().at(progress), ""));
    }

    public void add(StepOutput result) throws IOException {
        results.add(result);
        run.save();
    }

    public boolean lacksStages() {
        return items.stream().anyMatch(item -> item.stage().isEmpty());
    }

    /** Gives that stage to all that was stored without one. */
    public void fillStages(String stage) {
        items.replaceAll(item -> item.orInStage(stage));
        results.replaceAll(result -> result.orInStage(stage));
    }

    public Scope scope(BranchPath branchPath) {
        return Scope.at(branchPath, results);
    }

    /** Of those templates, the last that this build made before that point; several if parallel branches did. */
    public List<String> lastMade(BranchPath at, Endpoint endpoint, Collection<String> templateIds) {
        Set<String> made = madeTemplates(endpoint)
                .map(RecordItem::getId)
                .filter(templateIds::contains)
                .collect(Collectors.toSet());
        // Only the first step that named a template made it.
        List<StepOutput> makers = new ArrayList<>();
        for (StepOutput result : scope(at).on(endpoint).results()) {
            if (made.remove(result.value(Variables.TEMPLATE_ID))) {
                makers.add(result);
            }
        }
        return new Scope(makers)
                .latest(Variables.TEMPLATE_ID).stream()
                        .map(result -> result.value(Variables.TEMPLATE_ID))
                        .toList();
    }

    /** The templates that stand at the build's end. That of a retry's failed attempt is not among them. */
    public List<String> lastMadeOfEachVersion(Endpoint endpoint) {
        return madeTemplates(endpoint)
                .collect(Collectors.groupingBy(
                        item -> List.of(item.getName(), item.getDetails().getOrDefault("version", "")),
                        Collectors.mapping(RecordItem::getId, Collectors.toList())))
                .values()
                .stream()
                .flatMap(ids -> lastMade(BranchPath.TOP, endpoint, ids).stream())
                .toList();
    }

    private Stream<RecordItem> madeTemplates(Endpoint endpoint) {
        return items.stream()
                .filter(item ->
                        item.activity().is(Activity.MADE) && item.endpoint().isSameServer(endpoint));
    }

    @Override
    public void buildEnvironment(Run<?, ?> build, EnvVars env) {
        // An empty value removes the variable.
        env.overrideAll(BranchVariables.forCaller(build, results()));
    }

    /** All that is stored. */
    public List<RecordItem> getItems() {
        return List.copyOf(items);
    }

    /** All that is stored, and then the steps that are running. */
    @Exported(name = "items", visibility = 2, inline = true)
    public synchronized List<RecordItem> getRows() {
        return Stream.concat(items.stream(), running().values().stream()).toList();
    }

    /** As a step after all others would see them. */
    @Exported(visibility = 2)
    public Map<String, String> getVariables() {
        Map<String, String> variables = scope(BranchPath.TOP).variables();
        variables.values().removeIf(String::isEmpty);
        return variables;
    }

    public List<String> getServerUrls() {
        return getRows().stream()
                .map(RecordItem::getServerUrl)
                .filter(url -> !url.isEmpty())
                .distinct()
                .toList();
    }

    public Run<?, ?> getRun() {
        return run;
    }

    public Api getApi() {
        return new Api(this);
    }

    /** Serves {@code image/ID}. Two servers may give the same ID, so a repeated one is {@code ID-2}. */
    @CheckForNull
    public ImagePage getImage(String token) {
        return images().stream()
                .filter(image -> image.getToken().equals(token))
                .findFirst()
                .orElse(null);
    }

    /** Null unless that is a finished image. */
    @CheckForNull
    public ImagePage pageOf(RecordItem item) {
        return item.isImage() ? new ImagePage(this, item) : null;
    }

    /** The other build that made it. Null if that is not known, or the current user may not read it. */
    @CheckForNull
    public Run<?, ?> makerOf(RecordItem item) {
        return TraceIndex.makerOf(item).filter(maker -> maker != run).orElse(null);
    }

    /** As {@link #makerOf}, for the template that this one is a copy of. */
    @CheckForNull
    public Run<?, ?> baseOf(RecordItem item) {
        return Optional.ofNullable(item.getDetails().get(Activity.SOURCE))
                .flatMap(source -> TraceIndex.makerOfTemplate(item.endpoint(), source))
                .filter(maker -> maker != run)
                .orElse(null);
    }

    boolean isAttached() {
        return run != null;
    }

    List<ImagePage> images() {
        return items.stream()
                .filter(RecordItem::isImage)
                .map(image -> new ImagePage(this, image))
                .toList();
    }

    /** A build that was stored without holds relies on all that it has recorded. */
    synchronized CopyOnWriteArrayList<String> holds() {
        CopyOnWriteArrayList<String> known = holds;
        if (known == null) {
            known = new CopyOnWriteArrayList<>(
                    items.stream().map(BuildHolds::keyOf).toList());
            holds = known;
        }
        return known;
    }

    List<StepOutput> results() {
        return List.copyOf(results);
    }

    /** A build may end with nothing to show, as after a clean-up. */
    @Override
    @CheckForNull
    public String getIconFileName() {
        return items.isEmpty() && !run.isBuilding() ? null : "symbol-disc-outline plugin-ionicons-api";
    }

    @Override
    public String getDisplayName() {
        return Messages.Record_displayName();
    }

    @Override
    public String getUrlName() {
        return "uforge-images";
    }

    @Override
    public void onAttached(Run<?, ?> owner) {
        run = owner;
    }

    @Override
    public void onLoad(Run<?, ?> owner) {
        run = owner;
    }

    private synchronized Map<Object, RecordItem> running() {
        if (running == null) {
            running = new LinkedHashMap<>();
        }
        return running;
    }

    @CheckForNull
    private synchronized RecordItem replace(RecordItem item) {
        for (int i = 0; i < items.size(); i++) {
            RecordItem known = items.get(i);
            // A failure after a success is news of its own, and the thing is there all the same.
            if (known.isSameThing(item) && !(known.hasSucceeded() && item.hasStopped())) {
                // Reusing what this very build made must not hide that it did. Publishing again what it found does
                // count.
                boolean repeat = known.hasSucceeded()
                        && item.activity().is(Activity.REUSED)
                        && (known.isImage() || !known.activity().is(Activity.FOUND));
                return repeat ? known : items.set(i, item.after(known));
            }
        }
        items.add(item);
        return null;
    }
}
