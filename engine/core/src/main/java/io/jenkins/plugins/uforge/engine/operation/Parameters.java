package io.jenkins.plugins.uforge.engine.operation;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.Unexpanded;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a user gave a step or a command, under the names of the public contract. Values are text, numbers, flags,
 * lists or maps, and each is read leniently: a number serves as text and text as a number. Blank means absent.
 */
public final class Parameters {
    private static final Pattern SIZE =
            Pattern.compile("(\\d{1,9}(?:\\.\\d{1,6})?)\\s*(?:([MGT])(?:I?B)?)?", Pattern.CASE_INSENSITIVE);
    /** In UTF-8, and as it looks when that was read as Latin-1. */
    private static final Pattern BYTE_ORDER_MARK = Pattern.compile("\\uFEFF|\\u00EF\\u00BB\\u00BF");

    /** What we make or delete goes by these. Any other name is looked up, and a path may well hold a dollar sign. */
    private static final Set<String> NAMING = Set.of("name", "version", "base", "baseVersion");

    private static final int DEFAULT_TIMEOUT_MINUTES = 240;

    private final Map<String, ?> values;
    private final Set<String> read = new TreeSet<>();

    public Parameters(Map<String, ?> values) {
        this.values = new HashMap<>(values);
    }

    /** The value as text; empty if absent. */
    public String text(String name) {
        return plain(value(name)).strip();
    }

    /** The names that were given. */
    public Set<String> names() {
        return new TreeSet<>(values.keySet());
    }

    public String text(String name, String otherwise) {
        return text(name).isEmpty() ? otherwise : text(name);
    }

    /** A required line of text. A name or a version must hold no variable. */
    public String required(String name) throws UForgeException {
        String text = text(name);
        if (text.isEmpty()) {
            throw new UForgeException("'" + name + "' is required.");
        }
        if (!text.equals(Text.oneLine(text))) {
            throw invalid(name, "one line without control characters");
        }
        return NAMING.contains(name) ? Unexpanded.refuse(name, text) : text;
    }

    /** The value if it has that form; empty if absent. */
    public String matching(String name, String regex, String expected) throws UForgeException {
        if (!text(name).isEmpty() && !text(name).matches(regex)) {
            throw invalid(name, expected);
        }
        return text(name);
    }

    public String id(String name) throws UForgeException {
        required(name);
        return matching(name, "\\d{1,19}", "a number, as UForge shows it");
    }

    public Optional<Boolean> flag(String name) throws UForgeException {
        Optional<Boolean> flag = Text.flag(text(name));
        if (flag.isEmpty() && !text(name).isEmpty()) {
            throw invalid(name, "true or false");
        }
        return flag;
    }

    /** One of the choices, in their spelling; empty if absent. */
    public String choice(String name, String... choices) throws UForgeException {
        if (text(name).isEmpty()) {
            return "";
        }
        return Stream.of(choices)
                .filter(text(name)::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> invalid(name, "one of " + Names.quoted(List.of(choices))));
    }

    public int count(String name, int least) throws UForgeException {
        if (!required(name).matches("\\d{1,7}") || Integer.parseInt(text(name)) < least) {
            throw invalid(name, "a whole number, " + least + " or more");
        }
        return Integer.parseInt(text(name));
    }

    public Duration timeout() throws UForgeException {
        return Duration.ofMinutes(
                text("timeoutMinutes").isEmpty() ? DEFAULT_TIMEOUT_MINUTES : count("timeoutMinutes", 1));
    }

    /** A size in MB, from a plain number of them or one with a binary unit; null if absent. */
    @CheckForNull
    public Integer megabytes(String name, int least) throws UForgeException {
        if (text(name).isEmpty()) {
            return null;
        }
        Matcher size = SIZE.matcher(text(name));
        if (size.matches()) {
            int power = size.group(2) == null ? 0 : "MGT".indexOf(size.group(2).toUpperCase(Locale.ROOT));
            double megabytes = Math.ceil(Double.parseDouble(size.group(1)) * Math.pow(1024, power));
            if (megabytes >= least && megabytes <= Integer.MAX_VALUE) {
                return (int) megabytes;
            }
        }
        throw invalid(name, "a size of " + least + " MB or more, such as 8192 (MB) or 8GB");
    }

