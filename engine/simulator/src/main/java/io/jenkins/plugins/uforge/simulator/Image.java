package io.jenkins.plugins.uforge.simulator;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A generation and its result. It keeps what the template held when it started. */
final class Image {
    private final Stamp stamp;
    private final Template template;
    private final Generation generation;
    private final Job job;
    private final StoredFile file;
    private final ImageFiles files;
    private final Label label;
    private final int revision;
    private final List<OsProfile.Installed> packages;
    private final List<String> software;
    private final Map<Long, Publication> publications = new LinkedHashMap<>();
    private int downloads;

    Image(Stamp stamp, Template template, Generation generation, Job job, StoredFile file, ImageFiles files) {
        this.files = files;
        this.stamp = stamp;
        this.template = template;
        this.generation = generation;
        this.job = job;
        this.file = file;
        label = template.label();
        revision = template.revision();
        packages = template.osProfile().orElseThrow().resolve(template.packageDate());
        software = template.software().stream()
                .map(component -> component.label().toString())
                .toList();
    }

    Stamp stamp() {
        return stamp;
    }

    Template template() {
        return template;
    }

    Label label() {
        return label;
    }

    Generation generation() {
        return generation;
    }

    StoredFile file() {
        return file;
    }

    ImageFiles files() {
        return files;
    }

    Job job() {
        return job;
    }

    Map<Long, Publication> publications() {
        return publications;
    }

    String uri() {
        return template.uri() + "/images/" + stamp.id();
    }

    long diskUsage() {
        return generation.simulated() ? 0 : file.content().size();
    }

    boolean hasRunningJob() {
        return job.isRunning()
                || publications.values().stream()
                        .anyMatch(publication -> publication.job().isRunning());
    }

    /** Whether there is a real image, which a simulated generation does not make. */
    boolean exists() {
        return job.hasSucceeded() && !generation.simulated();
    }

    boolean isDownloadable(Settings settings) {
        boolean pxe = generation.format().primitive().equals("PXE") && settings.has(Quirk.PXE_NOT_DOWNLOADABLE);
        return !pxe && exists() && generation.compress() && !generation.format().isRegistryImage();
    }

    String fileName() {
        return slug(label.name()) + "_" + slug(label.version()) + "_"
                + slug(generation.format().primitive()) + (generation.compress() ? ".tar.gz" : ".img");
    }

    String downloadKey() {
        return Simulator.DOWNLOAD_KEY_PREFIX + stamp.id() + "-" + downloads;
    }

    void spendDownloadKey() {
        downloads++;
    }

    private static String slug(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9.]+", "-");
    }

    Xml toStatusXml() {
        return job.toXml(uri());
    }

    Xml toPackagesXml() {
        return Listing.whole("imagePkgs", packages, installed -> Xml.of("imagePkg")
                .add("level", installed.level())
                .add(installed.pkg().toXml()));
    }

    Xml toXml(Settings settings, boolean withStatus) {
        boolean exists = exists();
        long size = exists ? file.content().size() : 0;
        Xml xml = stamp.begin(Xml.of("image"));
        if (exists) {
            Digester.addChecksums(xml, file.content(), settings);
        }
        xml.add("size", size);
        if (withStatus) {
            xml.add(toStatusXml());
        }
        xml.add("parentUri", template.uri()).add("compress", generation.compress());
        if (exists && isDownloadable(settings)) {
            xml.add("downloadKey", downloadKey())
                    .add("downloadUri", uri() + "/downloads/" + fileName() + "?downloadId=" + downloadKey());
        }
        generation.ebsVolumeSize().ifPresent(volume -> xml.add("ebs", true).add("ebsVolumeSize", volume));
        return xml.add("fileName", exists ? fileName() : null)
                .add("fileSize", size)
                .add(generation.format().toXml())
                .add(Xml.of("installProfile").addAll(generation.hardware()))
                .add("name", label.name())
                .add("pkgsUri", uri() + "/pkgs")
                .add("revision", revision)
                .add("simulated", generation.simulated())
                .add("statusUri", uri() + "/status")
                .add("uri", uri())
                .add("version", label.version())
                .add("entrypoint", generation.entrypoint().orElse(null))
                .add("registeringName", exists && generation.format().isRegistryImage() ? registeringName() : null);
    }

    private String registeringName() {
        return "registry.uforge.invalid/" + slug(label.name()) + ":" + stamp.id();
    }

    ImageView view() {
        return new ImageView(
                stamp.idText(),
                template.stamp().idText(),
                generation.format().name(),
                job.state(),
                generation.simulated(),
                generation.requestXml(),
                packages.stream().map(installed -> installed.pkg().fullName()).toList(),
                software);
    }
}
