package io.jenkins.plugins.uforge.simulator.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.simulator.SizeAndChecksums;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.apache.tools.tar.TarEntry;
import org.apache.tools.tar.TarInputStream;

/**
 * An imported .tar.gz.
 *
 * @param templateName the entry that holds the template; empty if there is none
 */
public record ImportArchive(
        Map<String, StoredFile> entries, Set<String> folders, String templateName, String templateText) {
    public static final ImportArchive EMPTY = new ImportArchive(Map.of(), Set.of(), "", "");

    private static final Set<String> TEMPLATE_NAMES = Set.of("template.yml", "template.json");
    private static final int MAX_TEMPLATE_BYTES = 64 << 20;
    private static final int BUFFER_BYTES = 64 << 10;

    /** Empty if the stream does not hold a whole archive. */
    public static Optional<ImportArchive> read(InputStream in, FileStore store) {
        try (GZIPInputStream gzip = new GZIPInputStream(in, BUFFER_BYTES);
                TarInputStream tar = new TarInputStream(gzip, UTF_8.name())) {
            ImportArchive archive = unpack(tar, store);
            // The checksum comes last, after the padding that the tar reader leaves unread.
            gzip.transferTo(OutputStream.nullOutputStream());
            return Optional.of(archive);
        } catch (IOException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static ImportArchive unpack(TarInputStream tar, FileStore store) throws IOException {
        Map<String, StoredFile> entries = new LinkedHashMap<>();
        Set<String> folders = new HashSet<>();
        String templateName = "";
        String templateText = "";
        for (TarEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
            String name = entry.getName().replaceAll("^\\./|/$", "");
            InputStream content = tar;
            if (TEMPLATE_NAMES.contains(name)) {
                byte[] bytes = tar.readNBytes(MAX_TEMPLATE_BYTES);
                content = new ByteArrayInputStream(bytes);
                templateName = name;
                templateText = new String(bytes, UTF_8);
            } else if (entry.isDirectory()) {
                folders.add(name);
            }
            entries.put(name, store.keep(content));
        }
        return new ImportArchive(entries, folders, templateName, templateText);
    }

    public StoredFile entry(String source) {
        return Optional.ofNullable(entries.get(source))
                .orElseThrow(() -> Refusal.invalid("The archive has no entry " + source));
    }

    public Map<String, SizeAndChecksums> contents() {
        Map<String, SizeAndChecksums> contents = new LinkedHashMap<>();
        entries.forEach((name, file) -> contents.put(name, file.content()));
        return Collections.unmodifiableMap(contents);
    }
}
