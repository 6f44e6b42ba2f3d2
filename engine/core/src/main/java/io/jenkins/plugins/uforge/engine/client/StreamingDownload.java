package io.jenkins.plugins.uforge.engine.client;

import io.jenkins.plugins.uforge.engine.UForgeException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.TaggedInputStream;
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

    /** Reads the body of a successful reply. A failure of the network reaches it as a {@code TaggedIOException}. */
    public interface Receiver {
        /** @param length as the reply announces it, or -1 */
        void read(InputStream body, long length) throws IOException, InterruptedException;
    }

    /**
     * Follows redirects. The reply has a body only if it is a refusal.
     *
     * @param anywhere whether a redirect may lead to another server
     */
    public static Reply download(Route route, Address first, boolean anywhere, Limit limit, Receiver receiver)
            throws IOException, InterruptedException {
        Address address = first;
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            Reply reply = fetch(route, address, limit, receiver);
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

    private static Reply fetch(Route route, Address address, Limit limit, Receiver receiver)
            throws IOException, InterruptedException {
        HttpGet get = new HttpGet();
        try (Watchdog watchdog = new Watchdog(get, route.idleLimit())) {
            return Streaming.transfer(() -> Http.exchange(route, address, get, watchdog, response -> {
                if (response.getStatusLine().getStatusCode() != 200) {
                    return Reply.read(response);
                }
                long announced = response.getEntity().getContentLength();
                try (InputStream body =
                        new Watched(response.getEntity().getContent(), address, limit.of(announced), watchdog)) {
                    Streaming.locally(() -> receiver.read(body, announced));
                }
                return Reply.of(response, new byte[0]);
            }));
        }
    }

    /** A reply's body, which tags its failures, tells the watchdog of each read, and fails if it is too long. */
    private static final class Watched extends TaggedInputStream {
        private final Address address;
        private final long most;
        private final Watchdog watchdog;
        private long count;

        Watched(InputStream body, Address address, long most, Watchdog watchdog) {
            // Closing HttpClient's stream would read it to its end.
            super(CloseShieldInputStream.wrap(body));
            this.address = address;
            this.most = most;
            this.watchdog = watchdog;
        }

        @Override
        protected void beforeRead(int length) {
            watchdog.moved();
        }

        @Override
        protected void afterRead(int length) throws UnavailableException {
            count += Math.max(0, length);
            if (count > most) {
                throw new UnavailableException(
                        UnavailableException.Kind.COSTLY,
                        address + " sent more than the " + most + " bytes that UForge gives as the file's size."
                                + " Check any proxy in between, and whether the file can be downloaded in UForge.");
            }
        }
    }
}
