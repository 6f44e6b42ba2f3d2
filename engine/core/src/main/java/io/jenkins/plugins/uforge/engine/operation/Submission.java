package io.jenkins.plugins.uforge.engine.operation;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Streaming.Opener;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;

/**
 * Posts a request that creates something, at most once. The IDs that exist are noted first, so that after a lost
 * reply or a restart a single new match can be adopted. That is sound only while the caller holds the lock, and only
 * if this object was saved before the first {@link #attempt}.
 */
public final class Submission implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A gateway may give up on a request that the server is still working on. */
    private static final Duration SETTLE_TIME = Duration.ofSeconds(30);

    private static final int MOST_SENDS = 4;

    private final HashSet<String> knownIds;

    /** Reset on restoring, since the request may have gone out after the snapshot was taken. */
    private boolean certainlyUnsent = true;

    @CheckForNull
    private transient Instant missingSince;

    private int sends;
    private String lastFailure = "";

    public Submission(Collection<String> existingIds) {
        knownIds = new HashSet<>(existingIds);
    }

    /** For a request that may have been sent already. */
    public static Submission inDoubt(Collection<String> existingIds) {
        Submission submission = new Submission(existingIds);
        submission.certainlyUnsent = false;
        return submission;
    }

    /**
     * @param matchingIds lists all that this request could have created
     * @param request makes any reads that the request needs, and returns the request itself, which gives the new ID
     * @return the new ID; empty if it is too early to tell whether an earlier attempt arrived
     */
    public Optional<String> attempt(Session session, Opener<List<String>> matchingIds, Opener<Opener<String>> request)
            throws IOException, InterruptedException {
        boolean inDoubt = !certainlyUnsent;
        if (inDoubt) {
            Optional<String> adopted = adopt(matchingIds);
            if (adopted.isPresent() || !hasSettled(session)) {
                return adopted;
            }
        }
        if (sends >= MOST_SENDS) {
            throw new UForgeException(
                    lastFailure + " Gave up after " + Text.count(sends, "attempt") + "; nothing was created.");
        }
        Opener<String> post = request.open();
        certainlyUnsent = false;
        missingSince = null;
        try {
            return Optional.of(post.open()).filter(id -> !id.isEmpty());
        } catch (UnavailableException e) {
            lastFailure = e.getMessage();
            certainlyUnsent = !inDoubt && e.kind() == UnavailableException.Kind.UNREACHABLE;
            throw e;
        } catch (ApiException e) {
            // The refusal may be because our earlier attempt has arrived after all.
            Optional<String> adopted = inDoubt ? adopt(matchingIds) : Optional.empty();
            if (adopted.isPresent()) {
                return adopted;
            }
            throw e;
        } finally {
            sends += certainlyUnsent ? 0 : 1;
        }
    }

    /** What we may have created without learning its ID. */
    public Optional<String> adopt(Opener<List<String>> matchingIds) throws IOException, InterruptedException {
        List<String> fresh = certainlyUnsent ? List.of() : newAmong(matchingIds.open());
        if (fresh.size() > 1) {
            throw new UForgeException(
                    "The reply to our request was lost, and the server now has several that could be ours ("
                            + String.join(", ", fresh)
                            + "). None was taken or cancelled: check them in UForge, then run again.");
        }
        return fresh.stream().findFirst();
    }

    /** Whether a request that has not shown on the server could yet do so. */
    public boolean mayStillArrive(Session session) {
        return !certainlyUnsent && !hasSettled(session);
    }

    public List<String> newAmong(List<String> ids) {
        return ids.stream().filter(id -> !knownIds.contains(id)).toList();
    }

    private Object readResolve() {
        certainlyUnsent = false;
        return this;
    }

    private boolean hasSettled(Session session) {
        Instant now = session.time().instant();
        Instant since = missingSince == null ? now : missingSince;
        missingSince = since;
        return !now.isBefore(since.plus(SETTLE_TIME));
    }
}
