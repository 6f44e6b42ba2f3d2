package io.jenkins.plugins.uforge.record;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import hudson.model.Job;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** Finds the builds that have our record by the text of their files, since no other job's builds may be loaded. */
@Restricted(NoExternalUse.class)
public final class RecordedBuilds {
    private RecordedBuilds() {}

    /**
     * Their numbers, from the newest back to that one.
     *
     * @param lines what else each {@code build.xml} must have
     */
    public static List<Integer> since(int oldest, Job<?, ?> job, String... lines) {
        List<String> wanted = new ArrayList<>(List.of(lines));
        wanted.add("</" + BuildRecord.class.getName() + ">");
        String[] names = job.getBuildDir().list((directory, name) -> name.matches("\\d{1,9}"));
        return Stream.of(Objects.requireNonNullElse(names, new String[0]))
                .map(Integer::valueOf)
                .filter(number ->
                        number >= oldest && mayHave(job.getBuildDir().toPath().resolve(number + "/build.xml"), wanted))
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    private static boolean mayHave(Path file, List<String> wanted) {
        try (Stream<String> lines = Files.lines(file, ISO_8859_1)) {
            return lines.map(String::strip).filter(wanted::contains).distinct().count() == wanted.size();
        } catch (IOException | UncheckedIOException e) {
            // Jenkins may still be able to tell.
            return Files.exists(file);
        }
    }
}
