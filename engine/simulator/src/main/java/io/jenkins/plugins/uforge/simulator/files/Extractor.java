package io.jenkins.plugins.uforge.simulator.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.simulator.ImageEntry;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.tools.bzip2.CBZip2InputStream;
import org.apache.tools.tar.TarEntry;
import org.apache.tools.tar.TarInputStream;

/** Unpacks the kinds of archive that the vendor documents for {@code extract}. */
public final class Extractor {
    private static final Pattern NAME = Pattern.compile("(?i).*\\.(tar|tar\\.gz|tgz|tar\\.bz2|zip)");
    private static final int PERMISSION_BITS = 07777;

    private Extractor() {}

    public static boolean isArchive(String name) {
        return NAME.matcher(name).matches();
    }

    public static void extract(String name, StoredFile archive, FileNode.Visitor visitor) throws IOException {
        try (InputStream in = archive.open()) {
            switch (name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)) {
                case "zip" -> unzip(in, visitor);
                case "tar" -> untar(in, visitor);
                case "bz2" -> {
                    // Ant's reader starts after the two letters that name the format.
                    in.skipNBytes(2);
                    untar(new CBZip2InputStream(in, true), visitor);
                }
                default -> untar(new GZIPInputStream(in), visitor);
            }
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static void untar(InputStream in, FileNode.Visitor visitor) throws IOException {
        try (TarInputStream tar = new TarInputStream(in, UTF_8.name())) {
            for (TarEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (entry.isLink()) {
                    throw new IOException("the simulator does not extract hard links, such as " + entry.getName());
                }
                ImageEntry.Type type = entry.isSymbolicLink() ? ImageEntry.Type.LINK : typeOf(entry.isDirectory());
                String owner = name(entry.getUserName(), entry.getLongUserId()) + ":"
                        + name(entry.getGroupName(), entry.getLongGroupId());
                visitor.visit(
                        new FileNode(
                                entry.getName(),
                                type,
                                entry.getMode() & PERMISSION_BITS,
                                owner,
                                entry.getLinkName(),
                                entry.getSize()),
                        tar);
            }
        }
    }

    private static void unzip(InputStream in, FileNode.Visitor visitor) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(in, UTF_8)) {
            ZipEntry entry = zip.getNextEntry();
            if (entry == null) {
                throw new IOException("it is not a zip archive");
            }
            for (; entry != null; entry = zip.getNextEntry()) {
                // A zip may give an entry's size only after its content.
                byte[] bytes = zip.readAllBytes();
                visitor.visit(
                        new FileNode(
                                entry.getName(),
                                typeOf(entry.isDirectory()),
                                entry.isDirectory() ? 0755 : 0644,
                                "root:root",
                                "",
                                bytes.length),
                        new ByteArrayInputStream(bytes));
            }
        }
    }

    private static ImageEntry.Type typeOf(boolean folder) {
        return folder ? ImageEntry.Type.FOLDER : ImageEntry.Type.FILE;
    }

    private static String name(String name, long id) {
        if (!name.isEmpty()) {
            return name;
        }
        return id == 0 ? "root" : Long.toString(id);
    }
}
