package io.jenkins.plugins.uforge.engine.rig;

import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.files.Workspace;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Holds;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.engine.operation.Loop;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Reporter;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Timekeeper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;

/** One run of a job: a session that keeps what it is told. */
public final class TestRun implements Session, Reporter {
    public final List<String> log = new CopyOnWriteArrayList<>();
    public final List<Activity> activities = new CopyOnWriteArrayList<>();
    public final Map<String, Inventory> inventories = new ConcurrentHashMap<>();
    public final Map<String, List<Inventory.UploadedFile>> uploads = new ConcurrentHashMap<>();
    public Credential credential;
    public final Map<String, Credential> credentials = new ConcurrentHashMap<>();
    public String branch = "";
    public Holds holds = Holds.NONE;
    public Workspace workspace;
    public Hook onRecord = () -> {};

    private final Rig rig;
    private final String owner;
    private final String run;
    private final UForgeClient client;

    TestRun(Rig rig, String owner, String run, Connection connection) {
        this.rig = rig;
        this.owner = owner;
        this.run = run;
        this.client = new UForgeClient(connection);
        this.workspace = new LocalWorkspace(rig.workspace(), true);
    }

    /** Lets a test fail as a build's storage would. */
    public interface Hook {
        void run() throws IOException;
    }

    public Map<String, Object> run(Operation operation) throws IOException, InterruptedException {
        return Loop.run(operation, this);
    }

    /** Runs an operation for one ID that it returns. */
    public String id(String key, Operation operation) throws IOException, InterruptedException {
        return (String) run(operation).get(key);
    }

    /** Drives an operation part of the way. */
    public void tickUntil(Operation operation, BooleanSupplier reached) throws IOException, InterruptedException {
        while (!reached.getAsBoolean()) {
            Next next = operation.tick(this);
            assertFalse("The operation ended first", next.done());
            time().elapse(next.delay());
        }
    }

    /** The same run after a restart: its records remain, and all that its client knew is gone. */
    public TestRun restarted() {
        TestRun resumed = new TestRun(rig, owner, run, client.connection());
        resumed.activities.addAll(activities);
        resumed.uploads.putAll(uploads);
        resumed.credential = credential;
        resumed.credentials.putAll(credentials);
        resumed.branch = branch;
        resumed.holds = holds;
        return resumed;
    }

    /** Ends a build, which frees all that it holds. */
    public void end() {
        rig.holds.removeIf(
                hold -> holds instanceof BuildHolds own && hold.build().equals(own.build()));
    }

    @Override
    public Holds holds() {
        return holds;
    }

    @Override
    public String branch() {
        return branch;
    }

    @Override
    public Credential credential(String id) throws IOException, InterruptedException {
        return credentials.containsKey(id) ? credentials.get(id) : Session.super.credential(id);
    }

    /** The message with which an operation fails. */
    public String failure(Operation operation) {
        return assertThrows(UForgeException.class, () -> run(operation)).getMessage();
    }

    @Override
    public UForgeClient client() {
        return client;
    }

    @Override
    public Timekeeper time() {
        return rig.clock;
    }

    @Override
    public Reporter reporter() {
        return this;
    }

    @Override
    public Locks locks() {
        return rig.locks;
    }

    @Override
    public String owner() {
        return owner;
    }

    @Override
    public String run() {
        return run;
    }

    @Override
    public Workspace workspace() {
        return workspace;
    }

    @Override
    public Optional<Credential> credential() {
        return Optional.ofNullable(credential);
    }

    @Override
    public Optional<Activity> recall(Activity.Kind kind, String id) {
        return activities.stream()
                .filter(it -> it.kind() == kind && it.id().equals(id))
                .reduce((first, second) -> second);
    }

    @Override
    public void log(String line) {
        log.add(line);
    }

    @Override
    public void record(Activity activity) throws IOException {
        onRecord.run();
        activities.add(activity);
    }

    @Override
    public boolean keepsInventories() {
        return true;
    }

    @Override
    public void inventory(String imageId, Inventory inventory) {
        inventories.put(imageId, inventory);
    }

    @Override
    public void uploaded(String softwareId, List<Inventory.UploadedFile> files) {
        uploads.put(softwareId, List.copyOf(files));
    }

    @Override
    public Optional<List<Inventory.UploadedFile>> uploadedFiles(String softwareId) {
        return Optional.ofNullable(uploads.get(softwareId));
    }

    @Override
    public Optional<Inventory> recallInventory(String imageId) {
        return Optional.ofNullable(inventories.get(imageId));
    }
}
