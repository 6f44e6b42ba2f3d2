package io.jenkins.plugins.uforge.engine.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class FileOpenerTest {
    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Test
    public void namesakesInOtherFoldersAreToldApart() throws Exception {
        Path root = folder.getRoot().toPath();
        List<String> sources = List.of("x", "a/x", "b/x", "b/y", "b/a/x", "bb/x", "y");
        for (String source : sources) {
            Files.createDirectories(root.resolve(source).getParent());
            Files.writeString(root.resolve(source), source);
        }
        FileOpener opener = new FileOpener(new LocalWorkspace(root, true));

        for (String source : sources) {
            assertEquals(source, read(opener, source));
        }
        assertEquals("b/x", read(opener, "a/../b/x"));
    }

    @Test
    public void aTerminalsPathsStartFromTheWorkingDirectoryOrAreAbsolute() throws Exception {
        Path elsewhere = Files.writeString(folder.getRoot().toPath().resolve("x"), "elsewhere");
        FileOpener opener = new FileOpener(new LocalWorkspace(Path.of(""), false));

        assertEquals(Files.readString(Path.of("pom.xml")), read(opener, "pom.xml"));
        assertEquals("elsewhere", read(opener, elsewhere.toString().replace('\\', '/')));
    }

    @Test
    public void aFileThatHasGoneIsNamed() throws Exception {
        Path root = folder.getRoot().toPath();
        FileOpener opener = new FileOpener(new LocalWorkspace(root, true));

        UForgeException error = assertThrows(UForgeException.class, () -> opener.open("site/gone.txt"));

        assertThat(error.getMessage(), containsString("Cannot use the file " + root.resolve("site/gone.txt")));
    }

    private static String read(FileOpener opener, String source) throws IOException {
        try (InputStream in = opener.open(source)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
