package io.jenkins.plugins.uforge.simulator.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;

/** The bytes of a reply. */
public interface Payload {
    long length();

    /** Writes the first {@code count} bytes, which are fewer than all when a fault cuts the reply short. */
    void write(OutputStream out, long count) throws IOException;

    static Payload of(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return new Payload() {
            @Override
            public long length() {
                return bytes.length;
            }

            @Override
            public void write(OutputStream out, long count) throws IOException {
                out.write(bytes, 0, (int) count);
            }
        };
    }
}
