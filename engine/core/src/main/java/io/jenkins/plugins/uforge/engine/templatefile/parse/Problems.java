package io.jenkins.plugins.uforge.engine.templatefile.parse;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that is wrong with a template file, gathered so that one run reports it all. */
public final class Problems implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MOST_SHOWN = 100;
    /** Problems are saved with a running step, so their number is limited. */
    private static final int MOST_KEPT = 1_000;

    /** A Markdown fence, or a no-break space in an indentation or after a line's first colon. */
    private static final Pattern PASTED = Pattern.compile("(?m)^```|^ *+(?:[^:#\\r\\n]*+:)?\\u00A0");

    private final String file;
    private final ArrayList<Problem> found = new ArrayList<>();
    private final ArrayList<String> warnings = new ArrayList<>();

    /** A check of a value, which refuses it by throwing. */
    public interface Check<T> {
        T run() throws IOException, InterruptedException;
    }

    public Problems(String file) {
        this.file = file;
    }

    /** A problem after which the rest of the file cannot be read. */
    static UForgeException fatal(String file, int line, String message) {
        return new UForgeException(new Problem(line, message).in(file));
    }

    static int lineAt(String text, int index) {
        return 1 + (int) text.chars().limit(index).filter(c -> c == '\n').count();
    }

    /** A syntax error. What pasting from a web page leaves behind is named first, since the parser misplaces it. */
    static UForgeException syntax(String file, String text, int line, String verdict, String cure) {
        Matcher pasted = PASTED.matcher(text);
        if (pasted.find() && lineAt(text, pasted.start()) <= line) {
            return fatal(
                    file,
                    lineAt(text, pasted.start()),
                    verdict
                            + (pasted.group().endsWith("`")
                                    ? " Remove the ``` lines around it."
                                    : " Replace the no-break spaces with plain ones."));
        }
        boolean bare = text.lines().skip(Math.max(0, line - 1)).limit(1).anyMatch(it -> it.contains("${"));
        return fatal(file, line, verdict + " " + cure + (bare ? " A value with ${...} may need quotes." : ""));
    }

    /** A sentence, after a space, that offers the nearest choice; empty if none is near. */
    public static String suggestion(String given, Collection<String> choices) {
        return Names.near(given, choices).stream()
                .findFirst()
                .map(near -> " Did you mean '" + near + "'?")
                .orElse("");
    }

    /** Notes what is probably a mistake, but may be meant. */
    public void warn(int line, String message) {
        warnings.add(new Problem(line, message).in(file));
    }

    public void warn(List<String> lines) {
        warnings.addAll(lines);
    }

    /** Without repeats, which YAML aliases would give. */
    public List<String> warnings() {
        List<String> all = warnings.stream().distinct().toList();
        return all.size() <= MOST_SHOWN
                ? all
                : Stream.concat(
                                all.stream().limit(MOST_SHOWN),
                                Stream.of(file + " has " + Text.count(all.size() - MOST_SHOWN, "more warning") + "."))
                        .toList();
    }

    public boolean isEmpty() {
        return found.isEmpty();
    }

    /** An empty list for a part of the same file, whose problems may turn out not to matter. */
    public Problems apart() {
        return new Problems(file);
    }

    public void addAll(Problems part) {
        part.found.forEach(problem -> add(problem.line(), problem.message()));
        warnings.addAll(part.warnings);
    }

    public void add(int line, String message) {
        Problem problem = new Problem(line, message);
        if (found.size() < MOST_KEPT && !found.contains(problem)) {
            found.add(problem);
        }
    }

    /** The check's result; empty if it was refused, which is noted. A failure of the server is not the file's. */
    public <T> Optional<T> check(int line, Check<T> check) throws IOException, InterruptedException {
        if (found.size() >= MOST_KEPT) {
            return Optional.empty();
        }
        try {
            return Optional.ofNullable(check.run());
        } catch (ApiException | UnavailableException e) {
            throw e;
        } catch (UForgeException e) {
            add(line, e.getMessage());
            return Optional.empty();
        }
    }

    public void throwIfAny() throws UForgeException {
        List<String> lines = found.stream()
                .sorted(Comparator.comparingInt(Problem::line))
                .map(problem -> problem.in(file))
                .toList();
        if (!lines.isEmpty()) {
            throw new UForgeException("The template file has " + (lines.size() < MOST_KEPT ? "" : "at least ")
                    + Text.count(lines.size(), "problem")
                    + (lines.size() > MOST_SHOWN ? ", of which these are the first" : "") + ":\n"
                    + lines.stream().limit(MOST_SHOWN).collect(Collectors.joining("\n")));
        }
    }

    private record Problem(int line, String message) implements Serializable {
        String in(String file) {
            return Text.oneLine(file + ":" + line + ": " + message);
        }
    }
}
