package io.jenkins.plugins.uforge.engine.workflow.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.Digests;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;

/** A valid RPM without files, to learn what the server makes of a package's header. It never goes into an image. */
public final class SampleRpm {
    private static final int LEAD_BYTES = 96;
    private static final int INDEX_ENTRY_BYTES = 16;
    private static final int TYPE_NUMBER = 4;
    private static final int TYPE_TEXT = 6;
    private static final int TYPE_BYTES = 7;

    private SampleRpm() {}

    public static byte[] bytes() throws IOException {
        Map<Integer, Object> tags = new TreeMap<>();
        tags.put(1000, Scratch.NAME);
        tags.put(1001, "1.0"); // version
        tags.put(1002, "1"); // release
        tags.put(1004, "An empty package"); // summary
        tags.put(1005, "An empty package"); // description
        tags.put(1009, 0); // installed size
        tags.put(1014, "MIT"); // licence
        tags.put(1021, "linux");
        tags.put(1022, "noarch");
        tags.put(1044, Scratch.NAME + "-1.0-1.src.rpm"); // without a source's name, it would count as a source
        tags.put(1124, "cpio"); // the payload's format
        tags.put(1125, "gzip");
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        body.write(header(tags));
        try (OutputStream payload = new GZIPOutputStream(body)) {
            // An empty cpio archive is one entry that marks its end.
            payload.write(
                    ("070701" + "0".repeat(39) + "1" + "0".repeat(55) + "b" + "0".repeat(8) + "TRAILER!!!\0\0\0\0")
                            .getBytes(UTF_8));
        }
        byte[] signature = header(new TreeMap<>(
                Map.of(1000, body.size(), 1004, Digests.named("MD5").digest(body.toByteArray()))));
        int start = (LEAD_BYTES + signature.length + 7) / 8 * 8;
        // The lead says: format 3.0, a binary package for Linux, with a header for its signature.
        return ByteBuffer.allocate(start + body.size())
                .putInt(0xEDABEEDB)
                .put((byte) 3)
                .putShort(76, (short) 1)
                .putShort(78, (short) 5)
                .put(LEAD_BYTES, signature)
                .put(start, body.toByteArray())
                .array();
    }

    private static byte[] header(Map<Integer, Object> tags) throws IOException {
        ByteBuffer index = ByteBuffer.allocate(tags.size() * INDEX_ENTRY_BYTES);
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        for (Map.Entry<Integer, Object> tag : tags.entrySet()) {
            index.putInt(tag.getKey());
            if (tag.getValue() instanceof Integer number) {
                data.write(new byte[-data.size() & 3]);
                index.putInt(TYPE_NUMBER).putInt(data.size()).putInt(1);
                data.write(ByteBuffer.allocate(Integer.BYTES).putInt(number).array());
            } else if (tag.getValue() instanceof byte[] bytes) {
                index.putInt(TYPE_BYTES).putInt(data.size()).putInt(bytes.length);
                data.write(bytes);
            } else {
                index.putInt(TYPE_TEXT).putInt(data.size()).putInt(1);
                data.write((tag.getValue() + "\0").getBytes(UTF_8));
            }
        }
        return ByteBuffer.allocate(INDEX_ENTRY_BYTES + index.capacity() + data.size())
                .putInt(0x8EADE801)
                .putInt(0)
                .putInt(tags.size())
                .putInt(data.size())
                .put(index.array())
                .put(data.toByteArray())
                .array();
    }
}
