package io.jenkins.plugins.uforge.simulator;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** An appliance, as the API calls it: the recipe for images. */
final class Template extends LibraryItem {
    private final Settings settings;
    private final Distribution distribution;
    private final long installProfileId;
    private final Set<Software> software = new LinkedHashSet<>();
    private final Set<Project> projects = new LinkedHashSet<>();
    private final List<Artifact> bootScripts = new ArrayList<>();
    private final Map<Long, Image> images = new LinkedHashMap<>();
    private Optional<OsProfile> osProfile = Optional.empty();
    private InstallProfile installProfile;
    private Instant packageDate;
    private Instant modified;
    private int revision = 1;
    private boolean imported;

    Template(State state, Label label, Distribution distribution) {
        super(state.stamp(), state.settings().userUri() + "/appliances", label);
        settings = state.settings();
        this.distribution = distribution;
        installProfileId = state.stamp().id();
        installProfile =
                InstallProfile.initial(distribution.isWindows(), !settings.has(Quirk.INSTALL_PROFILE_ASKS_AT_BOOT));
        modified = state.settings().now();
        packageDate = modified;
    }

    /** Takes over all of another template but its images. */
    void copyFrom(Template original, Stamp osProfileStamp) {
        description(original.description());
        osProfile = original.osProfile.map(profile -> profile.copy(osProfileStamp, uri()));
        installProfile = original.installProfile;
        packageDate = original.packageDate;
        projects.addAll(original.projects);
        bootScripts.addAll(original.bootScripts);
        attachOnly(original.software());
    }

    void touch() {
        modified = settings.now();
        revision++;
    }

    /** Notes a change to something that the template links to, such as its packages. */
    void touchPart() {
        if (!settings.has(Quirk.REVISION_IGNORES_PARTS)) {
            touch();
        }
    }

    void attachOnly(Collection<Software> wanted) {
        software.forEach(component -> component.templates().remove(this));
        software.clear();
        software.addAll(wanted);
        software.forEach(component -> component.templates().add(this));
    }

    void detach(Software component) {
        touchPart();
        software.remove(component);
        component.templates().remove(this);
    }

    List<Software> software() {
        return List.copyOf(software);
    }

    Distribution distribution() {
        return distribution;
    }

    Set<Project> projects() {
        return projects;
    }

    List<Artifact> bootScripts() {
        return bootScripts;
    }

    Map<Long, Image> images() {
        return images;
    }

    Optional<OsProfile> osProfile() {
        return osProfile;
    }

    void osProfile(Optional<OsProfile> value) {
        osProfile = value;
    }

    InstallProfile installProfile() {
        return installProfile;
    }

    void installProfile(InstallProfile value) {
        installProfile = value;
    }

    long installProfileId() {
        return installProfileId;
    }

    String installProfileUri() {
        return uri() + "/installProfile/" + installProfileId;
    }

    Instant packageDate() {
        return packageDate;
    }

    void packageDate(Instant value) {
        packageDate = value;
    }

    void imported(boolean value) {
        imported = value;
    }

    int revision() {
        return revision;
    }

    Xml toXml() {
        List<PackageUpdate> updates = osProfile
                .map(profile -> profile.updates(packageDate, settings.now(), settings))
                .orElse(List.of());
        boolean counted = !settings.has(Quirk.NO_UPDATE_COUNTS);
        return stamp().begin(Xml.of("appliance"), modified, revision)
                .add("archName", Distribution.ARCH)
                .add("bootScriptsUri", uri() + "/bootscripts")
                .addUris(
                        "bootScriptUris",
                        bootScripts.stream()
                                .map(script ->
                                        uri() + "/bootscripts/" + script.stamp().id()))
                .add("description", description().orElse(null))
                .add("distributionName", distribution.fullName())
                .add("distributionUri", distribution.uri())
                .addUris("imageUris", images.values().stream().map(Image::uri))
                .add("imported", imported)
                .add("installProfileUri", installProfileUri())
                .add("lastPkgUpdate", packageDate)
                .addUris("mySoftwareUris", software.stream().map(Software::uri))
                .add("name", label().name())
                .add(
                        "nbSecurityUpdates",
                        counted
                                ? updates.stream()
                                        .filter(PackageUpdate::isSecurity)
                                        .count()
                                : null)
                .add("nbUpdates", counted ? updates.size() : null)
                .add("orgUri", distribution.organisation().uri())
                .add("osProfileUri", osProfile.map(OsProfile::uri).orElse(null))
                .addUris("projectUris", projects.stream().map(Project::uri))
                .add("revision", revision)
                .add("shared", false)
                .add("uri", uri())
                .add("version", label().version());
    }

    TemplateView view() {
        List<Pkg> packages = osProfile.map(OsProfile::packages).orElse(List.of());
        return new TemplateView(
                stamp().idText(),
                label().name(),
                label().version(),
                description().orElse(""),
                distribution.fullName(),
                osProfile.map(OsProfile::name).orElse(""),
                packages.stream().map(Pkg::name).toList(),
                packages.stream().map(Pkg::fullName).toList(),
                packages.stream()
                        .filter(pkg -> osProfile.orElseThrow().isPinned(pkg))
                        .map(Pkg::fullName)
                        .toList(),
                software.stream().map(component -> component.label().toString()).toList(),
                projects.stream().map(Project::name).toList(),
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
