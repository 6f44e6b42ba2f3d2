package io.jenkins.plugins.uforge.engine.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The pages under docs/, for tests that hold them to the code. */
public final class Manual {
    private Manual() {}

    public static String page(String name) throws IOException {
        return String.join("\n", Files.readAllLines(Path.of("../../docs", name))) + "\n";
    }

    /** The text under a heading of the second level. */
    public static String section(String name, String heading) throws IOException {
        return page(name).split("(?m)^## " + Pattern.quote(heading) + "$")[1].split("\n## ")[0];
    }

    /** The rows of the table under a heading, without the table's own head. */
    public static List<String> rows(String name, String heading) throws IOException {
        return section(name, heading)
                .lines()
                .filter(line -> line.startsWith("|"))
                .skip(2)
                .toList();
    }
}
