package io.jenkins.plugins.uforge.engine.client;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Streaming.Observer;
import io.jenkins.plugins.uforge.engine.client.Streaming.Opener;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.http.client.methods.HttpGet;

/** Downloads in constant memory. It needs no key and no XML parser, so it also runs on an agent. */
public final class StreamingDownload {
    private static final int MOST_REDIRECTS = 5;

    private StreamingDownload() {}

    /** Follows redirects. The reply has a body only if it is a refusal. */
    public static Reply download(Route route, Address first, Opener<OutputStream> target, Observer observer)
            throws IOException, InterruptedException {
        return download(route, first, true, target, observer);
    }

    /** @param anywhere whether a redirect may lead to another server */
    public static Reply download(
            Route route, Address first, boolean anywhere, Opener<OutputStream> target, Observer observer)
            throws IOException, InterruptedException {
        Address address = first;
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            Reply reply = fetch(route, address, target, observer);
            if (!reply.isRedirect()) {
                return reply;
            }
            address = address.redirectedTo(reply.location());
            WireTrace.redirected(reply, address);
            if (!anywhere && !first.isSameServerAs(address)) {
                throw new UForgeException("The server redirected the download to " + address
                        + ". The controller follows a redirect to another host only for a listed server. Ask an administrator to add "
                        + first + " to the UForge servers, or download on an agent with an API key.");
            }
        }
        throw new UForgeException("The server redirected the download more than " + MOST_REDIRECTS + " times.");
    }

    private static Reply fetch(Route route, Address address, Opener<OutputStream> target, Observer observer)
            throws IOException, InterruptedException {
        HttpGet get = new HttpGet();
        try (Watchdog watchdog = new Watchdog(get, route.idleLimit())) {
            return Streaming.transfer(() -> Http.exchange(route, address, get, watchdog, response -> {
                if (response.getStatusLine().getStatusCode() != 200) {
                    return Reply.read(response);
                }
                InputStream in = response.getEntity().getContent();
                OutputStream out = Streaming.locally(target);
                try {
                    observer.begin(response.getEntity().getContentLength());
                    Streaming.copy(
                            Long.MAX_VALUE,
                            (buffer, most) -> in.read(buffer, 0, most),
                            (buffer, length) -> Streaming.locally(() -> {
                                out.write(buffer, 0, length);
                                return length;
                            }),
                            observer,
                            watchdog);
                } finally {
                    Streaming.closeLocally(out);
                }
                return Reply.of(response, new byte[0]);
            }));
        }
    }
}
