package io.jenkins.plugins.uforge.simulator;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import java.util.Map;
import java.util.Optional;

/** Something that goes wrong between a client and the server. */
public final class Fault {
    /** The connection is closed before the server acts. */
    public static final Fault DROP = new Fault("DROP", Effect.DROP, null);

    /** 503 with an empty body; the server does not act. */
    public static final Fault UNAVAILABLE = new Fault("UNAVAILABLE", Effect.REPLY, Reply.empty(503));

    /** 502 with a proxy's HTML page; the server does not act. */
    public static final Fault BAD_GATEWAY = new Fault("BAD_GATEWAY", Effect.REPLY, Reply.html(502, "Bad Gateway"));

    /** The server acts, then the connection is closed. */
    public static final Fault LOST_REPLY = new Fault("LOST_REPLY", Effect.LOSE_REPLY, null);

    /** The server acts and sends half the body, then the connection is closed. A reply without a body is lost. */
    public static final Fault TRUNCATED = new Fault("TRUNCATED", Effect.TRUNCATE, null);

    /** The server neither acts nor reads an upload, and hangs until faults are cleared or it is closed. */
    public static final Fault STALL = new Fault("STALL", Effect.STALL, null);

    /** The server acts, then hangs until faults are cleared or it is closed. */
    public static final Fault STALL_AFTER = new Fault("STALL_AFTER", Effect.STALL_AFTER, null);

    enum Effect {
        NONE,
        DROP,
        REPLY,
        STALL,
        LOSE_REPLY,
        TRUNCATE,
        STALL_AFTER
    }

    static final Fault NONE = new Fault("NONE", Effect.NONE, null);

    private final String name;
    private final Effect effect;

    @CheckForNull
    private final Reply reply;

    private Fault(String name, Effect effect, @CheckForNull Reply reply) {
        this.name = name;
        this.effect = effect;
        this.reply = reply;
    }

    /** This reply is given in place of the server's, which does not act. */
    public static Fault reply(int status, Map<String, String> headers, String body) {
        return new Fault("REPLY_" + status, Effect.REPLY, Reply.raw(status, headers, Payload.of(body)));
    }

    Effect effect() {
        return effect;
    }

    Optional<Reply> substitute() {
        return Optional.ofNullable(reply);
    }

    @Override
    public String toString() {
        return name;
    }
}
