package io.jenkins.plugins.uforge.engine.client;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Streaming.Observer;
import io.jenkins.plugins.uforge.engine.client.Streaming.Opener;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import org.apache.http.client.methods.HttpGet;

/** Downloads in constant memory. It needs no key and no XML parser, so it also runs on an agent. */
public final class StreamingDownload {
    private static final int MOST_REDIRECTS = 5;

    private StreamingDownload() {}

    /**
     * The most bytes to take from a reply.
     *
     * @param orKibibytes whether the size may be in KiB, if the length that the reply announces says so
     */
    public record Limit(long size, boolean orKibibytes) implements Serializable {
        public static final Limit NONE = new Limit(Long.MAX_VALUE, false);

        long of(long announced) {
            return orKibibytes && Math.abs(announced / 1024 - size) <= 1 ? Math.max(size, announced) : size;
        }
    }

    /** Follows redirects. The reply has a body only if it is a refusal. */
    public static Reply download(Route route, Address first, Opener<OutputStream> target, Observer observer)
            throws IOException, InterruptedException {
        return download(route, first, true, target, observer);
    }

    /** @param anywhere whether a redirect may lead to another server */
    public static Reply download(
            Route route, Address first, boolean anywhere, Opener<OutputStream> target, Observer observer)
            throws IOException, InterruptedException {
        return download(route, first, anywhere, Limit.NONE, target, observer);
    }

    public static Reply download(
            Route route, Address first, boolean anywhere, Limit limit, Opener<OutputStream> target, Observer observer)
            throws IOException, InterruptedException {
        Address address = first;
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            Reply reply = fetch(route, address, limit, target, observer);
            if (!reply.isRedirect()) {
                return reply;
            }
            address = address.redirectedTo(reply.location());
            WireTrace.redirected(reply, address);
            if (!anywhere && !first.isSameServerAs(address)) {
                throw new UForgeException("The server redirected the download to " + address
                        + ". The controller follows a redirect to another host only for a listed server. Ask an administrator to add "
                        + first + " to the UForge servers.");
            }
        }
        throw new UForgeException("The server redirected the download more than " + MOST_REDIRECTS + " times.");
    }

    private static Reply fetch(
            Route route, Address address, Limit limit, Opener<OutputStream> target, Observer observer)
            throws IOException, InterruptedException {
        HttpGet get = new HttpGet();
        try (Watchdog watchdog = new Watchdog(get, route.idleLimit())) {
            return Streaming.transfer(() -> Http.exchange(route, address, get, watchdog, response -> {
                if (response.getStatusLine().getStatusCode() != 200) {
                    return Reply.read(response);
                }
                InputStream in = response.getEntity().getContent();
                long announced = response.getEntity().getContentLength();
                long most = limit.of(announced);
                OutputStream out = Streaming.locally(target);
                try {
                    observer.begin(announced);
                    Streaming.copy(
                            most,
                            (buffer, length) -> fill(in, buffer, length, watchdog),
                            (buffer, length) -> Streaming.locally(() -> {
                                out.write(buffer, 0, length);
                                return length;
                            }),
                            observer,
                            watchdog);
                    if (in.read() >= 0) {
                        throw new UnavailableException(
                                UnavailableException.Kind.COSTLY,
                                address + " sent more than the " + most + " bytes that UForge gives as the file's size."
                                        + " Check any proxy in between, and whether the file can be downloaded in UForge.");
                    }
                } finally {
                    Streaming.closeLocally(out);
                }
                return Reply.of(response, new byte[0]);
            }));
        }
    }

    /** TLS yields 16 KiB at a time, and a write to an agent costs about the same whatever its length. */
    private static int fill(InputStream in, byte[] buffer, int most, Watchdog watchdog) throws IOException {
        int filled = 0;
        while (filled < most) {
            int length = in.read(buffer, filled, most - filled);
            if (length < 0) {
                return filled == 0 ? -1 : filled;
            }
            watchdog.moved();
            filled += length;
        }
        return filled;
    }
}
