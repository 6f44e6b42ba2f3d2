package io.jenkins.plugins.uforge.engine.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.lessThan;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.io.output.ClosedOutputStream;
import org.apache.commons.io.output.TeeOutputStream;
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

        byte[] bytes = bytesOf(archive);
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
        assertEquals(
                files.stream()
                        .map(TreeArchive.Member::file)
                        .map(it -> new ArchiveIndex.File(it.path(), it.size(), it.sha256()))
                        .toList(),
                ArchiveIndex.read(new ByteArrayInputStream(bytes)));
    }

    @Test
    public void theSameFilesAlwaysGiveTheSameBytes() throws Exception {
        assertEquals("cb5ea8e8c0027c36832142347af00937c89ef3721f9c89f4f23c1ffe51394f98", digestWithNamesOf(24, 12, 1));
        // Ant adds an entry for each long name, and would give it the present time.
        assertEquals(
                "7e371ac733fedde69923757c795f92877e0c17318b661f3341065d218d3c00d5",
                digestWithNamesOf(101, 100, 99, 50, 49, 34, 33));
    }

    private String digestWithNamesOf(int... lengths) throws Exception {
        LocalWorkspace workspace = new LocalWorkspace(folder.getRoot().toPath(), true);
        List<TreeArchive.Member> files = new ArrayList<>();
        for (int length : lengths) {
            for (String letter : List.of("a", "\u00e9", "\u20ac", "\ud83d\ude00")) {
                String source = "file" + files.size();
                Files.writeString(workspace.resolve(source), "x".repeat(37 * files.size()));
                int mode = List.of(0644, 0755, 04750).get(files.size() % 3);
                files.add(new TreeArchive.Member(LocalFile.measure(workspace, source, letter.repeat(length)), mode));
            }
        }
        List<TreeEntry> entries = List.of(TreeEntry.folder("empty", 0700), TreeEntry.link("current", "empty"));
        return new TreeArchive(files, entries, "web:3000000").checksum("SHA-256", workspace);
    }

    @Test
    public void anArchiveThatIsReadAheadHoldsItsFilesWhole() throws Exception {
        TreeArchive archive = largeArchive(new LocalWorkspace(folder.getRoot().toPath(), true));

        byte[] bytes = bytesOf(archive);

        assertEquals(archive.size(), bytes.length);
        assertEquals(
                archive.files().stream().map(it -> it.file().sha256()).toList(),
                ArchiveIndex.read(new ByteArrayInputStream(bytes)).stream()
                        .map(ArchiveIndex.File::sha256)
                        .toList());
    }

    @Test
    public void aChangedFileEndsAnArchiveThatIsReadAhead() throws Exception {
        LocalWorkspace workspace = new LocalWorkspace(folder.getRoot().toPath(), true);
        TreeArchive archive = largeArchive(workspace);
        Files.write(workspace.resolve("part1"), new byte[(int) Files.size(workspace.resolve("part1"))]);
        ByteArrayOutputStream sent = new ByteArrayOutputStream();

        UForgeException error = assertThrows(UForgeException.class, () -> workspace.copy(archive, sent));

        assertThat(error.getMessage(), containsString("'part1' changed while it was being uploaded"));
        assertThat((long) sent.size(), lessThan(archive.size()));
    }

    @Test
    public void whatIsNoWholeArchiveIsNotListed() throws Exception {
        LocalWorkspace workspace = new LocalWorkspace(folder.getRoot().toPath(), true);
        Files.write(workspace.resolve("a"), new byte[30_000]);
        byte[] whole = bytesOf(archiveOf(LocalFile.measure(workspace, "a", "a")));
        byte[] endlessName = bytesOf(archiveOf(LocalFile.measure(workspace, "a", "a".repeat(100_000))));

        for (byte[] bytes : List.of(
                new byte[0],
                "<html>Back soon</html>".getBytes(UTF_8),
                "x".repeat(20_480).getBytes(UTF_8),
                Arrays.copyOf(whole, 20_480),
                Arrays.copyOf(whole, 30_000),
                endlessName)) {
            assertThat(
                    assertThrows(UForgeException.class, () -> ArchiveIndex.read(new ByteArrayInputStream(bytes)))
                            .getMessage(),
                    startsWith("The server did not send back the archive"));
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
        for (int i = 0; i < 2; i++) {
            byte[] content = new byte[Copy.LARGE_FILE_BYTES + random.nextInt(1000) + 1];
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
        TreeArchive archive = archiveOf(new LocalFile("large", "large", size, "", 0));
        ByteArrayOutputStream start = new ByteArrayOutputStream();
        OutputStream hangingUp = new TeeOutputStream(start, ClosedOutputStream.INSTANCE);

        assertThrows(
                IOException.class,
                () -> archive.writeTo(new LocalWorkspace(folder.getRoot().toPath(), true), hangingUp));

        assertEquals(size, new TarEntry(start.toByteArray()).getSize());
    }

    private static TreeArchive archiveOf(LocalFile file) {
        return new TreeArchive(List.of(new TreeArchive.Member(file, 0644)), List.of(), "root:root");
    }

    private byte[] bytesOf(TreeArchive archive) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        archive.writeTo(new LocalWorkspace(folder.getRoot().toPath(), true), bytes);
        return bytes.toByteArray();
    }
}
