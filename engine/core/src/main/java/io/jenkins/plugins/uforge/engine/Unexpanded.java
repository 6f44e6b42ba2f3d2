package io.jenkins.plugins.uforge.engine;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a variable that nothing expanded, before it becomes the name of something that is published. */
public final class Unexpanded {
    /** In the spellings of Jenkins, shells and cmd. Windows has folders such as {@code $OEM$}. */
    private static final Pattern VARIABLE =
            Pattern.compile("\\$\\{[\\w.]*+}?|\\$\\(|\\$[A-Za-z_]\\w*+(?!\\$)|%[A-Z]{3}\\w*+%");
    /** Anything else may be part of a misplaced secret. */
    private static final Pattern QUOTABLE = Pattern.compile("\\$\\{[\\w.]+}|[$%][A-Z_]{3,}\\d*%?");

    private Unexpanded() {}

    /** A sentence that names the variable in a value; empty if it has none. */
    public static String describe(String name, String value) {
        Matcher found = VARIABLE.matcher(value);
        if (!found.find() || name.equalsIgnoreCase("container") && value.strip().matches("\\$(root|web)")) {
            return "";
        }
        return "'" + Text.oneLine(name) + "' still holds "
                + (QUOTABLE.matcher(found.group()).matches() ? "the variable " + found.group() : "a variable") + ".";
    }

    /** The value of a step's parameter or setting, if it holds no variable. */
    public static String refuse(String name, String value) throws UForgeException {
        String variable = describe(name, value);
        if (!variable.isEmpty()) {
            throw new UForgeException(variable + " In a Pipeline or a shell, put the value in double quotes, as in"
                    + " \"1.${BUILD_NUMBER}\". In a freestyle job, define the variable before this step.");
        }
        if (name.matches("(?i).*version") && value.matches("(.*\\W)?null(\\W.*)?")) {
            throw new UForgeException("'" + name + "' is '" + value + "', and 'null' is what Groovy writes for a"
                    + " variable that is not set. Define the variable before this step.");
        }
        return value;
    }
}
