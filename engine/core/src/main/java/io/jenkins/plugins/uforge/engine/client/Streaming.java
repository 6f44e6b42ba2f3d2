package io.jenkins.plugins.uforge.engine.client;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.UnavailableException.Kind;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import org.apache.http.client.methods.HttpPost;
import org.apache.http.entity.ContentProducer;
import org.apache.http.entity.EntityTemplate;

/** Uploads in constant memory. It needs no key and no XML parser, so it also runs on an agent. */
public final class Streaming {
    public static final int BUFFER_BYTES = 256 << 10;

    private Streaming() {}

    /** The local end of a transfer. It is opened afresh if a proxy makes us start again. */
    public interface Opener<T> {
        T open() throws IOException, InterruptedException;
    }

    /** Sees every byte that passes. */
    public interface Observer {
        /** @param total the length of the transfer, or -1 if it is not known */
        void begin(long total);

        void passed(byte[] buffer, int length);
    }

    public static Reply upload(Route route, Address address, long size, Opener<InputStream> source, Observer observer)
            throws IOException, InterruptedException {
        HttpPost post = new HttpPost();
        post.setHeader("Accept", "application/xml");
        try (Watchdog watchdog = new Watchdog(post, route.idleLimit())) {
            post.setEntity(new Body(size, out -> {
                InputStream in = locally(source);
                try {
                    observer.begin(size);
                    long sent = copy(
                            size,
                            (buffer, most) -> locally(() -> in.read(buffer, 0, most)),
                            (buffer, length) -> out.write(buffer, 0, length),
                            observer,
                            watchdog);
                    if (sent < size) {
                        throw new UForgeException(
                                "A file shrank while it was being uploaded. Finish writing files before this step.");
                    }
                } finally {
                    closeLocally(in);
                    watchdog.moved();
                }
            }));
            return transfer(() -> Http.exchange(route, address, post, watchdog, Reply::read));
        }
    }

    static long copy(long most, Source source, Sink sink, Observer observer, Watchdog watchdog) throws IOException {
        byte[] buffer = new byte[(int) Math.min(BUFFER_BYTES, most)];
        long copied = 0;
        watchdog.moved();
        while (copied < most) {
            int length = source.read(buffer, (int) Math.min(buffer.length, most - copied));
            if (length < 0) {
                break;
            }
            watchdog.moved();
            sink.write(buffer, length);
            observer.passed(buffer, length);
            watchdog.moved();
            copied += length;
        }
        return copied;
    }

    static Reply transfer(Opener<Reply> exchange) throws IOException, InterruptedException {
        try {
            return exchange.open();
        } catch (UncheckedIOException e) {
            if (Thread.interrupted() || e.getCause() instanceof InterruptedIOException) {
                throw new InterruptedException();
            }
            throw e.getCause();
        } catch (UnavailableException e) {
            throw e.kind() == Kind.INTERRUPTED ? new UnavailableException(Kind.COSTLY, e.getMessage()) : e;
        }
    }

    /** Carries a failure of the disk or the agent past the HTTP client, which would take it for the network's. */
    static <T> T locally(Opener<T> action) {
        try {
            return action.open();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new UncheckedIOException(new InterruptedIOException());
        }
    }

    static void closeLocally(Closeable stream) {
        locally(() -> {
            stream.close();
            return stream;
        });
    }

    interface Source {
        int read(byte[] buffer, int most) throws IOException;
    }

    interface Sink {
        void write(byte[] buffer, int length) throws IOException;
    }

    private static final class Body extends EntityTemplate {
        private final long size;

        Body(long size, ContentProducer producer) {
            super(producer);
            this.size = size;
            // The API takes any type here, but this is the one that the vendor's client is known to get through.
            setContentType("application/xml");
        }

        @Override
        public long getContentLength() {
            return size;
        }
    }
}
