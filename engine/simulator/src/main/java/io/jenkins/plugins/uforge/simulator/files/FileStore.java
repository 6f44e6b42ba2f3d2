package io.jenkins.plugins.uforge.simulator.files;

import io.jenkins.plugins.uforge.simulator.common.Settings;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** Keeps the bytes of files: small ones in memory, others in a temporary folder, and huge ones not at all. */
public final class FileStore implements AutoCloseable {
    private static final int BUFFER_BYTES = 64 << 10;
    private static final long MEMORY_BYTES = 16 << 20;
    private static final System.Logger LOGGER = System.getLogger(FileStore.class.getName());

    /** Images keep the files of software that has been deleted, so only the collector knows when a file is unused. */
    private static final Cleaner CLEANER = Cleaner.create();

    private final Settings settings;
    private final AtomicLong memoryUsed = new AtomicLong();
    private Optional<Path> folder = Optional.empty();

    /** What writes a file. */
    public interface Producer {
        void writeTo(OutputStream out) throws IOException;
    }

    public FileStore(Settings settings) {
        this.settings = settings;
    }

    /** Reads an upload to its end. */
    public StoredFile keep(InputStream in) throws IOException {
        return keep(settings.largestKeptUpload(), out -> {
            byte[] start = in.readNBytes(BUFFER_BYTES);
            out.write(start);
            if (start.length == BUFFER_BYTES) {
                for (int count = in.read(start); count >= 0; count = in.read(start)) {
                    out.write(start, 0, count);
                }
            }
        });
    }

    public StoredFile keep(long limit, Producer producer) throws IOException {
        try (Sink sink = new Sink(limit)) {
            producer.writeTo(sink);
            return sink.finish();
        }
    }

    private synchronized Path newFile() throws IOException {
        if (folder.isEmpty()) {
            folder = Optional.of(Files.createTempDirectory("uforge-simulator"));
        }
        return Files.createTempFile(folder.get(), "file", "");
    }

    @Override
    public synchronized void close() {
        folder.ifPresent(FileStore::delete);
    }

    private static void delete(Path path) {
        try (Stream<Path> paths = Files.walk(path)) {
            for (Path each : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(each);
            }
        } catch (IOException | UncheckedIOException e) {
            LOGGER.log(System.Logger.Level.DEBUG, "Cannot delete " + path, e);
        }
    }

    private final class Sink extends OutputStream {
        private final long limit;
        private final Digester digester = new Digester(settings);
        private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
        private OutputStream target = memory;
        private Optional<Path> file = Optional.empty();
        private long size;

        Sink(long limit) {
            this.limit = limit;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            digester.write(bytes, offset, length);
            size += length;
            if (size > limit) {
                close();
                return;
            }
            if (file.isEmpty() && (size > BUFFER_BYTES || memoryUsed.get() > MEMORY_BYTES)) {
                file = Optional.of(newFile());
                target = new BufferedOutputStream(Files.newOutputStream(file.get()), BUFFER_BYTES);
                memory.writeTo(target);
            }
            target.write(bytes, offset, length);
        }

        StoredFile finish() throws IOException {
            target.close();
            Optional<StoredFile.Source> source = size > limit
                    ? Optional.empty()
                    : Optional.of(
                            file.map(FileStore::onDisk).orElseGet(() -> inMemory(memory.toByteArray(), memoryUsed)));
            file = Optional.empty();
            return new StoredFile(digester.finish(), source);
        }

        /** Gives up whatever {@link #finish} has not handed over. */
        @Override
        public void close() throws IOException {
            target.close();
            file.ifPresent(FileStore::delete);
            file = Optional.empty();
        }
    }

    private static StoredFile.Source onDisk(Path file) {
        StoredFile.Source source = () -> new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES);
        CLEANER.register(source, () -> delete(file));
        return source;
    }

    private static StoredFile.Source inMemory(byte[] bytes, AtomicLong used) {
        int length = bytes.length;
        StoredFile.Source source = () -> new ByteArrayInputStream(bytes);
        used.addAndGet(length);
        CLEANER.register(source, () -> used.addAndGet(-length));
        return source;
    }
}
