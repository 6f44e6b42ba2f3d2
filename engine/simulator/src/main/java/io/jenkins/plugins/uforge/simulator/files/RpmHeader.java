package io.jenkins.plugins.uforge.simulator.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Reads the name that an RPM gives itself. */
public final class RpmHeader {
    private static final int MAGIC = 0xEDABEEDB;
    private static final int LEAD_BYTES = 96;
    private static final int INDEX_ENTRY_BYTES = 16;
    private static final int NAME = 1000;
    private static final int VERSION = 1001;
    private static final int RELEASE = 1002;
    private static final int ARCH = 1022;

    private RpmHeader() {}

    /** As in {@code shop-1.0-1.noarch.rpm}. A file without a header is taken for release 1, for any architecture. */
    public static String fileName(String uploadedAs, StoredFile file) {
        try (DataInputStream in = new DataInputStream(file.open())) {
            if (in.readInt() == MAGIC) {
                in.skipNBytes(LEAD_BYTES - Integer.BYTES);
                Header signature = Header.read(in);
                in.skipNBytes(-signature.data().length & 7);
                Header header = Header.read(in);
                return header.text(NAME) + "-" + header.text(VERSION) + "-" + header.text(RELEASE) + "."
                        + header.text(ARCH) + ".rpm";
            }
            return madeUp(uploadedAs);
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
            return madeUp(uploadedAs);
        }
    }

    private static String madeUp(String name) {
        return name.matches(".*\\.(noarch|x86_64|i.86)\\.rpm") ? name : name.replaceFirst("\\.rpm$", "-1.noarch.rpm");
    }

    private record Header(ByteBuffer index, byte[] data) {
        static Header read(DataInputStream in) throws IOException {
            in.skipNBytes(Long.BYTES);
            int entries = in.readInt();
            int dataBytes = in.readInt();
            return new Header(ByteBuffer.wrap(in.readNBytes(entries * INDEX_ENTRY_BYTES)), in.readNBytes(dataBytes));
        }

        String text(int tag) throws IOException {
            for (int entry = 0; entry < index.limit(); entry += INDEX_ENTRY_BYTES) {
                if (index.getInt(entry) == tag) {
                    int start = index.getInt(entry + 2 * Integer.BYTES);
                    int end = start;
                    while (data[end] != 0) {
                        end++;
                    }
                    return new String(data, start, end - start, UTF_8);
                }
            }
            throw new IOException("The header has no tag " + tag);
        }
    }
}
