package io.jenkins.plugins.uforge.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;

/** An HTTP proxy that demands a password, and leads to one server on loopback whatever it is asked for. */
public final class ForwardProxy implements AutoCloseable {
    public static final String USER = "ci";
    public static final String PASSWORD = "pröxy-s3cret";

    /** The first line of each request that was let through. */
    public final List<String> passed = new CopyOnWriteArrayList<>();

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getByName("127.0.0.1"));
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final int serverPort;

    public ForwardProxy(Simulator server) throws IOException {
        serverPort = URI.create(server.url()).getPort();
        threads.submit(() -> {
            while (true) {
                Socket client = listener.accept();
                threads.submit(() -> serve(client));
            }
        });
    }

    public int port() {
        return listener.getLocalPort();
    }

    public Route.Proxy with(String password, String exempt) {
        return new Route.Proxy("127.0.0.1", port(), USER, password, List.of(Pattern.compile(exempt)));
    }

    private long serve(Socket client) throws IOException {
        try (client) {
            String head = readHead(client.getInputStream());
            if (!head.contains("Proxy-Authorization: Basic "
                    + Base64.getEncoder().encodeToString((USER + ":" + PASSWORD).getBytes(UTF_8)))) {
                send(
                        client,
                        "HTTP/1.1 407 Who\r\nProxy-Authenticate: Basic realm=\"test\"\r\nContent-Length: 0\r\nConnection: close\r\n\r\n");
                return 0;
            }
            passed.add(head.substring(0, head.indexOf('\r')));
            try (Socket server = new Socket("127.0.0.1", serverPort)) {
                if (head.startsWith("CONNECT")) {
                    send(client, "HTTP/1.1 200 OK\r\n\r\n");
                } else {
                    // One request a connection, so that each is challenged.
                    send(server, head.replaceFirst("\r\n", "\r\nConnection: close\r\n"));
                }
                threads.submit(() -> client.getInputStream().transferTo(server.getOutputStream()));
                if (!head.startsWith("CONNECT")) {
                    relayHeads(server, client);
                }
                return server.getInputStream().transferTo(client.getOutputStream());
            }
        }
    }

    private static void relayHeads(Socket server, Socket client) throws IOException {
        String head = readHead(server.getInputStream());
        if (head.startsWith("HTTP/1.1 100")) {
            send(client, head);
            head = readHead(server.getInputStream());
        }
        send(client, head.replaceFirst("\r\n", "\r\nConnection: close\r\n"));
    }

    private static String readHead(InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        for (int next = in.read(); next >= 0; next = in.read()) {
            if (head.append((char) next).indexOf("\r\n\r\n") >= 0) {
                break;
            }
        }
        return head.toString();
    }

    private static void send(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(ISO_8859_1));
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdownNow();
    }
}
