package io.jenkins.plugins.uforge.engine.operation;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.Unexpanded;
import io.jenkins.plugins.uforge.engine.targets.Settings;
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
 *
 * <p>An operation reads and checks all its parameters in its constructor. In a build, the first wrong one ends that. A
 * form wants to hear of them all, so for a {@link ParameterReport} every method returns a default and reading goes on.
 */
public final class Parameters {
    private static final Pattern SIZE =
            Pattern.compile("(\\d{1,9}(?:\\.\\d{1,6})?)\\s*(?:([MGT])(?:I?B)?)?", Pattern.CASE_INSENSITIVE);

    /** What we make or delete goes by these. Any other name is looked up, and a path may well hold a dollar sign. */
    private static final Set<String> NAMING = Set.of("name", "version", "base", "baseVersion");

    private static final int DEFAULT_TIMEOUT_MINUTES = 240;

    private final Map<String, ?> values;
    private final Refusal refusal;
    /** The names that have been read, the latest last, with the words that each takes if there are only a few. */
    private final Map<String, List<String>> read = new LinkedHashMap<>();

    /** Makes something from parameters, and checks them. Each operation's constructor is one. */
    public interface Reader<T> {
        T read(Parameters given) throws UForgeException;
    }

    /** What happens when a parameter is wrong. */
    interface Refusal {
        void of(String name, String message) throws UForgeException;
    }

    public Parameters(Map<String, ?> values) {
        this(values, (name, message) -> {
            throw new UForgeException(message);
        });
    }

    Parameters(Map<String, ?> values, Refusal refusal) {
        this.values = new HashMap<>(values);
        this.refusal = refusal;
    }

    /** Parameters that pass over whatever is wrong or missing. Never run an operation that was made from them. */
    public static Parameters unchecked(Map<String, ?> values) {
        return new Parameters(values, (name, message) -> {});
    }

    /** Fails the step with that message, or shows it at the field of that name. */
    public void refuse(String name, String message) throws UForgeException {
        refusal.of(name, message);
    }

    /** Refuses a value by saying what it must be. */
    public void refuseAsNot(String name, String expected) throws UForgeException {
        refuse(name, "'" + name + "' must be " + expected + ", not '" + Text.oneLine(text(name)) + "'.");
    }

    /** Reads a parameter with code that throws if it is wrong. */
    public <T> T checked(String name, T otherwise, Reader<T> reader) throws UForgeException {
        try {
            return reader.read(this);
        } catch (UForgeException e) {
            refuse(name, String.valueOf(e.getMessage()));
            return otherwise;
        }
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

    /** One line of text; empty if absent. A name or a version must hold no variable. */
    public String line(String name) throws UForgeException {
        if (!text(name).equals(Text.oneLine(text(name)))) {
            refuseAsNot(name, "one line without control characters");
        }
        return NAMING.contains(name) ? expanded(name) : text(name);
    }

    /** A {@link #line} that must be given. */
    public String required(String name) throws UForgeException {
        if (text(name).isEmpty()) {
            refuse(name, "'" + name + "' is required.");
        }
        return line(name);
    }

    /** Text in which no variable is left; empty if absent. */
    public String expanded(String name) throws UForgeException {
        return checked(name, text(name), given -> Unexpanded.refuse(name, given.text(name)));
    }

    /** The value if it has that form; empty if absent. */
    public String matching(String name, String regex, String expected) throws UForgeException {
        if (!text(name).isEmpty() && !text(name).matches(regex)) {
            refuseAsNot(name, expected);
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
            refuseAsNot(name, "true or false");
        }
        read.put(name, List.of("true", "false"));
        return flag;
    }

    /** One of the choices, in their spelling; empty if absent. */
    public String choice(String name, String... choices) throws UForgeException {
        Optional<String> chosen =
                Stream.of(choices).filter(text(name)::equalsIgnoreCase).findFirst();
        if (chosen.isEmpty() && !text(name).isEmpty()) {
            refuseAsNot(name, "one of " + Names.quoted(List.of(choices)));
        }
        read.put(name, List.of(choices));
        return chosen.orElse("");
    }

    public int count(String name, int least) throws UForgeException {
        if (!required(name).matches("\\d{1,7}") || Integer.parseInt(text(name)) < least) {
            refuseAsNot(name, "a whole number, " + least + " or more");
            return least;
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
        refuseAsNot(name, "a size of " + least + " MB or more, such as 8192 (MB) or 8GB");
        return null;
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

    /** A list with every item exactly as it was given; empty if absent. */
    public List<String> words(String name) {
        return value(name) instanceof Collection<?> items
                ? items.stream().map(String::valueOf).toList()
                : List.of();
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
                refuse(name, "Entry " + (i + 1) + " of '" + name + "' has no '='. Write each as key=value.");
            } else if (map.put(pair[0].strip(), pair[1].strip()) != null) {
                refuse(name, "'" + name + "' gives '" + pair[0].strip() + "' twice. Remove one.");
            }
        }
        return map;
    }

    /** A cloud's {@code settings}, which must hold no secret and no variable. */
    public Map<String, String> settings() throws UForgeException {
        return checked("settings", Map.of(), given -> Settings.withoutSecrets(given.map("settings")));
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
                refuse(
                        name,
                        "'" + name + "' must be a list of maps, such as [[name: 'a'], [name: 'b']], but entry "
                                + (entries.size() + 1) + " is not a map.");
                break;
            }
            Map<String, Object> entry = new HashMap<>();
            given.forEach((key, value) -> entry.put(plain(key).strip(), value));
            int index = entries.size();
            entries.add(new Parameters(
                    entry,
                    (key, message) -> refuse(
                            name + "/" + index + "/" + key,
                            "Entry " + (index + 1) + " of '" + name + "': " + message)));
        }
        return entries;
    }

    /**
     * Fails if something was given that would have no effect. Call it once the operation is made, since an operation
     * reads all its parameters in its constructor.
     *
     * @param readElsewhere the names that the caller deals with itself
     */
    public void refuseUnread(String... readElsewhere) throws UForgeException {
        Set<String> unread = names();
        unread.removeAll(read.keySet());
        unread.removeAll(List.of(readElsewhere));
        unread.removeIf(name -> plain(values.get(name)).isBlank());
        if (!unread.isEmpty()) {
            throw new UForgeException("Nothing reads " + Names.quoted(unread)
                    + ", so it would have no effect. Remove it, and report this as a bug.");
        }
    }

    Map<String, List<String>> read() {
        return new LinkedHashMap<>(read);
    }

    @CheckForNull
    private Object value(String name) {
        read.put(name, Objects.requireNonNullElse(read.remove(name), List.of()));
        return values.get(name);
    }

    /** Text from a file may hold a byte-order mark. It is three characters if the file was read as Latin-1. */
    private static String plain(@CheckForNull Object value) {
        return Objects.toString(value, "").replaceAll("\uFEFF|\u00EF\u00BB\u00BF", "");
    }
}
