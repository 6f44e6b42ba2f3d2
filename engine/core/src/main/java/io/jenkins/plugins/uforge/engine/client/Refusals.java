package io.jenkins.plugins.uforge.engine.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import java.util.regex.Pattern;

/** Turns an unsuccessful answer into an exception that names the cause and the cure. */
final class Refusals {

    private static final Pattern BARE_ACKNOWLEDGEMENT =
            Pattern.compile("(?i)\\s*+(?:ok|true|success|deleted|\\{})?\\s*");

    /** What a web server's page says when it gets plain HTTP on its TLS port. */
    private static final Pattern ASKS_FOR_TLS = Pattern.compile("HTTPS|SSL|TLS");

    private final Connection connection;
    private final Redactor redactor;

    Refusals(Connection connection, Redactor redactor) {
        this.connection = connection;
        this.redactor = redactor;
    }

    UForgeException of(String method, Resource resource, Reply reply) {
        int status = reply.status();
        String said = serverMessage(reply);
        String detail = "(HTTP " + status + " on " + method + " " + resource.path() + ")"
                + (said.isEmpty() ? "." : ": " + Text.sentence(said));
        if (status == 500 && method.equals("GET")) {
            return new UnavailableException(UnavailableException.Kind.FAULTY, explain(reply, said, detail));
        }
        if (reply.isUnavailable()) {
            return new UnavailableException(
                    UnavailableException.Kind.INTERRUPTED, "UForge is unavailable " + detail, reply.delayAskedFor());
        }
        return new ApiException(explain(reply, said, detail), status, said);
    }

    UnavailableException foreign(Resource resource) {
        return new UnavailableException(
                UnavailableException.Kind.FOREIGN,
                notAnApi("(the answer to " + resource.path() + " is not UForge's XML)."));
    }

    UnavailableException absent(String method, Resource resource) {
        return new UnavailableException(
                UnavailableException.Kind.FOREIGN, notAnApi("(HTTP 404 on " + method + " " + resource.path() + ")."));
    }

    /** Whether a success is UForge's own. Any other page, such as a maintenance page, says nothing about a write. */
    boolean isAcknowledgement(Reply reply) throws UForgeException {
        return Xml.read(reply.body()).isPresent()
                || BARE_ACKNOWLEDGEMENT.matcher(new String(reply.body(), UTF_8)).matches();
    }

    /** A 404 without UForge's own error, which may come from anything at that address. */
    boolean isAnonymous404(Reply reply) {
        return reply.status() == 404 && serverMessage(reply).isEmpty();
    }

    private String explain(Reply reply, String said, String detail) {
        String login = "'" + connection.auth().login() + "'";
        if (reply.isRedirect()) {
            return notAnApi("(it redirects to "
                    + redactor.message(reply.location().replaceAll("[?#].*|(?<=//)[^/]*@", "")) + ").");
        }
        if (said.isEmpty() && reply.status() == 405) {
            return notAnApi(detail);
        }
        if (said.isEmpty()
                && reply.status() == 400
                && ASKS_FOR_TLS.matcher(new String(reply.body(), UTF_8)).find()) {
            return connection.base() + " refused the request " + detail + Address.tlsAdvice(connection.base());
        }
        return switch (reply.status()) {
            case 401 -> "UForge rejected " + connection.credentialsLabel() + " " + detail + " Check the login " + login
                    + (connection.auth() instanceof Auth.ApiKey ? " and both keys." : " and the password.");
            case 403 -> "UForge does not allow this for " + login + " " + detail;
            case 407 -> "The proxy refused the request " + detail + " Check the proxy's user name and password.";
            default -> (reply.status() >= 500 ? "UForge failed " : "UForge refused the request ") + detail;
        };
    }

    private String notAnApi(String detail) {
        return connection.base() + " is not a UForge API " + detail + " The URL usually ends in /api.";
    }

    private String serverMessage(Reply reply) {
        try {
            Element error = Xml.read(reply.body()).orElseGet(Element::create).child("localizedErrorMsg");
            return redactor.message(error.text(error.text("message").isBlank() ? "messageId" : "message"));
        } catch (UForgeException e) {
            return "";
        }
    }
}
