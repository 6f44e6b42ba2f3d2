package io.jenkins.plugins.uforge.execution;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.FilePath;
import hudson.model.Run;
import hudson.remoting.Channel;
import hudson.remoting.VirtualChannel;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.files.Workspace;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Builds;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Holds;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Reporter;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Timekeeper;
import io.jenkins.plugins.uforge.record.BuildHolds;
import io.jenkins.plugins.uforge.record.BuildRecord;
import io.jenkins.plugins.uforge.record.InventoryFiles;
import io.jenkins.plugins.uforge.record.Mentions;
import io.jenkins.plugins.uforge.record.RecordItem;
import io.jenkins.plugins.uforge.record.Stages;
import io.jenkins.plugins.uforge.record.StepOutput;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jenkinsci.plugins.workflow.graph.FlowNode;

/** What a build lends an operation. It is made anew after a restart. */
final class BuildSession implements Session {
    /** Asked each time, because an agent that has reconnected has a new channel. */
    interface WorkspaceSource {
        @CheckForNull
        FilePath get() throws IOException, InterruptedException;
    }

    private final Run<?, ?> run;
    private final StepConnection connection;
    private final WorkspaceSource workspace;
    private final UForgeClient client;
    private final BuildReporter reporter;
    private final Locks locks;

    /** A clean-up asks for each template, and an answer costs reading a file. */
    private final Map<String, Boolean> owned = new ConcurrentHashMap<>();

    @CheckForNull
    private volatile VirtualChannel lastChannel;

    /** @param node null in a freestyle build */
    BuildSession(
            Run<?, ?> run,
            @CheckForNull FlowNode node,
            Supplier<PrintStream> console,
            StepConnection connection,
            WorkspaceSource workspace)
            throws UForgeException {
        this.run = run;
        this.connection = connection;
        this.workspace = workspace;
        client = connection.endpoint.connect(run);
        reporter = new BuildReporter(run, console, connection.endpoint, Stages.outermost(node));
        locks = ControllerLocks.of(run, node);
        if (recordedHere().findAny().isEmpty()) {
            reporter.log(Messages.Step_server(
                    connection.endpoint.url(), client.connection().auth().user()));
            client.connection().warnings().forEach(reporter::warn);
        }
    }

    /** Makes a finished operation's variables known to the steps after it. */
    void succeeded(Operation operation) throws IOException {
        if (!operation.variables().isEmpty()) {
            BuildRecord.of(run)
                    .add(new StepOutput(
                            connection.endpoint,
                            connection.position,
                            reporter.stage(),
                            operation.variables(),
                            operation.publishIds()));
        }
    }

    /** Whether the agent that was last used has gone. */
    boolean hasLostAgent() {
        return lastChannel instanceof Channel channel && channel.isClosingOrClosed();
    }

    @Override
    public UForgeClient client() {
        return client;
    }

    @Override
    public Timekeeper time() {
        return Clock.current();
    }

    @Override
    public Reporter reporter() {
        return reporter;
    }

    @Override
    public Locks locks() {
        return locks;
    }

    @Override
    public Holds holds() {
        return new BuildHolds(run, connection.endpoint);
    }

    @Override
    public Builds builds() {
        return new ControllerBuilds(run, connection.endpoint, connection.position);
    }

    @Override
    public String owner() {
        return Owners.get().nameOf(run.getParent());
    }

    @Override
    public boolean isOwner(String markedOwner) {
        return owned.computeIfAbsent(markedOwner, marked -> Owners.get().owns(run.getParent(), marked));
    }

    @Override
    public boolean mayName(String markedOwner) {
        return isOwner(markedOwner)
                || Owners.jobNameIn(markedOwner).map(Mentions::isKnownToAll).orElse(true);
    }

    @Override
    public String branch() {
        return Owners.branchOf(run.getParent());
    }

    /** The time tells it from a build of the same name and number on another controller. */
    @Override
    public String run() {
        return run.getExternalizableId() + " at " + run.getTimeInMillis();
    }

    @Override
    public Workspace workspace() throws IOException, InterruptedException {
        FilePath root = workspace.get();
        if (root == null) {
            throw new UForgeException(Messages.Workspace_missing());
        }
        lastChannel = root.getChannel();
        return root.isRemote() ? new AgentWorkspace(root) : new LocalWorkspace(Path.of(root.getRemote()), true);
    }

    @Override
    public Optional<Credential> credential() throws IOException {
        return connection.secretId.isEmpty() ? Optional.empty() : Optional.of(credential(connection.secretId));
    }

    @Override
    public Credential credential(String id) throws IOException {
        return connection.endpoint.secret(id, run);
    }

    @Override
    public List<Activity> recall(Activity.Kind kind) {
        return recordedHere()
                .filter(item -> item.getKind() == kind)
                .map(RecordItem::activity)
                .toList();
    }

    @Override
    public Optional<Inventory> recallInventory(String imageId) throws IOException {
        return new InventoryFiles(run, connection.endpoint).image(imageId);
    }

    private Stream<RecordItem> recordedHere() {
        return BuildRecord.peek(run).getItems().stream()
                .filter(item -> item.endpoint().isSameServer(connection.endpoint));
    }
}
