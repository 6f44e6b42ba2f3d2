package io.jenkins.plugins.uforge.engine.templatefile.parse;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A value in a template file, with its line. Scalars keep the text that was written, so 1.10 stays 1.10. */
public final class Item {
    public enum Kind {
        NULL,
        TEXT,
        /** A scalar without quotes, which a reader may take for a number, a flag or a date. */
        BARE,
        LIST,
        MAP
    }

    /** Keys that hold text whatever it looks like: the keyboard {@code no}, the rights {@code 0644}. */
    private static final Pattern TEXT_KEYS = Pattern.compile(
            "name|full[Nn]ame|label|version|release|revision|description|password|keyboard|rights|params|md5sum|sha256sum|welcomeMessage");

    private final Kind kind;
    private final int line;
    private final String text;
    private final List<Item> items = new ArrayList<>();
    private final Map<String, Item> members = new LinkedHashMap<>();
    private final List<String> unfilled;

    public Item(Kind kind, int line, String text) {
        this(kind, line, text, List.of());
    }

    Item(Kind kind, int line, String text, List<String> unfilled) {
        this.unfilled = unfilled;
        this.kind = kind;
        this.line = line;
        this.text = text;
    }

    public static Item empty(Kind kind, int line) {
        return new Item(kind, line, "");
    }

    /** A scalar that was written without quotes under that key. */
    static Item bare(String key, int line, String text) {
        if (TEXT_KEYS.matcher(key).matches() && !text.matches("0|[1-9]\\d{0,8}")) {
            return new Item(Kind.TEXT, line, text);
        }
        return new Item(Kind.BARE, line, Text.flag(text).map(String::valueOf).orElse(text));
    }

    public Kind kind() {
        return kind;
    }

    public int line() {
        return line;
    }

    /** Empty unless this is a scalar. */
    public String text() {
        return text;
    }

    public List<Item> items() {
        return items;
    }

    public Map<String, Item> members() {
        return members;
    }

    public boolean isFilled() {
        return unfilled.isEmpty();
    }

    /** Notes each placeholder at any depth that was not filled. That waits until a value is used, as some never are. */
    public void requireFilled(Problems problems) {
        unfilled.forEach(message -> problems.add(line, message));
        items.forEach(item -> item.requireFilled(problems));
        members.values().forEach(item -> item.requireFilled(problems));
    }

    /** A hash of the data, whatever its layout, quoting and order of keys. */
    public String digest() {
        List<String> parts = new ArrayList<>(List.of(kind == Kind.BARE ? Kind.TEXT.name() : kind.name(), text));
        items.forEach(item -> parts.add(item.digest()));
        new TreeMap<>(members).forEach((key, item) -> parts.addAll(List.of(key, item.digest())));
        return Digests.ofParts(parts);
    }

    static boolean isSecret(String key) {
        return key.matches("(?i)(?!set|disable).*(password|secret|token|activationKey|privateKey).*");
    }

    /** The values at any depth whose keys speak of a secret. */
    public Stream<String> secrets() {
        Stream<String> own = members.entrySet().stream()
                .filter(member -> isSecret(member.getKey()))
                .map(member -> member.getValue().text.strip())
                .filter(secret -> !secret.isEmpty());
        return Stream.concat(
                own, Stream.concat(items.stream(), members.values().stream()).flatMap(Item::secrets));
    }
}
