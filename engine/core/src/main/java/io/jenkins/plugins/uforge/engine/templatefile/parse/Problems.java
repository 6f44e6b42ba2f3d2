package io.jenkins.plugins.uforge.engine.templatefile.parse;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** All that is wrong with a template file, gathered so that one run reports it all. */
public final class Problems implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MOST_SHOWN = 100;

    /** A Markdown fence, or a no-break space in an indentation or after a line's first colon. */
    private static final Pattern PASTED = Pattern.compile("(?m)^```|^ *+(?:[^:#\\r\\n]*+:)?\\u00A0");

    private final String file;
    private final ArrayList<Problem> found = new ArrayList<>();

    /** Something that may be refused. */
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

    /** A syntax error. What pasting from a web page leaves behind is named first, since the parser misplaces it. */
    static UForgeException syntax(String file, String text, int line, String verdict, String cure) {
        Matcher pasted = PASTED.matcher(text);
        if (pasted.find() && Decoder.lineAt(text, pasted.start()) <= line) {
            return fatal(
                    file,
                    Decoder.lineAt(text, pasted.start()),
                    verdict
                            + (pasted.group().endsWith("`")
                                    ? " Remove the ``` lines around it."
                                    : " Replace the no-break spaces with plain ones."));
        }
        return fatal(file, line, verdict + " " + cure);
    }

    public void add(int line, String message) {
        found.add(new Problem(line, message));
    }

    /** The check's result; empty if it was refused, which is noted. A failure of the server is not the file's. */
    public <T> Optional<T> check(int line, Check<T> check) throws IOException, InterruptedException {
        try {
            return Optional.ofNullable(check.run());
        } catch (ApiException | UnavailableException e) {
            throw e;
        } catch (UForgeException e) {
            add(line, e.getMessage());
            return Optional.empty();
        }
    }

    public Problems copy() {
        Problems copy = new Problems(file);
        copy.found.addAll(found);
        return copy;
    }

    public void throwIfAny() throws UForgeException {
        List<String> lines = found.stream()
                .distinct()
                .sorted(Comparator.comparingInt(Problem::line))
                .map(problem -> problem.in(file))
                .toList();
        if (!lines.isEmpty()) {
            throw new UForgeException("The template file has " + Text.count(lines.size(), "problem")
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
