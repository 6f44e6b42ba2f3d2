package io.jenkins.plugins.uforge.engine.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;

import io.jenkins.plugins.uforge.engine.Digests;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.apache.tools.tar.TarEntry;
import org.apache.tools.tar.TarInputStream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class TreeArchiveTest {
    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Test
    public void namesAndSizesOfEveryLengthComeBackAndTheLengthIsKnownBeforehand() throws Exception {
        LocalWorkspace workspace = new LocalWorkspace(folder.getRoot().toPath(), true);
        Random random = new Random(1);
        List<TreeArchive.Member> files = new ArrayList<>();
        List<TreeEntry> entries = new ArrayList<>();
        for (int length : List.of(1, 49, 50, 98, 99, 100, 101, 255, 256, 511, 512, 513, 1024)) {
            for (String letter : List.of("a", "\u00e9", "\ud83d\ude00")) {
                byte[] content = new byte[length - 1 + files.size() % 3];
                random.nextBytes(content);
                String source = "file" + files.size();
                Files.write(workspace.resolve(source), content);
                files.add(new TreeArchive.Member(LocalFile.measure(workspace, source, letter.repeat(length)), 04750));
                entries.add(TreeEntry.folder(letter.repeat(length), 0700));
                entries.add(TreeEntry.link(letter.repeat(length), "/" + letter.repeat(length)));
            }
        }
        TreeArchive archive = new TreeArchive(files, entries, "web:3000000");

        byte[] bytes = archive.open(workspace).readAllBytes();
        assertEquals(archive.size(), bytes.length);
        try (TarInputStream in = new TarInputStream(new ByteArrayInputStream(bytes), UTF_8.name())) {
            for (TreeEntry wanted : entries) {
                TarEntry entry = in.getNextEntry();
                assertEquals(wanted.path() + (wanted.isLink() ? "" : "/"), entry.getName());
                assertEquals(List.of(wanted.target(), wanted.mode()), List.of(entry.getLinkName(), entry.getMode()));
            }
            for (TreeArchive.Member wanted : files) {
                TarEntry entry = in.getNextEntry();
                assertEquals(
                        List.of(wanted.file().path(), 04750, "web", "", 3_000_000L),
                        List.of(
                                entry.getName(),
                                entry.getMode(),
                                entry.getUserName(),
                                entry.getGroupName(),
                                entry.getLongGroupId()));
                assertArrayEquals(
                        Files.readAllBytes(workspace.resolve(wanted.file().source())), in.readAllBytes());
            }
            assertNull(in.getNextEntry());
        }
    }

    /** An archive on the server is recognised by its checksum, also after an upgrade. */
    @Test
    public void theSameFilesGiveTheSameBytesInEveryRelease() throws Exception {
        LocalWorkspace workspace = new LocalWorkspace(folder.getRoot().toPath(), true);
        List<TreeArchive.Member> files = new ArrayList<>();
        for (int length : List.of(101, 100, 99, 50, 49, 34, 33, 1)) {
            for (String letter : List.of("a", "\u00e9", "\u20ac", "\ud83d\ude00")) {
                String source = "file" + files.size();
                Files.writeString(workspace.resolve(source), "x".repeat(37 * files.size()));
                int mode = List.of(0644, 0755, 04750).get(files.size() % 3);
                files.add(new TreeArchive.Member(LocalFile.measure(workspace, source, letter.repeat(length)), mode));
            }
        }
        List<TreeEntry> entries = List.of(TreeEntry.folder("empty", 0700), TreeEntry.link("current", "empty"));

        byte[] bytes =
                new TreeArchive(files, entries, "web:3000000").open(workspace).readAllBytes();

        assertEquals(
                "e599e268f4365e864db473d1c3592bd34afc7a6bcda131c2990aa08c65107b5a",
                HexFormat.of().formatHex(Digests.sha256().digest(bytes)));
    }

    @Test
    public void aFileMayBeLargerThanOctalDigitsCanSay() throws Exception {
        folder.newFile("large");
        long size = (9L << 30) + 1;
        TreeArchive archive = new TreeArchive(
                List.of(new TreeArchive.Member(new LocalFile("large", "large", size, "", 0), 0644)),
                List.of(),
                "root:root");
        try (InputStream in = archive.open(new LocalWorkspace(folder.getRoot().toPath(), true))) {
            assertEquals(size, new TarEntry(in.readNBytes(512)).getSize());
        }
    }
}
