package io.jenkins.plugins.uforge.simulator.library;

import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import io.jenkins.plugins.uforge.simulator.catalogue.CatalogueProject;
import io.jenkins.plugins.uforge.simulator.catalogue.Distribution;
import io.jenkins.plugins.uforge.simulator.catalogue.PackageBuild;
import io.jenkins.plugins.uforge.simulator.catalogue.PackageUpdate;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** An appliance, as the API calls it: the recipe for images. */
public final class Template extends LibraryItem {
    private final Settings settings;
    private final Distribution distribution;
    private final long installProfileId;
    private final Set<Software> software = new LinkedHashSet<>();
    private final Set<CatalogueProject> projects = new LinkedHashSet<>();
    private final List<Artifact> bootScripts = new ArrayList<>();
    private final Set<Long> imageIds = new LinkedHashSet<>();
    private Optional<OsProfile> osProfile = Optional.empty();
    private InstallProfile installProfile;
    private Instant packageDate;
    private Instant modified;
    private int revision = 1;
    private boolean imported;

    public Template(
            Identity identity,
            long installProfileId,
            NameAndVersion nameAndVersion,
            Distribution distribution,
            Settings settings) {
        super(identity, settings.userUri() + "/appliances", nameAndVersion);
        this.settings = settings;
        this.distribution = distribution;
        this.installProfileId = installProfileId;
        installProfile =
                InstallProfile.initial(distribution.isWindows(), !settings.has(Quirk.INSTALL_PROFILE_ASKS_AT_BOOT));
        modified = settings.now();
        packageDate = modified;
    }

    /** Takes over all of another template but its images. */
    public void copyFrom(Template original, Identity osProfileIdentity) {
        description(original.description());
        osProfile = original.osProfile.map(profile -> profile.copy(osProfileIdentity, uri()));
        installProfile = original.installProfile;
        packageDate = original.packageDate;
        projects.addAll(original.projects);
        bootScripts.addAll(original.bootScripts);
        attachOnly(original.software());
    }

    public void touch() {
        modified = settings.now();
        revision++;
    }

    /** Notes a change to something that the template links to, such as its packages. */
    public void touchPart() {
        if (!settings.has(Quirk.REVISION_IGNORES_PARTS)) {
            touch();
        }
    }

    public void attachOnly(Collection<Software> wanted) {
        software.forEach(component -> component.templates().remove(this));
        software.clear();
        software.addAll(wanted);
        software.forEach(component -> component.templates().add(this));
    }

    public void detach(Software component) {
        touchPart();
        software.remove(component);
        component.templates().remove(this);
    }

    public List<Software> software() {
        return List.copyOf(software);
    }

    public Distribution distribution() {
        return distribution;
    }

    public Set<CatalogueProject> projects() {
        return projects;
    }

    public List<Artifact> bootScripts() {
        return bootScripts;
    }

    public Set<Long> imageIds() {
        return imageIds;
    }

    public Optional<OsProfile> osProfile() {
        return osProfile;
    }

    public void osProfile(Optional<OsProfile> value) {
        osProfile = value;
    }

    public InstallProfile installProfile() {
        return installProfile;
    }

    public void installProfile(InstallProfile value) {
        installProfile = value;
    }

    public long installProfileId() {
        return installProfileId;
    }

    String installProfileUri() {
        return uri() + "/installProfile/" + installProfileId;
    }

    public Instant packageDate() {
        return packageDate;
    }

    public void packageDate(Instant value) {
        packageDate = value;
    }

    public void imported(boolean value) {
        imported = value;
    }

    public int revision() {
        return revision;
    }

    public Xml toXml() {
        List<PackageUpdate> updates = osProfile
                .map(profile -> profile.updates(packageDate, settings.now()))
                .orElse(List.of());
        long securityUpdates = updates.stream()
                .filter(update -> settings.has(Quirk.ERRATA) && update.isSecurity())
                .count();
        return identity()
                .addTo(Xml.of("appliance"), modified, revision)
                .add("archName", Distribution.ARCH)
                .add("bootScriptsUri", uri() + "/bootscripts")
                .addUris(
                        "bootScriptUris",
                        bootScripts.stream()
                                .map(script -> uri() + "/bootscripts/"
                                        + script.identity().id()))
                .add("description", description().orElse(null))
                .add("distributionName", distribution.fullName())
                .add("distributionUri", distribution.uri())
                .addUris("imageUris", imageIds.stream().map(id -> uri() + "/images/" + id))
                .add("imported", imported)
                .add("installProfileUri", installProfileUri())
                .add("lastPkgUpdate", packageDate)
                .addUris("mySoftwareUris", software.stream().map(Software::uri))
                .add("name", nameAndVersion().name())
                .add("nbSecurityUpdates", securityUpdates)
                .add("nbUpdates", updates.size())
                .add("orgUri", distribution.organisation().uri())
                .add("osProfileUri", osProfile.map(OsProfile::uri).orElse(null))
                .addUris("projectUris", projects.stream().map(CatalogueProject::uri))
                .add("revision", revision)
                .add("shared", false)
                .add("uri", uri())
                .add("version", nameAndVersion().version());
    }

    public TemplateView view() {
        List<PackageBuild> packages = osProfile.map(OsProfile::packages).orElse(List.of());
        return new TemplateView(
                identity().idText(),
                nameAndVersion().name(),
                nameAndVersion().version(),
                description().orElse(""),
                distribution.fullName(),
                osProfile.map(OsProfile::name).orElse(""),
                packages.stream().map(PackageBuild::name).toList(),
                packages.stream().map(PackageBuild::fullName).toList(),
                packages.stream()
                        .filter(pkg -> osProfile.orElseThrow().isPinned(pkg))
                        .map(PackageBuild::fullName)
                        .toList(),
                software.stream()
                        .map(component -> component.nameAndVersion().toString())
                        .toList(),
                projects.stream().map(CatalogueProject::name).toList(),
                bootScripts.stream().map(Artifact::name).toList(),
                installProfile.flatten(),
                installProfile.root().sshKeys().stream().map(SshKey::publicKey).toList(),
                installProfile.users().stream().map(OsAccount::name).toList(),
                installProfile.asksAtBoot(),
                packageDate,
                OsAccount.view(installProfile.users()),
                OsAccount.view(installProfile.groups()),
                installProfile.hardware().partitionsView(),
                installProfile.hardware().nicsView());
    }
}
