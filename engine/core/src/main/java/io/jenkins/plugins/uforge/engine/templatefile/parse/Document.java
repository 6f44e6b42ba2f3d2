package io.jenkins.plugins.uforge.engine.templatefile.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/** A YAML or JSON file as data. It may hold passwords, so it stays where the file is and is never saved. */
public record Document(Item root, boolean json) {
    public static final int LARGEST = 2 << 20;
    static final int DEEPEST = 50;
    /** A value takes far more memory than its text, so they are counted as they are read. */
    static final int MOST_VALUES = 200_000;
    /** Each entry of a list other than {@code files} may cost a request. */
    private static final int LONGEST_LIST = 5_000;
    /** Finding the nearest choice to a text takes time with its length. */
    private static final int LONGEST_TEXT = 20_000;
    /** A file that was converted for Windows twice has two CRs before each LF. */
    private static final Pattern LINE_END = Pattern.compile("(?<!\r)\r++\n|\r");

    public static Document read(LocalWorkspace workspace, String file, Placeholders placeholders, Problems problems)
            throws IOException {
        if (!Files.isRegularFile(workspace.resolve(file))) {
            throw new UForgeException(
                    "There is no file '" + file + "'. Paths are relative to " + workspace.root() + ".");
        }
        byte[] bytes;
        try (InputStream in = workspace.read(file)) {
            bytes = in.readNBytes(LARGEST + 1);
        }
        if (bytes.length > LARGEST) {
            throw new UForgeException("'" + file + "' is larger than " + Text.bytes(LARGEST)
                    + ", the limit for a template file. Check that it is the right file.");
        }
        String text = decode(file, bytes);
        boolean json = file.matches("(?i).*\\.json")
                || !file.matches("(?i).*\\.ya?ml") && text.strip().startsWith("{");
        Item root = json ? JsonSyntax.read(file, text, problems) : YamlSyntax.read(file, text, problems);
        if (root.kind() != Item.Kind.MAP) {
            throw Problems.fatal(
                    file,
                    root.line(),
                    (root.kind() == Item.Kind.NULL ? "The file is empty." : "The file holds no keys.")
                            + " A template file has 'stack' and 'builders' at its top.");
        }
        checkLengths(file, "", root);
        return new Document(placeholders.fill(root, "", problems), json);
    }

    /** Reads UTF-8, unless a byte-order mark says otherwise. A guess at the encoding could alter a password. */
    private static String decode(String file, byte[] bytes) throws IOException {
        try (BOMInputStream in = BOMInputStream.builder()
                .setByteArray(bytes)
                .setByteOrderMarks(
                        ByteOrderMark.UTF_8,
                        ByteOrderMark.UTF_16LE,
                        ByteOrderMark.UTF_16BE,
                        ByteOrderMark.UTF_32LE,
                        ByteOrderMark.UTF_32BE)
                .get()) {
            Charset charset = in.hasBOM() ? Charset.forName(in.getBOMCharsetName()) : UTF_8;
            CharBuffer decoded = CharBuffer.allocate(bytes.length);
            boolean malformed = charset.newDecoder()
                    .decode(ByteBuffer.wrap(in.readAllBytes()), decoded, true)
                    .isError();
            String text = LINE_END.matcher(decoded.flip()).replaceAll("\n");
            // UTF-16 without its mark may pass for UTF-8 that is full of zeros.
            int fault = malformed ? text.length() : text.indexOf(0);
            if (fault >= 0) {
                throw Problems.fatal(
                        file,
                        Problems.lineAt(text, fault),
                        "This is not " + charset + " text. Save the file as UTF-8.");
            }
            return text;
        }
    }

    static UForgeException tooManyValues(String file, int line) {
        return Problems.fatal(
                file, line, "The file has more than " + MOST_VALUES + " values. Check that it is the right file.");
    }

    private static void checkLengths(String file, String key, Item item) throws UForgeException {
        if (Math.max(key.length(), item.text().length()) > LONGEST_TEXT) {
            throw Problems.fatal(
                    file,
                    item.line(),
                    "A key or a value is longer than " + LONGEST_TEXT + " characters. Put long text in a source.");
        }
        if (item.items().size() > LONGEST_LIST && !key.equals("files")) {
            throw Problems.fatal(
                    file, item.line(), "'" + key + "' has more than " + LONGEST_LIST + " entries. Use fewer.");
        }
        for (Item entry : item.items()) {
            checkLengths(file, key, entry);
        }
        for (Map.Entry<String, Item> member : item.members().entrySet()) {
            checkLengths(file, member.getKey(), member.getValue());
        }
    }

    /** Adds a member as a reader meets it. Most readers let a repeated key silently hide the first. */
    static void put(Item map, String key, int line, Item value, Problems problems) {
        if (map.members().put(key, value) != null) {
            problems.add(line, "'" + key + "' is given twice. Remove one.");
        }
    }

    /** Its name in an archive. */
    public String entryName() {
        return json ? "template.json" : "template.yml";
    }

    public byte[] bytes() throws IOException {
        return (json ? JsonSyntax.write(root) : YamlSyntax.write(root)).getBytes(UTF_8);
    }
}
