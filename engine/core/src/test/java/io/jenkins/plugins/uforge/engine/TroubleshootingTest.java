package io.jenkins.plugins.uforge.engine;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.hasItem;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.rig.Manual;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.Test;

public class TroubleshootingTest {
    @Test
    public void everyHeadingIsMadeOfWordsThatTheProductSays() throws IOException {
        StringBuilder sources = new StringBuilder(
                Files.readString(Path.of("../../src/main/resources/io/jenkins/plugins/uforge/Messages.properties")));
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Pattern.compile("\"(?:[^\"\\\\\\n]++|\\\\.)*+\"")
                        .matcher(Files.readString(file))
                        .results()
                        .forEach(literal -> sources.append(literal.group()));
            }
        }
        List<String> phrases = Manual.page("troubleshooting.md")
                .lines()
                .filter(line -> line.startsWith("### "))
                .flatMap(line -> Stream.of(line.substring(4).split("…")))
                .map(String::strip)
                .toList();
        assertThat(phrases, hasItem("Cannot connect to"));
        assertEquals(
                List.of(),
                phrases.stream().filter(phrase -> sources.indexOf(phrase) < 0).toList());
    }
}
