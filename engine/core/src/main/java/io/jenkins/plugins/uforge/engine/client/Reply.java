package io.jenkins.plugins.uforge.engine.client;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.UnavailableException.Kind;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.Optional;
import java.util.Set;
import org.apache.http.Header;
import org.apache.http.HttpEntity;
import org.apache.http.HttpResponse;
import org.apache.http.client.utils.DateUtils;

/** An answer as it arrived. Headers that are absent are empty. */
public record Reply(int status, String etag, String lastModified, String retryAfter, String location, byte[] body)
        implements Serializable {
    /** Room for the largest real answer, the list of a component with the most files that we upload. */
    static final int LARGEST = 64 << 20;

    private static final Set<Integer> UNAVAILABLE = Set.of(408, 429, 502, 503, 504);

    static Reply read(HttpResponse response) throws IOException {
        HttpEntity entity = response.getEntity();
        long announced = entity == null ? 0 : entity.getContentLength();
        byte[] body = entity == null || announced > LARGEST
                ? new byte[0]
                : entity.getContent().readNBytes(LARGEST + 1);
        if (Math.max(announced, body.length) > LARGEST) {
            throw new UForgeException(
                    "The server's reply is larger than " + Text.bytes(LARGEST) + ", so it was not read.");
        }
        return of(response, body);
    }

    static Reply of(HttpResponse response, byte[] body) {
        return new Reply(
                response.getStatusLine().getStatusCode(),
                header(response, "ETag"),
                header(response, "Last-Modified"),
                header(response, "Retry-After"),
                header(response, "Location"),
                body);
    }

    public boolean isSuccess() {
        return status / 100 == 2;
    }

    /** The failure to throw if this answer to a read, from any host, is worth trying again. */
    public Optional<UnavailableException> passingFailure(String message) {
        Kind kind = status == 500 ? Kind.FAULTY : Kind.INTERRUPTED;
        return status == 500 || isUnavailable()
                ? Optional.of(new UnavailableException(kind, message, delayAskedFor()))
                : Optional.empty();
    }

    boolean isUnavailable() {
        return UNAVAILABLE.contains(status);
    }

    Duration delayAskedFor() {
        String value = retryAfter.strip();
        if (value.matches("\\d{1,9}")) {
            return Duration.ofSeconds(Long.parseLong(value));
        }
        Date date = DateUtils.parseDate(value);
        return date == null ? Duration.ZERO : Duration.between(Instant.now(), date.toInstant());
    }

    boolean isRedirect() {
        return status / 100 == 3 && !location.isEmpty();
    }

    private static String header(HttpResponse response, String name) {
        Header header = response.getFirstHeader(name);
        return header == null ? "" : header.getValue();
    }
}
