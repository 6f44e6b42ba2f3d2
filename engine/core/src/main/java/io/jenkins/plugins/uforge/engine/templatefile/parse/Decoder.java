package io.jenkins.plugins.uforge.engine.templatefile.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.UForgeException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Turns a file's bytes into text. An encoding is never guessed at, since a wrong guess would alter a password. */
final class Decoder {
    private Decoder() {}

    static String decode(String file, byte[] bytes) throws UForgeException {
        Charset charset = charset(HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length)));
        CharBuffer text = CharBuffer.allocate(bytes.length);
        boolean malformed =
                charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
        String decoded = text.flip()
                .toString()
                .replaceFirst("^\uFEFF+", "")
                .replaceAll("(?<!\r)\r++\n", "\n")
                .replace('\r', '\n');
        if (malformed) {
            throw Problems.fatal(
                    file,
                    lineAt(decoded, decoded.length()),
                    "This is not " + charset + " text. Save the file as UTF-8.");
        }
        return decoded;
    }

    static int lineAt(String text, int index) {
        return 1 + (int) text.chars().limit(index).filter(c -> c == '\n').count();
    }

    /** By the byte-order mark, else by the zero bytes around the first character, as the YAML specification does. */
    private static Charset charset(String start) {
        if (start.matches("0000....")) {
            return Charset.forName("UTF-32BE");
        }
        if (start.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        }
        if (start.matches("(feff|00).*")) {
            return StandardCharsets.UTF_16BE;
        }
        return start.matches("(fffe|..00).*") ? StandardCharsets.UTF_16LE : UTF_8;
    }
}
