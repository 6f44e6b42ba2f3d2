package io.jenkins.plugins.uforge.engine.client;

import io.jenkins.plugins.uforge.engine.client.UnavailableException.Kind;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.apache.commons.io.TaggedIOException;
import org.apache.commons.io.output.TaggedOutputStream;
import org.apache.http.client.methods.HttpPost;
import org.apache.http.entity.ContentProducer;
import org.apache.http.entity.EntityTemplate;

/** Uploads in constant memory. It needs no key and no XML parser, so it also runs on an agent. */
public final class Streaming {
    public static final int BUFFER_BYTES = 256 << 10;

    private Streaming() {}

    /** A supplier that may fail or be interrupted. */
    public interface Opener<T> {
        T open() throws IOException, InterruptedException;
    }

    /** Writes the body of a request. It is called again if a proxy makes us start afresh. */
    public interface Sender {
        void writeTo(OutputStream request) throws IOException, InterruptedException;
    }

    /** The part of a transfer that uses the disk or an agent, and the network only through a tagged stream. */
    interface LocalWork {
        void run() throws IOException, InterruptedException;
    }

    public static Reply upload(Route route, Address address, long size, Sender sender)
            throws IOException, InterruptedException {
        HttpPost post = new HttpPost();
        post.setHeader("Accept", "application/xml");
        try (Watchdog watchdog = new Watchdog(post, route.idleLimit())) {
            post.setEntity(new Body(size, socket -> {
                locally(() -> sender.writeTo(new Watched(socket, watchdog)));
                watchdog.moved();
            }));
            return transfer(() -> Http.exchange(route, address, post, watchdog, Reply::read));
        }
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
    static void locally(LocalWork work) throws IOException {
        try {
            work.run();
        } catch (TaggedIOException network) {
            throw network.getCause();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new UncheckedIOException(new InterruptedIOException());
        }
    }

    /** A request's body, which tags its failures and tells the watchdog of each write. */
    private static final class Watched extends TaggedOutputStream {
        private final Watchdog watchdog;

        Watched(OutputStream socket, Watchdog watchdog) {
            super(socket);
            this.watchdog = watchdog;
        }

        @Override
        protected void beforeWrite(int length) {
            watchdog.moved();
        }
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
