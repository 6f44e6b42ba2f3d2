package io.jenkins.plugins.uforge.simulator.images;

import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.common.DemoCredentials;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.files.Digester;
import io.jenkins.plugins.uforge.simulator.files.StoredFile;
import io.jenkins.plugins.uforge.simulator.library.Identity;
import io.jenkins.plugins.uforge.simulator.library.NameAndVersion;
import io.jenkins.plugins.uforge.simulator.library.OsProfile;
import io.jenkins.plugins.uforge.simulator.library.Template;
import io.jenkins.plugins.uforge.simulator.query.Listing;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A generation and its result. It keeps what the template held when it started. */
public final class Image {
    private final Identity identity;
    private final Template template;
    private final Generation generation;
    private final ServerJob job;
    private final StoredFile file;
    private final ImageFiles files;
    private final NameAndVersion nameAndVersion;
    private final int revision;
    private final List<OsProfile.Installed> packages;
    private final List<String> software;
    private final Map<Long, Publication> publications = new LinkedHashMap<>();
    private int downloads;

    public Image(
            Identity identity,
            Template template,
            Generation generation,
            ServerJob job,
            StoredFile file,
            ImageFiles files) {
        this.files = files;
        this.identity = identity;
        this.template = template;
        this.generation = generation;
        this.job = job;
        this.file = file;
        nameAndVersion = template.nameAndVersion();
        revision = template.revision();
        packages = template.osProfile().orElseThrow().resolve(template.packageDate());
        software = template.software().stream()
                .map(component -> component.nameAndVersion().toString())
                .toList();
    }

    public Identity identity() {
        return identity;
    }

    public Template template() {
        return template;
    }

    public NameAndVersion nameAndVersion() {
        return nameAndVersion;
    }

    public Generation generation() {
        return generation;
    }

    public StoredFile file() {
        return file;
    }

    public ImageFiles files() {
        return files;
    }

    public ServerJob job() {
        return job;
    }

    public Map<Long, Publication> publications() {
        return publications;
    }

    public String uri() {
        return template.uri() + "/images/" + identity.id();
    }

    public long diskUsage() {
        return generation.simulated() ? 0 : file.content().size();
    }

    public boolean hasRunningJob() {
        return job.isRunning()
                || publications.values().stream()
                        .anyMatch(publication -> publication.job().isRunning());
    }

    /** Whether there is a real image, which a simulated generation does not make. */
    public boolean exists() {
        return job.hasSucceeded() && !generation.simulated();
    }

    public boolean isDownloadable() {
        boolean pxe = generation.format().primitive().equals("PXE");
        return !pxe && exists() && generation.compress() && !generation.format().isRegistryImage();
    }

    public String fileName() {
        return slug(nameAndVersion.name()) + "_" + slug(nameAndVersion.version()) + "_"
                + slug(generation.format().primitive()) + (generation.compress() ? ".tar.gz" : ".img");
    }

    public String downloadKey() {
        return DemoCredentials.DOWNLOAD_KEY_PREFIX + identity.id() + "-" + downloads;
    }

    public void spendDownloadKey() {
        downloads++;
    }

    private static String slug(String text) {
        return text.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9.]+", "-");
    }

    public Xml toStatusXml() {
        return job.toXml(uri());
    }

    public Xml toPackagesXml() {
        return Listing.whole("imagePkgs", packages, installed -> Xml.of("imagePkg")
                .add("level", installed.level())
                .add("native_from_distribution", true)
                .add(installed.pkg().toXml()));
    }

    public Xml toXml(Settings settings, boolean withStatus) {
        boolean exists = exists();
        long size = exists ? file.content().size() : 0;
        Xml xml = identity.addTo(Xml.of("image"));
        if (exists) {
            Digester.addChecksums(xml, file.content(), settings);
        }
        xml.add("size", size);
        if (withStatus) {
            xml.add(toStatusXml());
        }
        xml.add("parentUri", template.uri()).add("compress", generation.compress());
        if (isDownloadable()) {
            xml.add("downloadKey", downloadKey())
                    .add("downloadUri", uri() + "/downloads/" + fileName() + "?downloadId=" + downloadKey());
        }
        generation.ebsVolumeSize().ifPresent(volume -> xml.add("ebs", true).add("ebsVolumeSize", volume));
        return xml.add("fileName", exists ? fileName() : null)
                .add("fileSize", size)
                .add(generation.format().toXml())
                .add(Xml.of("installProfile").addAll(generation.hardware()))
                .add("name", nameAndVersion.name())
                .add("pkgsUri", uri() + "/pkgs")
                .add("revision", revision)
                .add("simulated", generation.simulated())
                .add("statusUri", uri() + "/status")
                .add("uri", uri())
                .add("version", nameAndVersion.version())
                .add("entrypoint", generation.entrypoint().orElse(null))
                .add("registeringName", exists && generation.format().isRegistryImage() ? registeringName() : null);
    }

    private String registeringName() {
        return "registry.uforge.invalid/" + slug(nameAndVersion.name()) + ":" + identity.id();
    }

    public ImageView view() {
        return new ImageView(
                identity.idText(),
                template.identity().idText(),
                generation.format().name(),
                job.state(),
                generation.requestXml(),
                packages.stream().map(installed -> installed.pkg().fullName()).toList(),
                software);
    }
}
