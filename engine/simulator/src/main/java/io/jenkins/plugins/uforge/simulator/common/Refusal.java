package io.jenkins.plugins.uforge.simulator.common;

import io.jenkins.plugins.uforge.simulator.Quirk;

/** Why the server will not do what a request asks. It is answered as a {@code uforgeError}. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    public enum Reason {
        INVALID(400),
        UNAUTHENTICATED(401),
        FORBIDDEN(403),
        QUOTA(403),
        NOT_FOUND(404),
        WRONG_METHOD(405),
        DUPLICATE(409),
        BUSY(409),
        CONFLICT(409),
        WRONG_MEDIA_TYPE(415),
        INTERNAL(500);

        private final int status;

        Reason(int status) {
            this.status = status;
        }
    }

    private final Reason reason;

    public Refusal(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public static Refusal invalid(String message) {
        return new Refusal(Reason.INVALID, message);
    }

    public static Refusal forbidden(String message) {
        return new Refusal(Reason.FORBIDDEN, message);
    }

    public static Refusal notFound(String what) {
        return new Refusal(Reason.NOT_FOUND, what + " was not found");
    }

    public static Refusal duplicate(String what) {
        return new Refusal(Reason.DUPLICATE, what + " already exists");
    }

    public static Refusal conflict(String message) {
        return new Refusal(Reason.CONFLICT, message);
    }

    public Reason reason() {
        return reason;
    }

    public int status(Settings settings) {
        if (reason == Reason.BUSY && settings.has(Quirk.BUSY_IS_500)) {
            return 500;
        }
        boolean plainBadRequest =
                switch (reason) {
                    case DUPLICATE -> settings.has(Quirk.DUPLICATE_IS_400);
                    case BUSY -> settings.has(Quirk.BUSY_IS_400);
                    case QUOTA -> settings.has(Quirk.QUOTA_IS_400);
                    default -> false;
                };
        return plainBadRequest ? 400 : reason.status;
    }
}
