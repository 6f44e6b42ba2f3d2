package io.jenkins.plugins.uforge.engine.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.tools.tar.TarEntry;
import org.apache.tools.tar.TarOutputStream;

/** Archives with one empty file, as a user's build would make them. */
public final class Archives {
    private Archives() {}

    public static void tarGz(Path file, String name, String userAndGroup) throws IOException {
        try (TarOutputStream tar = new TarOutputStream(new GZIPOutputStream(Files.newOutputStream(file)))) {
            TarEntry entry = new TarEntry(name);
            entry.setNames(userAndGroup, userAndGroup);
            tar.putNextEntry(entry);
            tar.closeEntry();
        }
    }

    public static void zip(Path file, String name) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.putNextEntry(new ZipEntry(name));
        }
    }
}
