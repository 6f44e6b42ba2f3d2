package io.jenkins.plugins.uforge.engine.client;

import io.jenkins.plugins.uforge.engine.UForgeException;
import java.time.Duration;

/** No usable answer came, and a later attempt may get one. */
public final class UnavailableException extends UForgeException {
    private static final long serialVersionUID = 1L;

    /** What went wrong, as far as it matters for trying again. */
    public enum Kind {
        /** No connection was made, so the server cannot have acted. */
        UNREACHABLE,
        /** The answer was lost, cut short, or an error of a gateway. The server may have acted. */
        INTERRUPTED,
        /** The attempt hung or was a broken transfer: too costly to repeat often. The server may have acted. */
        COSTLY,
        /** Something answered that is not UForge: a wrong URL, or a maintenance page. */
        FOREIGN,
        /** UForge answered, but failed a read or ignored a write. That may be for good, so patience is short. */
        FAULTY
    }

    private final Kind kind;
    private final Duration retryAfter;

    public UnavailableException(Kind kind, String message) {
        this(kind, message, Duration.ZERO);
    }

    UnavailableException(Kind kind, String message, Duration retryAfter) {
        super(message);
        this.kind = kind;
        this.retryAfter = retryAfter;
    }

    /** For a write that was acknowledged, but that a read-back does not show. It is made again a few times. */
    public static UnavailableException notApplied(String message) {
        return new UnavailableException(Kind.FAULTY, message);
    }

    public Kind kind() {
        return kind;
    }

    /** The least delay that the server asked for. */
    public Duration retryAfter() {
        return retryAfter;
    }
}
