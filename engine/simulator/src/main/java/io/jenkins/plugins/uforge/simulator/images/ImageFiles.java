package io.jenkins.plugins.uforge.simulator.images;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.simulator.ImageContents;
import io.jenkins.plugins.uforge.simulator.ImageEntry;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import io.jenkins.plugins.uforge.simulator.catalogue.Distribution;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.files.Digester;
import io.jenkins.plugins.uforge.simulator.files.Extractor;
import io.jenkins.plugins.uforge.simulator.files.FileNode;
import io.jenkins.plugins.uforge.simulator.library.Artifact;
import io.jenkins.plugins.uforge.simulator.library.ArtifactKind;
import io.jenkins.plugins.uforge.simulator.library.Software;
import io.jenkins.plugins.uforge.simulator.library.Template;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import org.apache.tools.tar.TarConstants;
import org.apache.tools.tar.TarEntry;
import org.apache.tools.tar.TarOutputStream;

/** The uploaded files of an image, as its template held them when the generation started. */
public final class ImageFiles {
    private static final String PACKAGES = "/var/cache/uforge";
    private static final String BOOT_SCRIPTS = "/etc/uforge/";
    private static final int TEXT_BYTES = 64 << 10;

    /** No source says how ties are broken, so they deliberately do not follow the order of uploading. */
    private static final Comparator<Artifact> BOOT_ORDER = Comparator.<Artifact>comparingLong(
                    script -> Long.parseLong(script.values().getOrDefault("bootOrder", "0")))
            .thenComparing(Artifact::name);

    private final Settings settings;
    private final TemplateView template;
    private final List<Placed> files = new ArrayList<>();
    private final List<Artifact> bootScripts;

    private record Placed(String folder, String name, Artifact artifact) {}

    public ImageFiles(Template template, Settings settings) {
        this.settings = settings;
        this.template = template.view();
        bootScripts = new ArrayList<>(template.bootScripts());
        for (Software software : template.software()) {
            software.artifacts().stream()
                    .filter(artifact -> artifact.upload().isPresent())
                    .forEach(artifact -> add(artifact, software));
        }
        bootScripts.sort(BOOT_ORDER);
        int position = 0;
        for (Artifact script : bootScripts) {
            files.add(new Placed(
                    BOOT_SCRIPTS + script.values().get("bootType"),
                    "%03d-%s".formatted(++position, script.name()),
                    script));
        }
    }

    private void add(Artifact artifact, Software software) {
        if (artifact.kind() == ArtifactKind.BOOT_SCRIPT) {
            bootScripts.add(artifact);
        } else {
            files.add(new Placed(
                    artifact.isInstalled() ? PACKAGES : artifact.folder(software.folder()), artifact.name(), artifact));
        }
    }

    /** Writes them as a .tar.gz, or refuses if one cannot be read. */
    public void writeArchive(OutputStream out) throws IOException {
        GZIPOutputStream gzip = new GZIPOutputStream(out, TEXT_BYTES);
        TarOutputStream tar = new TarOutputStream(gzip, UTF_8.name());
        tar.setLongFileMode(TarOutputStream.LONGFILE_POSIX);
        tar.setBigNumberMode(TarOutputStream.BIGNUMBER_POSIX);
        for (Placed file : files) {
            visit(file, (node, content) -> {
                tar.putNextEntry(toTarEntry(node));
                content.transferTo(tar);
                tar.closeEntry();
            });
        }
        tar.finish();
        gzip.finish();
    }

    private static TarEntry toTarEntry(FileNode node) {
        byte kind =
                switch (node.type()) {
                    case FILE -> TarConstants.LF_NORMAL;
                    case FOLDER -> TarConstants.LF_DIR;
                    case LINK -> TarConstants.LF_SYMLINK;
                };
        TarEntry entry =
                new TarEntry(("." + node.path()).replaceFirst("/?$", kind == TarConstants.LF_DIR ? "/" : ""), kind);
        String[] owner = node.owner().split(":", 2);
        entry.setNames(owner[0], owner[owner.length - 1]);
        entry.setMode(node.mode());
        entry.setLinkName(node.linkTarget());
        entry.setSize(node.size());
        entry.setModTime(Distribution.RELEASED.toEpochMilli());
        return entry;
    }

    public ImageContents view() {
        SortedMap<String, ImageEntry> entries = new TreeMap<>();
        List<String> installed = new ArrayList<>();
        List<String> problems = new ArrayList<>();
        for (Placed file : files) {
            try {
                if (file.artifact().isInstalled()) {
                    installed.add(file.name());
                } else if (file.artifact().kind() == ArtifactKind.FILE) {
                    visit(file, (node, content) -> entries.put(node.path(), toEntry(node, content)));
                }
            } catch (IOException e) {
                problems.add(e.getMessage());
            }
        }
        return new ImageContents(
                Collections.unmodifiableSortedMap(entries),
                bootScripts.stream()
                        .map(script -> script.values().get("bootType") + " " + script.name())
                        .toList(),
                List.copyOf(installed),
                template,
                List.copyOf(problems));
    }

    private ImageEntry toEntry(FileNode node, InputStream content) throws IOException {
        try (Digester digester = new Digester(settings)) {
            byte[] start = content.readNBytes(TEXT_BYTES);
            digester.write(start);
            content.transferTo(digester);
            return new ImageEntry(
                    node.path(),
                    node.type(),
                    "%03o".formatted(node.mode()),
                    node.owner(),
                    node.linkTarget(),
                    node.size(),
                    node.type() == ImageEntry.Type.FILE ? digester.finish().sha256() : "",
                    new String(start, UTF_8));
        }
    }

    private void visit(Placed file, FileNode.Visitor visitor) throws IOException {
        Map<String, String> options = file.artifact().values();
        Artifact.Upload upload = file.artifact().upload().orElseThrow();
        FileNode self = new FileNode(
                        file.name(),
                        upload.folder() ? ImageEntry.Type.FOLDER : ImageEntry.Type.FILE,
                        Integer.parseInt(options.getOrDefault("rights", Artifact.DEFAULT_MODE), 8),
                        options.getOrDefault("ownerGroup", Artifact.DEFAULT_OWNER),
                        "",
                        file.artifact().size())
                .under(file.folder());
        boolean extracted = Boolean.parseBoolean(options.get("extract")) && Extractor.isArchive(file.name());
        try {
            if (extracted) {
                Extractor.extract(
                        file.name(),
                        upload.file(),
                        (node, content) -> visitor.visit(
                                (settings.has(Quirk.EXTRACT_DROPS_MODES) ? node.withPermissionsOf(self) : node)
                                        .under(file.folder()),
                                content));
            }
            if (!extracted || settings.has(Quirk.EXTRACT_KEEPS_ARCHIVE)) {
                try (InputStream content = upload.file().open()) {
                    visitor.visit(self, content);
                }
            }
        } catch (IOException e) {
            throw new IOException(file.name() + " cannot be put in the image: " + e.getMessage(), e);
        }
        if (options.containsKey("symlink")) {
            visitor.visit(
                    new FileNode(options.get("symlink"), ImageEntry.Type.LINK, 0777, self.owner(), self.path(), 0)
                            .under("/"),
                    InputStream.nullInputStream());
        }
    }
}
