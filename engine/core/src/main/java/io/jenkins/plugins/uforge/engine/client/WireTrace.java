package io.jenkins.plugins.uforge.engine.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Logs every request and reply at level FINE, in a form that is safe to attach to a bug report. It shows no header, no
 * content of a file and no page that is not UForge's XML, and masks what is left.
 */
public final class WireTrace {
    public static final Logger LOGGER = Logger.getLogger("io.jenkins.plugins.uforge.wire");

    private static final int LONGEST_BODY = 20_000;
    private static final Pattern ROOT = Pattern.compile("<(?:[\\w.-]+:)?(\\w+)");
    private static final Pattern QUERY_VALUE = Pattern.compile(
            "(?<=^|&)(?!(?:query|offset|count|latestOnly|at|force|imported|reuseBundles)=)([^&=]*=)?[^&]+");
    private static final AtomicLong EXCHANGES = new AtomicLong();

    private final Redactor redactor;

    WireTrace(Redactor redactor) {
        this.redactor = redactor;
    }

    /**
     * Makes an exchange, and logs both of its halves under one number.
     *
     * @param sent says what goes with the request; asked only if the trace is on
     */
    public <T> T around(
            String method,
            Address address,
            Supplier<String> sent,
            Streaming.Opener<T> exchange,
            Function<T, Reply> reply)
            throws IOException, InterruptedException {
        if (!LOGGER.isLoggable(Level.FINE)) {
            return exchange.open();
        }
        String number = "#" + EXCHANGES.incrementAndGet();
        String query = address.uri().getRawQuery();
        log(number + " > " + method + " " + address
                + redactor.mask(address.uri().getRawPath()
                        + (query == null ? "" : "?" + QUERY_VALUE.matcher(query).replaceAll("$1****")))
                + " " + sent.get());
        long start = System.nanoTime();
        try {
            T result = exchange.open();
            Reply answer = reply.apply(result);
            log(number + " < " + answer.status() + since(start) + " " + describe(answer.body()));
            return result;
        } catch (IOException | InterruptedException e) {
            log(number + " < failed" + since(start) + ": " + redactor.message(e.toString()));
            throw e;
        }
    }

    /** The path and the query of a redirect may be a credential, so only the server is named. */
    static void redirected(Reply reply, Address target) {
        log("Following a " + reply.status() + " to " + target);
    }

    String describe(byte[] body) {
        if (body.length == 0) {
            return "";
        }
        try {
            Optional<Element> document = Xml.read(body);
            Matcher root = ROOT.matcher(new String(body, UTF_8));
            if (document.isPresent() && root.find()) {
                String xml = new String(Xml.write(root.group(1), redactor.masked(document.get())), UTF_8);
                return Text.abbreviate(
                        xml.replaceAll("^<\\?.*?>| xmlns:\\w+=\"[^\"]*\"", "").replace("\n", "&#10;"), LONGEST_BODY);
            }
            return "(" + Text.bytes(body.length) + " that are not UForge's XML)";
        } catch (UForgeException e) {
            return "(" + Text.bytes(body.length) + ": " + e.getMessage() + ")";
        }
    }

    private static String since(long start) {
        return " after " + Duration.ofNanos(System.nanoTime() - start).toMillis() + " ms";
    }

    private static void log(String line) {
        LOGGER.fine(() -> Text.oneLine(line));
    }
}
