package io.jenkins.plugins.uforge.engine.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.UForgeException;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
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
    public void anArchiveThatIsReadAheadHoldsItsFilesWhole() throws Exception {
        LocalWorkspace workspace = new LocalWorkspace(folder.getRoot().toPath(), true);
        TreeArchive archive = largeArchive(workspace);

        try (InputStream in = archive.open(workspace)) {
            byte[] bytes = in.readAllBytes();

            assertEquals(-1, in.read());
            assertEquals(archive.size(), bytes.length);
            TarInputStream tar = new TarInputStream(new ByteArrayInputStream(bytes));
            for (TreeArchive.Member member : archive.files()) {
                assertEquals(member.file().path(), tar.getNextEntry().getName());
                assertArrayEquals(
                        Files.readAllBytes(workspace.resolve(member.file().source())), tar.readAllBytes());
            }
            assertNull(tar.getNextEntry());
        }
    }

    @Test
    public void aChangedFileEndsAnArchiveThatIsReadAhead() throws Exception {
        LocalWorkspace workspace = new LocalWorkspace(folder.getRoot().toPath(), true);
        TreeArchive archive = largeArchive(workspace);
        Files.write(workspace.resolve("part3"), new byte[(int) Files.size(workspace.resolve("part3"))]);

        try (InputStream in = archive.open(workspace)) {
            UForgeException error = assertThrows(UForgeException.class, in::readAllBytes);

            assertThat(error.getMessage(), containsString("'part3' changed while it was being uploaded"));
        }
    }

    @Test
    public void anAbortEndsAnArchiveThatIsReadAhead() throws Exception {
        LocalWorkspace workspace = new LocalWorkspace(folder.getRoot().toPath(), true);
        Payload.Checksum checksum = new Payload.Checksum(largeArchive(workspace), "MD5");
        Thread.currentThread().interrupt();

        assertThrows(InterruptedException.class, () -> checksum.run(workspace, progress -> {}));
    }

    private static TreeArchive largeArchive(LocalWorkspace workspace) throws Exception {
        Random random = new Random(1);
        List<TreeArchive.Member> files = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            byte[] content = new byte[ReadAhead.LEAST_BYTES / 4 + random.nextInt(1000) + 1];
            random.nextBytes(content);
            Files.write(workspace.resolve("part" + i), content);
            files.add(new TreeArchive.Member(LocalFile.measure(workspace, "part" + i, "part" + i), 0644));
        }
        return new TreeArchive(files, List.of(), "root:root");
    }

    @Test
    public void aFileMayBeLargerThanOctalDigitsCanSay() throws Exception {
        long size = (9L << 30) + 1;
        try (FileChannel sparse =
                FileChannel.open(folder.getRoot().toPath().resolve("large"), CREATE_NEW, WRITE, SPARSE)) {
            sparse.write(ByteBuffer.allocate(1), size - 1);
        }
        TreeArchive archive = new TreeArchive(
                List.of(new TreeArchive.Member(new LocalFile("large", "large", size, "", 0), 0644)),
                List.of(),
                "root:root");
        try (InputStream in = archive.open(new LocalWorkspace(folder.getRoot().toPath(), true))) {
            assertEquals(size, new TarEntry(in.readNBytes(512)).getSize());
        }
    }
}
