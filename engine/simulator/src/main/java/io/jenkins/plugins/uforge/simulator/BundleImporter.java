package io.jenkins.plugins.uforge.simulator;

import java.util.List;

/** Reads one of a template file's {@code bundles} as a software component, which it does not store. */
final class BundleImporter {
    private final State state;
    private final Archive archive;

    BundleImporter(State state, Archive archive) {
        this.state = state;
        this.archive = archive;
    }

    Software read(Section bundle) {
        if (!bundle.has("files")) {
            throw Refusal.invalid(bundle.path() + " has no files");
        }
        bundle.section("license").text("source").ifPresent(archive::entry);
        bundle.text("sourceLogo").ifPresent(archive::entry);
        Software software = new Software(state, bundle.label());
        software.update(Xml.of("mySoftware")
                .add("description", bundle.text("description").orElse(null))
                .add("defaultInstallLocation", bundle.text("destination").orElse(null)));
        addFiles(bundle, software);
        return software;
    }

    /** A folder and the files in it each become an artifact. */
    private void addFiles(Section parent, Software software) {
        for (Section file : parent.list("files")) {
            Artifact artifact = Artifact.read(state.stamp(), software, toXml(file));
            software.put(artifact.awaitsUpload() ? artifact.uploaded(archive.entry(file.require("source"))) : artifact);
            addFiles(file, software);
        }
    }

    private static Xml toXml(Section file) {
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