    /** A list, or text split where the separator matches; without blanks and repeats. */
    public List<String> list(String name, String separator) {
        Stream<?> items = value(name) instanceof Collection<?> list ? list.stream() : Stream.of(text(name));
        return items.flatMap(item -> Stream.of(plain(item).split(separator)))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .distinct()
                .toList();
    }

    /** A map, or {@code key=value} lines. Errors quote no line, since it might hold a misplaced secret. */
    public Map<String, String> map(String name) throws UForgeException {
        Map<String, String> map = new LinkedHashMap<>();
        if (value(name) instanceof Map<?, ?> given) {
            given.forEach((key, value) -> map.put(plain(key).strip(), plain(value)));
            return map;
        }
        List<String> lines =
                list(name, "\\R").stream().filter(line -> !line.startsWith("#")).toList();
        for (int i = 0; i < lines.size(); i++) {
            String[] pair = lines.get(i).split("=", 2);
            if (pair.length < 2) {
                throw new UForgeException(
                        "Entry " + (i + 1) + " of '" + name + "' has no '='. Write each as key=value.");
            }
            if (map.put(pair[0].strip(), pair[1].strip()) != null) {
                throw new UForgeException("'" + name + "' gives '" + pair[0].strip() + "' twice. Remove one.");
            }
        }
        return map;
    }

    /** A list of maps, or one map; empty if absent. Errors quote no value, since it might be a misplaced secret. */
    public List<Parameters> entries(String name) throws UForgeException {
        if (text(name).isEmpty()) {
            return List.of();
        }
        Collection<?> items = value(name) instanceof Collection<?> list ? list : List.of(value(name));
        List<Parameters> entries = new ArrayList<>();
        for (Object item : items) {
            if (!(item instanceof Map<?, ?> given)) {
                throw new UForgeException(
                        "'" + name + "' must be a list of maps, such as [[name: 'a'], [name: 'b']], but entry "
                                + (entries.size() + 1) + " is not a map.");
            }
            Map<String, Object> entry = new HashMap<>();
            given.forEach((key, value) -> entry.put(plain(key).strip(), value));
            entries.add(new Parameters(entry));
        }
        return entries;
    }

    /** The names that have been asked for so far, whether or not they were given. */
    public Set<String> namesRead() {
        return new TreeSet<>(read);
    }

    /**
     * Fails if something was given that would have no effect. Call it once the operation is made, since an operation
     * reads all its parameters in its constructor.
     *
     * @param readElsewhere the names that the caller deals with itself
     */
    public void refuseUnread(String... readElsewhere) throws UForgeException {
        Set<String> unread = names();
        unread.removeAll(read);
        unread.removeAll(List.of(readElsewhere));
        unread.removeIf(name -> plain(values.get(name)).isBlank());
        if (!unread.isEmpty()) {
            throw new UForgeException("Nothing reads " + Names.quoted(unread)
                    + ", so it would have no effect. Remove it, and report this as a bug.");
        }
    }

    public UForgeException invalid(String name, String expected) {
        return new UForgeException("'" + name + "' must be " + expected + ", not '" + Text.oneLine(text(name)) + "'.");
    }

    @CheckForNull
    private Object value(String name) {
        read.add(name);
        return values.get(name);
    }

    /** Text that was read from a file may start with a byte-order mark, and so may each line of joined files. */
    private static String plain(@CheckForNull Object value) {
        return BYTE_ORDER_MARK.matcher(Objects.toString(value, "")).replaceAll("");
    }
}
