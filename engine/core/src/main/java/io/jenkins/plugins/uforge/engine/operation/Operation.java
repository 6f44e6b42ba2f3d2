package io.jenkins.plugins.uforge.engine.operation;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ServerUrl;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A serialisable state machine that a driver ticks until it is done.
 *
 * <p>A tick never sleeps. It may be cut off at any request, and the operation may be restored from its last {@link
 * Next#SAVE}, so every phase first looks at what the server holds and is safe to run again. State holds plain values
 * and no secret.
 */
public abstract class Operation implements Serializable {
    /** Raise this if a release gives a stored value another meaning, so that every stored operation begins again. */
    private static final long serialVersionUID = 2L;

    private static final Duration CANCEL_CALL_LIMIT = Duration.ofSeconds(3);

    private String holder = UUID.randomUUID().toString();
    private final ArrayDeque<Operation> first = new ArrayDeque<>();
    private final Backoff backoff = new Backoff();
    private final LinkedHashMap<String, Object> result = new LinkedHashMap<>();
    private final LinkedHashMap<String, String> variables = new LinkedHashMap<>();

    @CheckForNull
    private Instant started;

    private boolean abandoned;

    /** Not saved, so that the time for which a controller was down does not count as waiting. */
    @CheckForNull
    private transient LockWait lockWait;

    /** A request to stop can come after the last tick, and then changes nothing that the operation has recorded. */
    private transient boolean done;

    /** Does the next piece of work. A passing failure is thrown, and leads to another call. */
    protected abstract Next advance(Session session) throws IOException, InterruptedException;

    /** A short phrase for where the operation stands, such as "uploading 'shop'". */
    public abstract String status();

    /** Whether the next tick may take as long as a file takes to hash or to move. */
    public boolean movesFiles() {
        return false;
    }

    /** How long the operation may wait, counted from its first tick. */
    protected Optional<Duration> timeout() {
        return Optional.empty();
    }

    /** Whether a job is running on the server for us, so that an outage is ridden out until the timeout. */
    protected boolean awaitsJob() {
        return false;
    }

    /** The operations that this one ticks itself, which take locks of their own. */
    protected List<Operation> parts() {
        return List.of();
    }

    /**
     * Stops what is going on outside this process. Called at most once.
     *
     * @return a sentence on what became of it; empty if there was nothing to stop
     */
    protected String cancel(Session session, Activity.State outcome) throws IOException, InterruptedException {
        return "";
    }

    /**
     * The row that stands for this operation while it runs, or once it has failed or was stopped. An operation that
     * would leave something half made names that thing here, and one whose job is on record needs no row.
     */
    protected Optional<Activity> row(Session session, Activity.State state) {
        return parts().isEmpty() || state == Activity.State.FAILED
                ? Optional.of(Activity.step(status(), state, elapsed(session)))
                : parts().stream()
                        .flatMap(part -> part.row(session, state).stream())
                        .findFirst();
    }

    final Optional<Activity> rowUnlessDone(Session session, Activity.State state) {
        return done ? Optional.empty() : row(session, state);
    }

    /** Called if this operation fails while it {@link #runFirst runs first}. If it returns, the other goes on. */
    protected void failAsPart(Session session, UForgeException failure) throws UForgeException {
        throw failure;
    }

    /**
     * Has another operation run to its end before this one goes on, which gives up its locks meanwhile. Save before the
     * next tick, or a restart would lose the holder of the other's locks.
     */
    public final void runFirst(Operation part) {
        first.add(part);
    }

    /** Takes the place of an operation that is gone: its locks, and its patience in an outage. Call it before any tick. */
    public final void takeThePlaceOf(String formerHolder) {
        holder = formerHolder;
        backoff.noteContact(true);
    }

    /**
     * Runs the next piece of work. After a {@link UForgeException} the operation has been abandoned already; after
     * any other exception the driver either calls {@link #abandon} or leaves the operation to be resumed.
     */
    public final Next tick(Session session) throws IOException, InterruptedException {
        if (started == null) {
            started = session.time().instant();
        }
        try {
            lockWait().beginTick();
            Next next = attempt(session);
            lockWait().endTick(session, next);
            if (next.done()) {
                done = true;
                unlockAll(session);
            }
            // The deadline is judged only before a wait, so a job that ended during an outage still counts.
            return next.delay().isZero() ? next : withinTimeout(session, next);
        } catch (UForgeException e) {
            String note = abandon(session, Activity.State.FAILED);
            throw note.isEmpty() ? e : new UForgeException(e.getMessage() + " " + note);
        }
    }

    /**
     * Gives up within seconds, even if the server hangs: cancels the remote job once, and frees every lock.
     *
     * @return a sentence on what became of the job; empty if there was none
     */
    public final String abandon(Session session, Activity.State outcome) {
        // An interrupt that came just before would cut the cancellation short.
        boolean interrupted = Thread.interrupted();
        UForgeClient client = session.client();
        client.limitCallsTo(CANCEL_CALL_LIMIT);
        try {
            return cancelOnce(session, outcome);
        } catch (InterruptedException e) {
            interrupted = true;
            return "Cleaning up was interrupted.";
        } finally {
            client.limitCallsTo(client.connection().route().idleLimit());
            releaseLocks(session.locks());
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Frees every lock, for a driver that has no session to {@link #abandon} the operation with. */
    public final void releaseLocks(Locks locks) {
        locks.release(holder);
        Stream.concat(first.stream(), parts().stream()).forEach(part -> part.releaseLocks(locks));
    }

    /** What the step returns: text, numbers, flags, and lists and maps of those. */
    public final Map<String, Object> result() {
        return new LinkedHashMap<>(result);
    }

    /** The template that this operation has built from. For a command, which is a whole build, that makes it good. */
    public Optional<String> builtTemplate() {
        return Optional.empty();
    }

    /** The publications that this operation has made or reused, once it is done. */
    public List<String> publishIds() {
        return List.of();
    }

    /** The {@link Variables} that success sets. An empty value clears one. */
    public final Map<String, String> variables() {
        return new LinkedHashMap<>(variables);
    }

    protected final void returns(String key, Serializable value) {
        result.put(key, value);
    }

    protected final void sets(String variable, String value) {
        variables.put(variable, value);
    }

    protected final Duration elapsed(Session session) {
        return started == null
                ? Duration.ZERO
                : Duration.between(started, session.time().instant());
    }

    /**
     * Takes the lock on a thing of this server. A phase that needs a lock takes it each time that it runs. If it is
     * refused and the tick returns a delay, the wait is logged and limited.
     */
    protected final boolean tryLock(Session session, String thing) throws IOException {
        String key = keyOf(session, thing);
        boolean taken = session.locks().take(key, holder);
        if (!taken) {
            lockWait().refused(thing, session.locks().otherBuildWith(key));
        }
        return taken;
    }

    /** Takes all the locks or none, so that two operations cannot deadlock. */
    protected final boolean tryLockAll(Session session, List<String> things) throws IOException {
        for (String thing : things) {
            if (!tryLock(session, thing)) {
                unlockAll(session);
                return false;
            }
        }
        return true;
    }

    /**
     * A restart frees every lock but those kept here. They must be kept before a {@link Submission} is saved, which
     * could otherwise adopt what another step created while this one was down.
     */
    protected final void keepLocks(Session session) throws IOException {
        session.locks().keep(holder);
    }

    /**
     * Holds a thing for the build. The deleter looks at the holds and deletes under that lock, so once this has passed
     * through it, whatever still exists will stay. The caller must not have the lock.
     */
    protected final boolean tryHold(Session session, Activity.Kind kind, String id, String lock) throws IOException {
        session.holds().take(kind, id);
        boolean passed = tryLock(session, lock);
        unlock(session, lock);
        return passed;
    }

    protected final void unlock(Session session, String thing) {
        session.locks().release(keyOf(session, thing), holder);
    }

    protected final void unlockAll(Session session) {
        session.locks().release(holder);
    }

    /** Cancels the {@link #parts} side by side, so that a hung server costs seconds in all and not seconds for each. */
    protected final String cancelParts(Session session, Activity.State outcome) throws InterruptedException {
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            List<String> notes = new ArrayList<>();
            for (Future<String> note : threads.invokeAll(parts().stream()
                    .<Callable<String>>map(part -> () -> part.cancelOnce(session, outcome))
                    .toList())) {
                notes.add(note.get());
            }
            return join(notes);
        } catch (ExecutionException e) {
            throw new IllegalStateException("Cannot cancel a part of " + status(), e);
        } finally {
            threads.shutdown();
        }
    }

    private static String join(List<String> sentences) {
        return sentences.stream().filter(it -> !it.isEmpty()).collect(Collectors.joining(" "));
    }

    private static String keyOf(Session session, String thing) {
        return ServerUrl.normalForm(session.client().connection().base()) + " " + thing;
    }

    private LockWait lockWait() {
        if (lockWait == null) {
            lockWait = new LockWait();
        }
        return lockWait;
    }

    private String cancelOnce(Session session, Activity.State outcome) throws InterruptedException {
        if (abandoned) {
            return "";
        }
        abandoned = true;
        List<String> notes = new ArrayList<>();
        for (Operation part : first) {
            notes.add(part.cancelOnce(session, outcome));
        }
        try {
            notes.add(cancel(session, outcome));
        } catch (IOException e) {
            notes.add("Cleaning up failed: " + Text.sentence(String.valueOf(e.getMessage())));
        }
        return join(notes);
    }

    private Next attempt(Session session) throws IOException, InterruptedException {
        for (; !first.isEmpty(); first.remove()) {
            unlockAll(session);
            try {
                Next next = first.element().tick(session);
                if (!next.done()) {
                    return next;
                }
            } catch (UForgeException e) {
                first.element().failAsPart(session, e);
            }
        }
        try {
            Next next = advance(session);
            backoff.reset();
            return next;
        } catch (UnavailableException e) {
            backoff.noteContact(session.client().hasAnswered());
            return Next.after(backoff.delayAfter(e, session, awaitsJob()));
        } finally {
            backoff.noteContact(session.client().hasAnswered());
        }
    }

    private Next withinTimeout(Session session, Next next) throws UForgeException {
        Duration limit = timeout().orElse(null);
        if (limit == null) {
            return next;
        }
        Duration left = limit.minus(elapsed(session));
        if (left.isNegative() || left.isZero()) {
            throw new UForgeException("Timed out after " + Text.duration(limit) + " (timeoutMinutes) while " + status()
                    + "." + lockWait().explanation());
        }
        return left.compareTo(next.delay()) < 0 ? new Next(false, next.save(), left) : next;
    }
}
