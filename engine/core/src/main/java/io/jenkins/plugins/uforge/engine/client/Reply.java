package io.jenkins.plugins.uforge.engine.client;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import java.io.IOException;
import java.io.Serializable;
import org.apache.http.Header;
import org.apache.http.HttpEntity;
import org.apache.http.HttpResponse;

/** An answer as it arrived. Headers that are absent are empty. */
public record Reply(int status, String etag, String lastModified, String retryAfter, String location, byte[] body)
        implements Serializable {
    /** Room for the largest real answer, the list of a component with the most files that we upload. */
    static final int LARGEST = 64 << 20;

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

    boolean isRedirect() {
        return status / 100 == 3 && !location.isEmpty();
    }

    private static String header(HttpResponse response, String name) {
        Header header = response.getFirstHeader(name);
        return header == null ? "" : header.getValue();
    }
}
