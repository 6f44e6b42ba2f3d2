package io.jenkins.plugins.uforge.simulator.state;

import io.jenkins.plugins.uforge.simulator.catalogue.Catalogue;
import io.jenkins.plugins.uforge.simulator.catalogue.CatalogueProject;
import io.jenkins.plugins.uforge.simulator.catalogue.CloudPlatform;
import io.jenkins.plugins.uforge.simulator.catalogue.Distribution;
import io.jenkins.plugins.uforge.simulator.catalogue.UpdateSchedule;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.files.FileStore;
import io.jenkins.plugins.uforge.simulator.files.StoredFile;
import io.jenkins.plugins.uforge.simulator.files.UploadStream;
import io.jenkins.plugins.uforge.simulator.http.Access;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.http.FilePayload;
import io.jenkins.plugins.uforge.simulator.images.Account;
import io.jenkins.plugins.uforge.simulator.images.DemoAccounts;
import io.jenkins.plugins.uforge.simulator.images.Deployment;
import io.jenkins.plugins.uforge.simulator.images.Image;
import io.jenkins.plugins.uforge.simulator.images.Publication;
import io.jenkins.plugins.uforge.simulator.images.ServerJobs;
import io.jenkins.plugins.uforge.simulator.library.Identity;
import io.jenkins.plugins.uforge.simulator.library.NameAndVersion;
import io.jenkins.plugins.uforge.simulator.library.Software;
import io.jenkins.plugins.uforge.simulator.library.Template;
import io.jenkins.plugins.uforge.simulator.library.UserLibrary;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Everything that the server holds. All of it, and all that it leads to, is guarded by this object's monitor. */
public final class ServerState {
    private final Settings settings;
    private final Catalogue catalogue;
    private final ServerJobs jobs;
    private final StoredFile placeholderImage;
    private final FileStore files;
    private final UpdateSchedule updates;
    private final Quotas quotas = new Quotas();
    private final PlannedFailures plannedFailures = new PlannedFailures();
    private final Set<String> entitlements = new TreeSet<>(Set.of("api_key_access"));
    private final UserLibrary<Template> templates = new UserLibrary<>("Template");
    private final UserLibrary<Software> software = new UserLibrary<>("Software");
    private final Map<Long, Account> accounts = new LinkedHashMap<>();
    private final Map<Long, Image> images = new LinkedHashMap<>();
    private final List<Deployment> deployments = new ArrayList<>();
    private final Map<Long, TemplateImport> imports = new LinkedHashMap<>();
    private final Map<String, CatalogueProject> projects = new HashMap<>();
    private final AtomicLong uploadedBytes = new AtomicLong();
    private long lastId = 100;

    public ServerState(Settings settings, Duration jobDuration) {
        this.settings = settings;
        catalogue = new Catalogue(settings);
        jobs = new ServerJobs(settings, jobDuration);
        placeholderImage = FilePayload.placeholder(settings);
        files = new FileStore(settings);
        updates = new UpdateSchedule(settings, catalogue);
        for (Access access : Access.values()) {
            access.entitlement().ifPresent(entitlements::add);
        }
        for (CloudPlatform cloud : CloudPlatform.values()) {
            Identity identity = newIdentity();
            accounts.put(identity.id(), DemoAccounts.of(cloud, identity));
        }
    }

    public synchronized <T> T read(Supplier<T> query) {
        updates.releaseDue();
        return query.get();
    }

    public synchronized void change(Runnable action) {
        updates.releaseDue();
        action.run();
    }

    /** IDs are unique across all kinds of object, so that a client that mixes two up gets a 404. */
    public Identity newIdentity() {
        return new Identity(++lastId, settings.now());
    }

    /** A template that is not stored yet. */
    public Template newTemplate(NameAndVersion nameAndVersion, Distribution distribution) {
        return new Template(newIdentity(), newIdentity().id(), nameAndVersion, distribution, settings);
    }

    /** A software component that is not stored yet. */
    public Software newSoftware(NameAndVersion nameAndVersion) {
        return new Software(newIdentity(), nameAndVersion, settings);
    }

    public Template template(ApiRequest request) {
        return templates.find(request, "aid");
    }

    public Template template(String id) {
        return templates.byId(id).orElseThrow(() -> new IllegalArgumentException("No template has the ID " + id));
    }

    public Image image(String id) {
        return Optional.ofNullable(images.get(Long.valueOf(id)))
                .orElseThrow(() -> new IllegalArgumentException("No image has the ID " + id));
    }

    public Image image(ApiRequest request) {
        Set<Long> owned = template(request).imageIds();
        return request.find("itid", "Image", id -> owned.contains(id) ? images.get(id) : null);
    }

    public Publication publication(ApiRequest request) {
        return request.find("pitid", "Publication", image(request).publications()::get);
    }

    public List<Image> imagesOf(Template template) {
        return template.imageIds().stream().map(images::get).toList();
    }

    public Software software(ApiRequest request) {
        return software.find(request, "msid");
    }

    public void add(Template template) {
        templates.checkFree(template.nameAndVersion());
        quotas.templates().check(1);
        templates.add(template);
        quotas.templates().add(1);
    }

    public void add(Image image) {
        images.put(image.identity().id(), image);
        image.template().imageIds().add(image.identity().id());
        quotas.disk().add(image.diskUsage());
    }

    public void add(Deployment deployment) {
        deployments.add(deployment);
    }

    public void delete(Template template) {
        imagesOf(template).forEach(this::delete);
        template.attachOnly(List.of());
        templates.remove(template);
        quotas.templates().add(-1);
    }

    public void delete(Image image) {
        images.remove(image.identity().id());
        image.template().imageIds().remove(image.identity().id());
        quotas.disk().add(-image.diskUsage());
    }

    public void delete(Software component) {
        List.copyOf(component.templates()).forEach(template -> template.detach(component));
        software.remove(component);
        quotas.disk().add(-component.size());
    }

    /** The body of an upload. Unlike the rest, this needs no lock. */
    public InputStream receive(ApiRequest request) {
        return new UploadStream(request.stream(), uploadedBytes, plannedFailures.takeCorruptUpload());
    }

    public long uploadedBytes() {
        return uploadedBytes.get();
    }

    public Settings settings() {
        return settings;
    }

    public Catalogue catalogue() {
        return catalogue;
    }

    public ServerJobs jobs() {
        return jobs;
    }

    public StoredFile placeholderImage() {
        return placeholderImage;
    }

    /** Like {@link #receive}, this needs no lock. */
    public FileStore files() {
        return files;
    }

    public UpdateSchedule updates() {
        return updates;
    }

    public Quotas quotas() {
        return quotas;
    }

    public PlannedFailures plannedFailures() {
        return plannedFailures;
    }

    public Set<String> entitlements() {
        return entitlements;
    }

    public UserLibrary<Template> templates() {
        return templates;
    }

    public UserLibrary<Software> software() {
        return software;
    }

    public Map<Long, Account> accounts() {
        return accounts;
    }

    public Map<Long, Image> images() {
        return images;
    }

    public Stream<Publication> publications() {
        return images.values().stream().flatMap(image -> image.publications().values().stream());
    }

    public List<Deployment> deployments() {
        return deployments.stream().filter(it -> !it.isGone()).toList();
    }

    public Map<Long, TemplateImport> imports() {
        return imports;
    }

    /** By URI. */
    public Map<String, CatalogueProject> projects() {
        return projects;
    }
}
