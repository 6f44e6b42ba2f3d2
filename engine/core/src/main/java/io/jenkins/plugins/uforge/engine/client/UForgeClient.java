package io.jenkins.plugins.uforge.engine.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.http.client.methods.HttpDelete;
import org.apache.http.client.methods.HttpEntityEnclosingRequestBase;
import org.apache.http.client.methods.HttpGet;
import org.apache.http.client.methods.HttpPost;
import org.apache.http.client.methods.HttpPut;
import org.apache.http.client.methods.HttpRequestBase;
import org.apache.http.entity.ByteArrayEntity;

/**
 * Authenticated calls to one server. A write is made once: a passing failure is thrown as {@link
 * UnavailableException}, and only the caller knows whether it is safe to try again.
 */
public final class UForgeClient {
    private static final String XML = "application/xml";

    private static final byte[] NO_BODY = {};
    private static final CatalogueCache CATALOGUES = new CatalogueCache();

    private final Connection connection;
    private final Redactor redactor = new Redactor();
    private final WireTrace trace = new WireTrace(redactor);
    private final Refusals refusals;
    private volatile Route route;
    private volatile boolean answered;

    public UForgeClient(Connection connection) {
        this.connection = connection;
        this.route = connection.route();
        this.refusals = new Refusals(connection, redactor);
        redactor.hide(connection.auth().secret());
        if (connection.auth() instanceof Auth.ApiKey key) {
            redactor.hide(key.publicKey());
        }
        Optional.ofNullable(route.proxy()).ifPresent(proxy -> redactor.hide(proxy.password()));
    }

    public Connection connection() {
        return connection;
    }

    public WireTrace trace() {
        return trace;
    }

    /** Whether UForge has answered this client yet, which proves that the URL is right. */
    public boolean hasAnswered() {
        return answered;
    }

    /** Sets how long each later call may take. */
    public void limitCallsTo(Duration limit) {
        route = connection.route().withIdleLimit(limit);
    }

    /** A resource below {@code users/LOGIN}. */
    public Resource user(String... segments) {
        Resource user = Resource.of("users", connection.auth().user());
        return segments.length == 0 ? user : user.slash(segments);
    }

    public Element get(Resource resource) throws IOException, InterruptedException {
        return parse(resource, send(new HttpGet(), resource));
    }

