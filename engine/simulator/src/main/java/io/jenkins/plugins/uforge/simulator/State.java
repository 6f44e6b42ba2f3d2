package io.jenkins.plugins.uforge.simulator;

import java.io.InputStream;
import java.time.Duration;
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
final class State {
    private final Settings settings;
    private final Catalogue catalogue;
    private final Jobs jobs;
    private final StoredFile placeholderImage;
    private final FileStore files;
    private final UpdateSchedule updates;
    private final Quotas quotas = new Quotas();
    private final Mishaps mishaps = new Mishaps();
    private final Set<String> entitlements = new TreeSet<>(Set.of("api_key_access"));
    private final Library<Template> templates = new Library<>("Template");
    private final Library<Software> software = new Library<>("Software");
    private final Map<Long, Account> accounts = new LinkedHashMap<>();
    private final Map<Long, Image> images = new LinkedHashMap<>();
    private final Map<Long, Import> imports = new LinkedHashMap<>();
    private final Map<String, Project> projects = new HashMap<>();
    private final AtomicLong uploadedBytes = new AtomicLong();
    private long lastId = 100;

    State(Settings settings, Duration jobDuration) {
        this.settings = settings;
        catalogue = new Catalogue(settings);
        jobs = new Jobs(settings, jobDuration);
        placeholderImage = ImageFile.placeholder(settings);
        files = new FileStore(settings);
        updates = new UpdateSchedule(settings, catalogue);
        for (Access access : Access.values()) {
            access.entitlement().ifPresent(entitlements::add);
        }
        for (Cloud cloud : Cloud.values()) {
            Stamp stamp = stamp();
            accounts.put(stamp.id(), DemoAccounts.of(cloud, stamp));
        }
    }

    synchronized <T> T read(Supplier<T> query) {
        updates.releaseDue();
        return query.get();
    }

    synchronized void change(Runnable action) {
        updates.releaseDue();
        action.run();
    }

    /** IDs are unique across all kinds of object, so that a client that mixes two up gets a 404. */
    Stamp stamp() {
        return new Stamp(++lastId, settings.now());
    }

    Template template(Request request) {
        return templates.find(request, "aid");
    }

    Template template(String id) {
        return templates.byId(id).orElseThrow(() -> new IllegalArgumentException("No template has the ID " + id));
    }

    Image image(String id) {
        return Optional.ofNullable(images.get(Long.valueOf(id)))
                .orElseThrow(() -> new IllegalArgumentException("No image has the ID " + id));
    }

    Image image(Request request) {
        return request.find("itid", "Image", template(request).images()::get);
    }

    Software software(Request request) {
        return software.find(request, "msid");
    }

    void add(Template template) {
        templates.checkFree(template.label());
        quotas.templates().check(1);
        templates.add(template);
        quotas.templates().add(1);
    }

    void add(Image image) {
        images.put(image.stamp().id(), image);
        image.template().images().put(image.stamp().id(), image);
        quotas.disk().add(image.diskUsage());
    }

    void delete(Template template) {
        List.copyOf(template.images().values()).forEach(this::delete);
        template.attachOnly(List.of());
        templates.remove(template);
        quotas.templates().add(-1);
    }

    void delete(Image image) {
        images.remove(image.stamp().id());
        image.template().images().remove(image.stamp().id());
        quotas.disk().add(-image.diskUsage());
    }

    void delete(Software component) {
        List.copyOf(component.templates()).forEach(template -> template.detach(component));
        software.remove(component);
        quotas.disk().add(-component.size());
    }

    /** The body of an upload. Unlike the rest, this needs no lock. */
    InputStream receive(Request request) {
        return new UploadStream(request.stream(), uploadedBytes, mishaps.takeCorruptUpload());
    }

    long uploadedBytes() {
        return uploadedBytes.get();
    }

    Settings settings() {
        return settings;
    }

    Catalogue catalogue() {
        return catalogue;
    }

    Jobs jobs() {
        return jobs;
    }

    StoredFile placeholderImage() {
        return placeholderImage;
    }

    /** Like {@link #receive}, this needs no lock. */
    FileStore files() {
        return files;
    }

    UpdateSchedule updates() {
        return updates;
    }

    Quotas quotas() {
        return quotas;
    }

    Mishaps mishaps() {
        return mishaps;
    }

    Set<String> entitlements() {
        return entitlements;
    }

    Library<Template> templates() {
        return templates;
    }

    Library<Software> software() {
        return software;
    }

    Map<Long, Account> accounts() {
        return accounts;
    }

    Map<Long, Image> images() {
        return images;
    }

    Stream<Publication> publications() {
        return images.values().stream().flatMap(image -> image.publications().values().stream());
    }

    Map<Long, Import> imports() {
        return imports;
    }

    /** By URI. */
    Map<String, Project> projects() {
        return projects;
    }
}
