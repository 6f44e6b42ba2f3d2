package io.jenkins.plugins.uforge.engine.templatefile.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.Streaming;
import io.jenkins.plugins.uforge.engine.files.LocalFile;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.files.PartialFile;
import io.jenkins.plugins.uforge.engine.files.Workspace;
import io.jenkins.plugins.uforge.engine.resources.Dates;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.UpdatePolicy;
import io.jenkins.plugins.uforge.engine.resources.profile.TimeZones;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Document;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Item;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Placeholders;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Section;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.apache.tools.tar.TarEntry;
import org.apache.tools.tar.TarOutputStream;

/**
 * Packs a template file and its sources for import. Our markers travel in the descriptions, so the template and its
 * bundles are known for ours from the moment that they exist, whatever becomes of this run.
 *
 * @param os the server's spelling of the keys of {@code stack.os}
 */
public record ImportArchive(FileInput input, PartialFile target, Map<String, String> os, Versions versions, Route route)
        implements Workspace.Task<ImportArchive.Packed> {
    /** How the names of our temporary files start. */
    public static final String PREFIX = ".uforge-import-";

    /** The spellings of a date that hammr's manual shows. A server is not known to read any other. */
    private static final Pattern MANUAL_DATES =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\d(?: \\d\\d:\\d\\d UTC)?|\\d\\d-\\d\\d-\\d{4}");

    private static final DateTimeFormatter MANUAL_FORM =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

    /**
     * The versions and markers under which the template and its bundles are imported.
     *
     * @param bundleVersions by the hashes of the bundles
     * @param bundleMarker the fields that all bundles' markers share
     */
    public record Versions(String version, Marker marker, Map<String, String> bundleVersions, Marker bundleMarker)
            implements Serializable {}

    /** An archive, and the hashes of what really went into it. */
    public record Packed(LocalFile archive, ContentHashes content) implements Serializable {}

    @Override
    public Packed run(LocalWorkspace workspace, Consumer<Progress> progress) throws IOException, InterruptedException {
        TemplateFile template = TemplateFile.read(workspace, input.file(), new Placeholders(input.variables()));
        template.top().problems().throwIfAny();
        ContentHashes content;
        try (OutputStream out = workspace.write(target.partialPath());
                TarOutputStream tar =
                        new TarOutputStream(new GZIPOutputStream(out, Streaming.BUFFER_BYTES), UTF_8.name())) {
            keepPrivate(workspace.resolve(target.partialPath()));
            tar.setLongFileMode(TarOutputStream.LONGFILE_GNU);
            tar.setBigNumberMode(TarOutputStream.BIGNUMBER_STAR);
            Map<String, String> hashes = new HashMap<>();
            for (Map.Entry<String, Source> entry : template.layout().entries().entrySet()) {
                hashes.put(entry.getKey(), add(tar, entry.getKey(), entry.getValue(), workspace));
            }
            content = template.content(hashes);
            byte[] text = finished(template, content).bytes();
            begin(tar, new TarEntry(template.document().entryName()), text.length);
            tar.write(text);
            tar.closeEntry();
        }
        return new Packed(
                LocalFile.measure(workspace, target.partialPath(), "the archive of " + input.file()), content);
    }

    private Document finished(TemplateFile template, ContentHashes content) {
        Section stack = template.top().section("stack");
        new TreeMap<>(os).forEach((key, value) -> {
            if (!stack.section("os").get(key).text().equals(value)) {
                stack.section("os").set(key, value);
            }
        });
        String date = stack.section("os").get("updateTo").text().strip();
        if (UpdatePolicy.isWord(date)) {
            // The server reads only dates, and without one it gives today's packages. The marker keeps the word.
            stack.section("os").keys().remove("updateTo");
        } else if (!MANUAL_DATES.matcher(date).matches()) {
            Dates.parse(date).ifPresent(instant -> stack.section("os").set("updateTo", MANUAL_FORM.format(instant)));
        }
        Section installation = stack.section("installation");
        if (TimeZones.isUtc(installation.get("timezone").text())) {
            installation.set("timezone", TimeZones.LISTED_UTC);
        }
        // The manual requires the type, and knows only this one.
        stack.list("config").stream().filter(it -> !it.has("type")).forEach(it -> it.set("type", "bootscript"));
        mark(stack, versions.version(), versions.marker(), versions.marker().get(Marker.CONTENT));
        for (int i = 0; i < content.bundles().size(); i++) {
            ContentHashes.Bundle bundle = content.bundles().get(i);
            mark(
                    template.layout().bundles().get(i).section(),
                    versions.bundleVersions().getOrDefault(bundle.hash(), bundle.version()),
                    versions.bundleMarker(),
                    bundle.hash());
        }
        // The server reads neither, and both may hold a cloud's secrets.
        Map<String, Item> top = template.document().root().members();
        top.replace("builders", Item.empty(Item.Kind.NULL, 0));
        top.remove("accounts");
        return template.document();
    }

    private static void mark(Section section, String version, Marker fields, String hash) {
        if (!section.text("version").equals(version)) {
            section.set("version", version);
        }
        Marker marker = fields.withText(section.text("description")).pending(section.text("name"), version);
        section.set(
                "description", marker.with(Marker.CONTENT, hash).safeFromCuts().description());
    }

    /** Returns the content's hash; empty for a folder. */
    private String add(TarOutputStream tar, String path, Source source, LocalWorkspace workspace)
            throws IOException, InterruptedException {
        if (source.isFolder(workspace)) {
            begin(tar, new TarEntry(path + "/"), 0);
            tar.closeEntry();
            return "";
        }
        if (source.isUrl()) {
            // An entry's size comes before its content.
            PartialFile download = download(target);
            try (OutputStream out = workspace.write(download.partialPath())) {
                source.copy(workspace, route, out);
            }
            return add(tar, path, new Source(download.partialPath(), source.line()), workspace);
        }

        long size = source.size(workspace);
        TarEntry entry = new TarEntry(path);
        entry.setMode(source.mode(workspace));
        begin(tar, entry, size);
        try {
            String hash = source.copy(workspace, route, tar);
            tar.closeEntry();
            return hash;
        } catch (IOException e) {
            if (source.size(workspace) != size) {
                throw changed(input.file());
            }
            throw e;
        }
    }

    public static UForgeException changed(String file) {
        return new UForgeException("'" + file
                + "' or its sources changed after they were checked. Finish writing files before this step.");
    }

    /** Removes all that packing writes. See {@link PartialFile#abandon}. */
    public static String discard(PartialFile target, Streaming.Opener<Workspace> workspace)
            throws IOException, InterruptedException {
        String note = target.abandon(workspace);
        return note.isEmpty() ? download(target).abandon(workspace) : note;
    }

    private static PartialFile download(PartialFile target) {
        return new PartialFile(target.path() + "-source");
    }

    private static void begin(TarOutputStream tar, TarEntry entry, long size) throws IOException {
        entry.setSize(size);
        tar.putNextEntry(entry);
    }

    private static void keepPrivate(Path path) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
        if (view != null) {
            view.setPermissions(PosixFilePermissions.fromString("rw-------"));
        }
    }
}
