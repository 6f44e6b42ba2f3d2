package io.jenkins.plugins.uforge.engine.rig;

import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.files.Workspace;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Builds;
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
import io.jenkins.plugins.uforge.engine.workflow.template.ConfirmTemplate;
import java.io.IOException;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
    public Builds.Role role = Builds.Role.TRUNK;

    /** The running build that started this one; null for none. */
    public TestRun caller;

    public Holds holds = Holds.NONE;
    public Workspace workspace;
    public Hook onRecord = () -> {};

    private final List<String> published = new CopyOnWriteArrayList<>();
    private final Rig rig;
    private final String owner;
    private final String run;
    private final UForgeClient client;
    private Instant start;

    TestRun(Rig rig, String owner, String run, Connection connection) {
        this.rig = rig;
        this.owner = owner;
        this.run = run;
        this.client = new UForgeClient(connection);
        this.start = rig.clock.instant();
        this.workspace = new LocalWorkspace(rig.workspace(), true);
    }

    /** Lets a test fail as a build's storage would. */
    public interface Hook {
        void run() throws IOException;
    }

    public Map<String, Object> run(Operation operation) throws IOException, InterruptedException {
        Map<String, Object> result = Loop.run(operation, this);
        published.addAll(operation.publishIds());
        return result;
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
        resumed.published.addAll(published);
        resumed.credential = credential;
        resumed.credentials.putAll(credentials);
        resumed.branch = branch;
        resumed.role = role;
        resumed.caller = caller;
        resumed.start = start;
        resumed.holds = holds;
        return resumed;
    }

    /** Makes this a build of a branch other than the trunk. */
    public TestRun on(String name) {
        branch = name;
        role = name.startsWith("PR-") ? Builds.Role.PULL_REQUEST : Builds.Role.BRANCH;
        return this;
    }

    /** Ends a build in success, and tells the server so. */
    public void pass() throws IOException, InterruptedException {
        for (String id : passUnnoted()) {
            run(new ConfirmTemplate(id));
            rig.passed.remove(id);
        }
    }

    /** Ends a build in success, and returns the templates that the server is yet to hear of. */
    public List<String> passUnnoted() {
        Map<List<String>, String> last = new LinkedHashMap<>();
        made().forEach(it -> last.put(List.of(it.name(), it.details().get("version")), it.id()));
        rig.passed.addAll(last.values());
        end();
        return List.copyOf(last.values());
    }

    private List<Activity> made() {
        return activities.stream().filter(it -> it.is(Activity.MADE)).toList();
    }

    /** A run that holds nothing is a command, which knows of no build. */
    @Override
    public Builds builds() {
        return holds == Holds.NONE ? Builds.NONE : new OnController();
    }

    private final class OnController implements Builds {
        @Override
        public String controller() {
            return "c0ffee";
        }

        @Override
        public String number() {
            return run;
        }

        @Override
        public Optional<Instant> start() {
            return Optional.of(start);
        }

        @Override
        public Role role() {
            return role;
        }

        @Override
        public boolean hasBranch(String name) {
            return !rig.deletedBranches.contains(name);
        }

        @Override
        public List<String> lastSetUp(Collection<String> templateIds) {
            List<String> own = made().stream()
                    .map(Activity::id)
                    .filter(templateIds::contains)
                    .toList();
            if (own.isEmpty()) {
                return caller == null ? own : caller.builds().lastSetUp(templateIds);
            }
            return own.subList(own.size() - 1, own.size());
        }

        @Override
        public List<String> published() {
            return List.copyOf(published);
        }

        @Override
        public Set<String> goodTemplates() {
            return Set.copyOf(rig.passed);
        }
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
        return new RunLocks(rig, run());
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
    public List<Activity> recall(Activity.Kind kind) {
        return activities.stream().filter(it -> it.kind() == kind).toList();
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
