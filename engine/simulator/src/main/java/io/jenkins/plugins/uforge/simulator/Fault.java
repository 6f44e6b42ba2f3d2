package io.jenkins.plugins.uforge.simulator;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import java.util.Map;
import java.util.Optional;

/** Something that goes wrong between a client and the server. */
public final class Fault {

    /** 503 with an empty body; the server does not act. */
    public static final Fault UNAVAILABLE = new Fault("UNAVAILABLE", Effect.REPLY, new Page(503, Map.of(), ""));

    /** 502 with a proxy's HTML page; the server does not act. */
    public static final Fault BAD_GATEWAY = new Fault("BAD_GATEWAY", Effect.REPLY, Page.html(502, "Bad Gateway"));

    /** 200 with a proxy's HTML page; the server does not act. */
    public static final Fault MAINTENANCE_PAGE =
            new Fault("MAINTENANCE_PAGE", Effect.REPLY, Page.html(200, "Down for maintenance"));

    /** A write is answered as a success, with the request's own body, but has no effect. A read is served as usual. */
    public static final Fault IGNORED_WRITE = new Fault("IGNORED_WRITE", Effect.IGNORE_WRITE, null);

    /** The server acts, then the connection is closed. */
    public static final Fault LOST_REPLY = new Fault("LOST_REPLY", Effect.LOSE_REPLY, null);

    /** The server acts and sends half the body, then the connection is closed. A reply without a body is lost. */
    public static final Fault TRUNCATED = new Fault("TRUNCATED", Effect.TRUNCATE, null);

    /** The server neither acts nor reads an upload, and hangs until faults are cleared or it is closed. */
    public static final Fault STALL = new Fault("STALL", Effect.STALL, null);

    /** The server acts, then hangs until faults are cleared or it is closed. */
    public static final Fault STALL_AFTER = new Fault("STALL_AFTER", Effect.STALL_AFTER, null);

    /** The request is served as usual. */
    public static final Fault NONE = new Fault("NONE", Effect.NONE, null);

    /** What a fault does to a request. */
    public enum Effect {
        NONE,
        REPLY,
        IGNORE_WRITE,
        STALL,
        LOSE_REPLY,
        TRUNCATE,
        STALL_AFTER
    }

    /** An answer that does not come from the API. */
    public record Page(int status, Map<String, String> headers, String body) {
        /** A page as a proxy or the web container gives it. */
        public static Page html(int status, String title) {
            return new Page(
                    status,
                    Map.of("Content-Type", "text/html"),
                    "<!DOCTYPE html>\n<html><body><h1>" + status + " " + title + "</h1><hr></body></html>\n");
        }
    }

    private final String name;
    private final Effect effect;

    @CheckForNull
    private final Page page;

    private Fault(String name, Effect effect, @CheckForNull Page page) {
        this.name = name;
        this.effect = effect;
        this.page = page;
    }

    /** This reply is given in place of the server's, which does not act. */
    public static Fault reply(int status, Map<String, String> headers, String body) {
        return new Fault("REPLY_" + status, Effect.REPLY, new Page(status, Map.copyOf(headers), body));
    }

    public Effect effect() {
        return effect;
    }

    /** What the client gets in place of the server's reply, if anything. */
    public Optional<Page> page() {
        return Optional.ofNullable(page);
    }

    @Override
    public String toString() {
        return name;
    }
}
