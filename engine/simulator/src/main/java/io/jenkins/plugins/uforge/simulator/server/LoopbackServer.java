package io.jenkins.plugins.uforge.simulator.server;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.jenkins.plugins.uforge.simulator.http.RequestUri;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ssl.SSLContext;

/** The HTTP or HTTPS server on loopback, which can go away and come back on the same port. */
public final class LoopbackServer {
    private static final String HOST = "127.0.0.1";
    private static final int BACKLOG = 2048;

    static {
        // Headers and body go out in two writes, and Nagle's algorithm would hold the second back for 40 ms.
        // The JDK reads these once, when the first server of the process is made.
        System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
        // Beyond this many, connections are closed without notice, which clients would see as random faults.
        System.getProperties().putIfAbsent("sun.net.httpserver.maxIdleConnections", String.valueOf(BACKLOG));
    }

    private final HttpHandler handler;
    private final Optional<SSLContext> tls;
    private final ExecutorService workers = Executors.newCachedThreadPool(LoopbackServer::worker);
    private Optional<HttpServer> server = Optional.empty();
    private int port;

    public LoopbackServer(HttpHandler handler, int port, Optional<SSLContext> tls) {
        this.handler = handler;
        this.port = port;
        this.tls = tls;
    }

    private static Thread worker(Runnable task) {
        Thread thread = new Thread(task, "simulator-worker");
        thread.setDaemon(true);
        return thread;
    }

    public synchronized void start() {
        if (workers.isShutdown()) {
            throw new IllegalStateException("The simulator is closed");
        }
        if (server.isPresent()) {
            return;
        }
        try {
            HttpServer created = create(new InetSocketAddress(HOST, port));
            created.createContext("/", handler);
            created.setExecutor(workers);
            created.start();
            port = created.getAddress().getPort();
            server = Optional.of(created);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot listen on " + HOST + ":" + port + ": " + e.getMessage(), e);
        }
    }

    private HttpServer create(InetSocketAddress address) throws IOException {
        if (tls.isEmpty()) {
            return HttpServer.create(address, BACKLOG);
        }
        HttpsServer secure = HttpsServer.create(address, BACKLOG);
        secure.setHttpsConfigurator(new HttpsConfigurator(tls.get()));
        return secure;
    }

    public synchronized void stop() {
        server.ifPresent(running -> running.stop(0));
        server = Optional.empty();
    }

    public synchronized void close() {
        stop();
        workers.shutdownNow();
    }

    public synchronized String url() {
        return (tls.isPresent() ? "https" : "http") + "://" + HOST + ":" + port + RequestUri.BASE;
    }
}