    /** As {@link #get}, but empty if there is no such thing. */
    public Optional<Element> find(Resource resource) throws IOException, InterruptedException {
        try {
            return Optional.of(get(resource));
        } catch (ApiException e) {
            if (e.status() == 404 || e.status() == 410) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** Every item of a list that takes an offset, however the server pages it. */
    public List<Element> list(Resource resource, String itemPath) throws IOException, InterruptedException {
        return list(resource, itemPath, items -> false);
    }

    /** As {@link #list}, but asks for no further page once the items so far are enough. */
    public List<Element> list(Resource resource, String itemPath, Predicate<List<Element>> enough)
            throws IOException, InterruptedException {
        return Pages.read(resource, itemPath, this::get, enough);
    }

    /** As {@link #list}, by conditional GET, for lists that seldom change. */
    public List<Element> catalogue(Resource resource, String itemPath) throws IOException, InterruptedException {
        return Pages.read(resource, itemPath, this::getIfChanged, items -> false);
    }

    /** The answer as the server wrote it, with secrets masked. */
    public String document(Resource resource, boolean json) throws IOException, InterruptedException {
        HttpGet get = new HttpGet();
        get.setHeader("Accept", json ? "application/json" : XML);
        return Redactor.document(
                new String(check("GET", resource, send(get, resource)).body(), UTF_8));
    }

    public Element post(Resource resource, String root, Element body) throws IOException, InterruptedException {
        return parse("POST", resource, send(new HttpPost(), resource, encode(root, body)));
    }

    public Element post(Resource resource) throws IOException, InterruptedException {
        return parse("POST", resource, send(new HttpPost(), resource));
    }

    /** Returns what the server answered, which is empty if it sent no document. */
    public Element put(Resource resource, String root, Element body) throws IOException, InterruptedException {
        Reply reply = check("PUT", resource, send(new HttpPut(), resource, encode(root, body)));
        return Xml.read(reply.body()).orElseGet(Element::create);
    }

    public void put(Resource resource) throws IOException, InterruptedException {
        check("PUT", resource, send(new HttpPut(), resource));
    }

    /** Succeeds if the thing is gone already, so it is safe to repeat. */
    public void delete(Resource resource) throws IOException, InterruptedException {
        Reply reply = send(new HttpDelete(), resource);
        if (reply.status() != 404) {
            check("DELETE", resource, reply);
        }
    }

    /** As {@link #delete}, and then reads back that the thing is gone. Use it for every deletion that is reported. */
    public void deleteAndConfirm(Resource resource) throws IOException, InterruptedException {
        delete(resource);
        if (find(resource).isPresent()) {
            throw UnavailableException.notApplied(
                    "UForge accepted the deletion of " + resource.path() + ", but it is still there.");
        }
    }

    /** Where to stream a transfer. Pass its answer to {@link #check}. */
    public Address address(Resource resource) {
        return Signer.address(connection.base(), connection.auth(), resource);
    }

    /** For a resource whose query holds a key of its own, which takes the place of our credentials. */
    public Address addressWithoutCredentials(Resource resource) {
        return new Address(URI.create(connection.base() + "/" + resource), "");
    }

    /** Throws the refusal that an answer stands for, if it is one. */
    public Reply check(String method, Resource resource, Reply reply) throws UForgeException {
        if (!reply.isSuccess()) {
            throw refusals.of(method, resource, reply);
        }
        if (!method.equals("GET") && !refusals.isAcknowledgement(reply)) {
            throw refusals.foreign(resource);
        }
        return reply;
    }

    /** Keeps a secret that is about to be sent out of every later message. */
    public void hide(String secret) {
        redactor.hide(secret);
    }

    /** A server's words, made fit for a log. */
    public String quote(String serverText) {
        return redactor.message(serverText);
    }

    /** As {@link #quote}, for text whose lines matter. */
    public String quoteLog(String serverText) {
        return Text.quotedLog(redactor.mask(serverText));
    }

    /** A digest that tells whether a secret has changed, but cannot be checked against guesses without our key. */
    public String keyedDigest(String secret) {
        return HexFormat.of()
                .formatHex(Signer.hmac("HmacSHA256", connection.auth().secret(), secret), 0, 8);
    }

    private Element getIfChanged(Resource resource) throws IOException, InterruptedException {
        CatalogueCache.Key key =
                new CatalogueCache.Key(connection.base(), connection.auth().login(), resource);
        Reply known = CATALOGUES.get(key);
        HttpGet get = new HttpGet();
        if (known != null && !known.etag().isEmpty()) {
            get.setHeader("If-None-Match", known.etag());
        }
        if (known != null && !known.lastModified().isEmpty()) {
            get.setHeader("If-Modified-Since", known.lastModified());
        }
        Reply fresh = send(get, resource);
        Reply reply = known != null && fresh.status() == 304 ? known : fresh;
        Element page = parse(resource, reply);
        CATALOGUES.put(key, reply);
        return page;
    }

    private Reply send(HttpRequestBase request, Resource resource) throws IOException, InterruptedException {
        return send(request, resource, NO_BODY);
    }

    private Reply send(HttpRequestBase request, Resource resource, byte[] body)
            throws IOException, InterruptedException {
        if (!request.containsHeader("Accept")) {
            request.setHeader("Accept", XML);
        }
        request.setHeader("Accept-Language", "en");
        if (request instanceof HttpEntityEnclosingRequestBase enclosing) {
            enclosing.setEntity(new ByteArrayEntity(body));
            // Even without a body, as the vendor's client does.
            request.setHeader("Content-Type", XML);
        }
        Reply reply = call(request, resource, body);
        if (reply.status() == 500 && request instanceof HttpGet) {
            // UForge is known to fail now and then for no reason. Asking again here saves redoing a whole tick.
            reply = call(request, resource, body);
        }
        if (!refusals.isAnonymous404(reply)) {
            return reply;
        }
        // While UForge is being redeployed, its web container answers 404 even for things that exist.
        Reply probe = call(new HttpGet(), user(), NO_BODY);
        if (refusals.isAnonymous404(probe)) {
            throw refusals.absent(request.getMethod(), resource);
        }
        check("GET", user(), probe);
        // UForge may have come back between the two requests, so the first is repeated.
        return request instanceof HttpPost ? reply : call(request, resource, body);
    }

    private Element parse(Resource resource, Reply reply) throws UForgeException {
        return parse("GET", resource, reply);
    }

    private Element parse(String method, Resource resource, Reply reply) throws UForgeException {
        Element element = reply.status() == 204
                ? Element.create()
                : Xml.read(check(method, resource, reply).body()).orElseThrow(() -> refusals.foreign(resource));
        answered = true;
        return element;
    }

    private Reply call(HttpRequestBase request, Resource resource, byte[] body)
            throws IOException, InterruptedException {
        Address address = address(resource);
        try {
            return trace.around(
                    request.getMethod(),
                    address,
                    () -> trace.describe(body),
                    () -> Http.call(route, address, request),
                    reply -> reply);
        } catch (UnavailableException e) {
            String advice = Address.tlsAdvice(connection.base());
            // Many TLS ports hang up on plain HTTP. That looks like an outage, except that no request ever gets
            // through.
            if (!answered
                    && !advice.isEmpty()
                    && e.kind() == UnavailableException.Kind.INTERRUPTED
                    && request instanceof HttpGet) {
                throw new UnavailableException(UnavailableException.Kind.UNREACHABLE, e.getMessage() + advice);
            }
            throw e;
        }
    }

    private byte[] encode(String root, Element body) throws UForgeException {
        redactor.hideSecretsOf(body);
        return Xml.write(root, body);
    }
}
