package io.jenkins.plugins.uforge.simulator.importer;

import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.files.ImportArchive;
import io.jenkins.plugins.uforge.simulator.library.Artifact;
import io.jenkins.plugins.uforge.simulator.library.Software;
import io.jenkins.plugins.uforge.simulator.state.ServerState;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.List;
import java.util.Optional;

/** Reads one of a template file's {@code bundles} as a software component, which it does not store. */
final class BundleImporter {
    private final ServerState state;
    private final ImportArchive archive;

    BundleImporter(ServerState state, ImportArchive archive) {
        this.state = state;
        this.archive = archive;
    }

    Software read(TemplateSection bundle) {
        if (!bundle.has("files")) {
            throw Refusal.invalid(bundle.path() + " has no files");
        }
        bundle.section("license").text("source").ifPresent(archive::entry);
        bundle.text("sourceLogo").ifPresent(archive::entry);
        Software software = state.newSoftware(bundle.nameAndVersion());
        software.update(Xml.of("mySoftware")
                .add("description", bundle.text("description").orElse(null))
                .add("defaultInstallLocation", bundle.text("destination").orElse(null)));
        addFiles(bundle, Optional.empty(), software);
        return software;
    }

    /** A folder and the files in it each become an artifact. */
    private void addFiles(TemplateSection parent, Optional<String> parentPath, Software software) {
        for (TemplateSection file : parent.list("files")) {
            Artifact artifact = Artifact.read(state.newIdentity(), toXml(file));
            if (artifact.awaitsUpload()) {
                String source = file.require("source");
                artifact = artifact.uploaded(
                        archive.entry(source), archive.folders().contains(source), parentPath);
            }
            software.put(artifact);
            addFiles(file, Optional.of(artifact.folder(software.folder()) + "/" + artifact.name()), software);
        }
    }

    private static Xml toXml(TemplateSection file) {
        String tag = file.text("tag").orElse("softwarefile");
        String root =
                switch (tag) {
                    case "softwarefile" -> "softwareFile";
                    case "bootscript" -> "bootScript";
                    case "ospkg" -> "osPackage";
                    default -> throw Refusal.invalid(file.path() + " has the unknown tag " + tag);
                };
        String name = file.require("name");
        Xml xml = Xml.of(root)
                .add("name", name.substring(name.lastIndexOf('/') + 1))
                .add("shortTag", tag)
                .add("installLocation", file.text("destination").orElse(null))
                .add("extract", file.flag("extract").orElse(null))
                .add("install", file.flag("install").orElse(null))
                .add("bootType", file.text("bootType").orElse("firstboot"));
        for (String key : List.of("params", "ownerGroup", "rights", "symlink", "bootOrder")) {
            xml.add(key, file.text(key).orElse(null));
        }
        return xml;
    }
}
