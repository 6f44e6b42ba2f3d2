package io.jenkins.plugins.uforge.engine.files;

import static org.junit.Assert.assertEquals;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.tools.ant.DirectoryScanner;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class FindFilesTest {
    private static final List<String> FOLDERS = List.of("a", "b", "lib", ".git", "CVS", "old~", "._x", ".gitignore.d");
    private static final List<String> FILES =
            List.of("a.txt", "b.log", ".gitignore", "c~", "#d#", ".DS_Store", "e", "#", "#f", ".#g", "%h%", "i%", "~j");

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Test
    public void theFilesAreThoseThatAntsScannerSelects() throws Exception {
        Path root = folder.getRoot().toPath();
        Random random = new Random(1);
        for (int i = 0; i < 800; i++) {
            Path directory = root;
            for (int depth = random.nextInt(4); depth > 0; depth--) {
                directory = directory.resolve(FOLDERS.get(random.nextInt(FOLDERS.size())));
            }
            Files.writeString(Files.createDirectories(directory).resolve(FILES.get(random.nextInt(FILES.size()))), "");
        }
        for (String glob : List.of("**", "*", "*/*", "**/*.txt", "?/**/e", "**/lib/", "*/lib/**/*.*", "**/a/*")) {
            for (String exclude : List.of("none", "**/*.log", "a/", "**/b/**", "lib", "*/*/e")) {
                for (boolean defaults : List.of(true, false)) {
                    Selection selection = new LocalWorkspace(root, true)
                            .call(new FindFiles(List.of(glob), List.of(exclude), defaults, false, "", ""));
                    assertEquals(
                            glob + " without " + exclude,
                            scan(glob, exclude, defaults),
                            selection.files().stream()
                                    .map(it -> it.file().path())
                                    .toList());
                }
            }
        }
    }

    @Test
    public void aTerminalsPathsStartFromTheWorkingDirectoryOrAreAbsolute() throws Exception {
        Path elsewhere = Files.writeString(folder.getRoot().toPath().resolve("x"), "elsewhere");

        Selection selection = new LocalWorkspace(Path.of(""), false)
                .call(new FindFiles(List.of("pom.xml", elsewhere.toString()), List.of(), true, false, "", ""));

        assertEquals(
                List.of(Files.size(Path.of("pom.xml")), Files.size(elsewhere)),
                selection.files().stream().map(it -> it.file().size()).toList());
    }

    private List<String> scan(String glob, String exclude, boolean defaults) {
        DirectoryScanner scanner = new DirectoryScanner();
        scanner.setBasedir(folder.getRoot());
        scanner.setIncludes(new String[] {glob});
        scanner.setExcludes(new String[] {exclude});
        if (defaults) {
            scanner.addDefaultExcludes();
        }
        scanner.scan();
        return Stream.of(scanner.getIncludedFiles())
                .map(path -> path.replace(File.separatorChar, '/'))
                .sorted()
                .toList();
    }
}
