package io.jenkins.plugins.uforge.engine.workflow.image;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Streaming;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.JobStatus;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.RemoteJob;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Quotas;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.catalogue.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredPackage;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredSystem;
import io.jenkins.plugins.uforge.engine.resources.catalogue.TargetFormat;
import io.jenkins.plugins.uforge.engine.resources.image.ImageOptions;
import io.jenkins.plugins.uforge.engine.resources.image.Images;
import io.jenkins.plugins.uforge.engine.resources.image.StoredImage;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Generates an image from a template, or with {@code reuse} returns an earlier one that would be the same. */
public final class GenerateImage extends JobOperation {
    private static final long serialVersionUID = 1L;

    private static final Duration BUSY_INTERVAL = Duration.ofSeconds(10);

    private final String templateId;
    private final boolean reuse;
    private final ArrayList<String> softwareIds = new ArrayList<>();
    /** See {@link ImageSettings}. */
    private final TreeMap<String, String> settings = new TreeMap<>();

    private ImageOptions options;
    private boolean prepared;
    private boolean queued;
    private String fingerprint = "";

    /** The template that has the image, which is another if the image is reused. */
    private String holderId;

    /** Lets this build recognise the image if it asks for it again. Null if the template changed meanwhile. */
    @CheckForNull
    private String recipe;

    /** Whether the image is noted in the template's marker, or there is no marker to note it in. */
    private boolean marked;

    /** These are not saved: they are read again after a restart. */
    @CheckForNull
    private transient TargetFormat targetFormat;

    @CheckForNull
    private transient StoredSystem system;

    @CheckForNull
    private transient StoredImage reusedImage;

    @CheckForNull
    private transient StoredPackage.Installed packageRows;

    @CheckForNull
    private transient List<TemplateContents.Software> software;

    public GenerateImage(Parameters parameters) throws UForgeException {
        super(parameters.timeout());
        templateId = parameters.id("templateId");
        holderId = templateId;
        options = ImageOptions.from(parameters);
        reuse = parameters.flag("reuse").orElse(false) && !options.dryRun();
    }

    /** For a generation that has been started already: what was read from the template before that. */
    public JobOperation knowing(String fingerprintAtStart, List<String> softwareAtStart) {
        fingerprint = fingerprintAtStart;
        softwareIds.addAll(softwareAtStart);
        return this;
    }

    @Override
    String describe() {
        return (queued ? "waiting for another generation of '" : "starting a generation of '") + options.format()
                + "' from template " + templateId;
    }

    @Override
    String templateId(Session session) {
        return templateId;
    }

    @Override
    public Optional<String> builtTemplate() {
        return options.dryRun() ? Optional.empty() : Optional.of(templateId);
    }

    /** Once the image is there, its inventory may need an archive to be read back. */
    @Override
    public boolean movesFiles() {
        return !softwareIds.isEmpty() && !id().isEmpty() && !awaitsJob();
    }

    @Override
    Optional<Next> beforeSubmitting(Session session) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        StoredTemplate template = templates.open(templateId);
        TargetFormat format = format(session, template);
        if (!prepared) {
            options.check(format, system(session, template).isWindows());
        }
        for (StoredImage image : new Images(session).of(templateId, format)) {
            if (image.state() == State.RUNNING) {
                queue(session, "image " + image.id());
                return Optional.of(Next.after(BUSY_INTERVAL));
            }
        }
        TemplateContents contents = TemplateContents.read(templates, template, system(session, template));
        if (!prepared) {
            options = options.resolve(format, contents.settings(), session.reporter());
            prepared = true;
        }
        if (options.dryRun()) {
            return Optional.empty();
        }
        new NotedImages(session).requireSameAsFound(contents);
        settings.clear();
        settings.putAll(ImageSettings.of(session, contents, options));
        software = contents.software();
        softwareIds.clear();
        softwareIds.addAll(TemplateContents.Software.idsOf(software));
        ImageReuse generation = new ImageReuse(session, contents, options, format);
        fingerprint = contents.doubt().isEmpty() ? generation.fingerprint() : "";
        recipe = generation.recipe();
        marked = !contents.template().marker().isReady();
        return takeUpAnEqualImage(session, generation);
    }

    private Optional<Next> takeUpAnEqualImage(Session session, ImageReuse generation)
            throws IOException, InterruptedException {
        TemplateContents contents = generation.contents();
        List<ImageReuse.Candidate> candidates = new ArrayList<>(generation.ofThisBuild());
        if (reuse && !fingerprint.isEmpty()) {
            candidates.addAll(generation.ofAnyBuild());
        }
        String obstacle =
                fingerprint.isEmpty() ? contents.doubt() : "none has the same contents, options and package date";
        for (ImageReuse.Candidate candidate : candidates) {
            String imageId = candidate.imageId();
            boolean wasHeld = session.holds().isHeldHere(Activity.Kind.IMAGE, imageId);
            if (candidate.holderId().equals(templateId)) {
                session.holds().take(Activity.Kind.IMAGE, imageId);
            } else if (!tryHold(session, Activity.Kind.IMAGE, imageId, Templates.lockName(candidate.holderId()))) {
                return Optional.of(Next.AWAIT_LOCK);
            }
            StoredImage image = new Images(session)
                    .find(candidate.holderId(), imageId)
                    .filter(StoredImage::isGood)
                    .orElse(null);
            StoredPackage.Installed rows =
                    image == null || candidate.asIs() ? null : packagesIfListed(session, contents, candidate);
            Optional<String> stale =
                    rows == null ? Optional.empty() : new PendingUpdates(session.client(), contents).of(rows);
            if (image != null && stale.isEmpty()) {
                holderId = candidate.holderId();
                reusedImage = image;
                packageRows = rows;
                return Optional.of(finishWith(imageId));
            }
            if (!wasHeld) {
                session.holds().release(Activity.Kind.IMAGE, imageId);
            }
            if (stale.isPresent()) {
                // The other candidates have older packages still, so they need not be asked about.
                obstacle = "image " + imageId + " has the same contents, but " + stale.get();
                break;
            }
        }
        if (reuse) {
            session.reporter().log("No image can be reused: " + obstacle);
        }
        return Optional.empty();
    }

    /** Empty if the server refuses the list, which is a doubt about reuse and no reason to fail. */
    private static StoredPackage.Installed packagesIfListed(
            Session session, TemplateContents contents, ImageReuse.Candidate candidate)
            throws IOException, InterruptedException {
        try {
            return new Images(session).packages(contents.system(), candidate.holderId(), candidate.imageId());
        } catch (ApiException e) {
            return StoredPackage.Installed.NONE;
        }
    }

    @Override
    boolean beforePolling(Session session) throws IOException {
        session.holds().take(Activity.Kind.IMAGE, id());
        return true;
    }

    @Override
    List<String> matchingIds(Session session) throws IOException, InterruptedException {
        List<StoredImage> images = new Images(session).of(templateId, format(session));
        return images.stream()
                .filter(image -> image.isDryRun() == options.dryRun())
                .map(StoredImage::id)
                .toList();
    }

    @Override
    Streaming.Opener<String> request(Session session) throws IOException, InterruptedException {
        TargetFormat format = format(session);
        return () -> new Images(session).generate(templateId, format, options);
    }

    /**
     * The server runs one generation of a format at a time, and no source says with which status it refuses a second.
     * So the step waits if the refusal says so in words, or if another image has appeared.
     */
    @Override
    void refused(Session session, ApiException cause, List<String> newIds) throws IOException, InterruptedException {
        if (cause.serverMessage().matches("(?i).*(already|currently).*generat.*")
                || cause.status() < 500 && !newIds.isEmpty()) {
            queue(session, "another generation");
        } else if (newIds.isEmpty()) {
            throw Quotas.explain(cause, session.client(), 0, Quotas.GENERATIONS, Quotas.DISK);
        } else {
            throw new UForgeException(cause.getMessage() + " Image " + String.join(", ", newIds)
                    + " has appeared since, and may be ours: check it in UForge.");
        }
    }

    @Override
    RemoteJob follow(Session session) {
        return new Images(session).follow(label(), templateId, id());
    }

    @Override
    Activity activity(JobStatus status, Duration age) {
        Activity.Kind kind = options.dryRun() ? Activity.Kind.DRY_RUN : Activity.Kind.IMAGE;
        return status.as(kind, id(), templateId, options.format(), age, Map.of());
    }

    @Override
    Activity succeeded(Session session, Duration age) throws IOException, InterruptedException {
        return options.dryRun()
                ? activity(new JobStatus(State.SUCCEEDED, 100, ""), age)
                : facts(session).activity(new Templates(session).get(templateId), age, Map.of());
    }

    private ImageFacts facts(Session session) throws IOException, InterruptedException {
        return new ImageFacts(
                reusedImage == null ? new Images(session).get(holderId, id()) : reusedImage, options.format());
    }

    @Override
    Next finish(Session session, Duration age) throws IOException, InterruptedException {
        if (options.dryRun()) {
            reportDryRun(session, age);
            return Next.DONE;
        }
        if (!marked && !tryLock(session, Templates.lockName(templateId))) {
            return Next.AWAIT_LOCK;
        }
        boolean reused = !submitted();
        StoredTemplate template = new Templates(session).get(templateId);
        ImageFacts facts = facts(session);
        StoredImage image = facts.image();
        if (!marked && reused) {
            new NotedImages(session).add(template, id(), options.format());
        } else if (!marked) {
            keepBooks(session, "Later runs may not find this image", () -> note(session, template));
        }
        marked = true;
        unlockAll(session);
        if (session.reporter().keepsInventories()) {
            keepBooks(session, "The image's contents were not recorded", () -> {
                StoredSystem os = system(session, template);
                StoredPackage.Installed rows =
                        packageRows == null ? new Images(session).packages(os, holderId, id()) : packageRows;
                List<TemplateContents.Software> attached =
                        software == null ? TemplateContents.Software.withIds(session.client(), softwareIds) : software;
                session.reporter()
                        .inventory(
                                id(),
                                Inventories.read(session, os, rows, attached).shapedBy(settings, fingerprint));
            });
        }
        facts.result().forEach(this::returns);
        returns("reused", reused);
        facts.variables().forEach(this::sets);
        Map<String, String> origin = new HashMap<>(Map.of(Activity.REUSED, Boolean.toString(reused)));
        if (!reused && recipe != null) {
            origin.put(ImageReuse.RECIPE, recipe);
        }
        session.reporter().record(facts.activity(template, age, origin));
        session.reporter()
                .log(label() + " of template " + holderId
                        + (reused ? " is reused, since nothing has changed" : " is ready after " + Text.duration(age))
                        + (image.fileSize() > 0 ? ": " + Text.bytes(image.fileSize()) : ""));
        return Next.DONE;
    }

    /** The server may read the template at any time during a generation, so it must be the same at both ends. */
    private void note(Session session, StoredTemplate template) throws IOException, InterruptedException {
        if (fingerprint.isEmpty()) {
            if (template.isMarked()) {
                new NotedImages(session).add(template, id(), options.format());
            }
            return;
        }
        TemplateContents contents = TemplateContents.read(new Templates(session), template, system(session, template));
        ImageReuse now = new ImageReuse(session, contents, options, format(session, template));
        String unchanged = now.isUnchangedSince(fingerprint) ? now.fingerprint() : "";
        recipe = unchanged.isEmpty() ? null : recipe;
        if (template.isMarked()) {
            new NotedImages(session).add(contents, id(), options.format(), unchanged);
        }
    }

    private StoredSystem system(Session session, StoredTemplate template) throws IOException, InterruptedException {
        if (system == null) {
            system = new Catalogue(session.client()).systemOf(template);
        }
        return system;
    }

    private void reportDryRun(Session session, Duration age) throws IOException, InterruptedException {
        new ImageFacts(StoredImage.absent(templateId, "", options.format()), options.format())
                .result()
                .forEach(this::returns);
        returns("reused", false);
        session.reporter().record(succeeded(session, age));
        session.reporter().log(label() + " passed; it made no image");
    }

    private void queue(Session session, String other) {
        if (!queued) {
            session.reporter()
                    .log("Waiting for " + other + " of the format '" + options.format()
                            + "' to end, since UForge runs one at a time");
        }
        queued = true;
    }

    private TargetFormat format(Session session) throws IOException, InterruptedException {
        return targetFormat == null ? format(session, new Templates(session).get(templateId)) : targetFormat;
    }

    private TargetFormat format(Session session, StoredTemplate template) throws IOException, InterruptedException {
        if (targetFormat == null) {
            targetFormat = new Catalogue(session.client()).of(template).format(options.format());
        }
        return targetFormat;
    }

    private String label() {
        return (options.dryRun() ? "Dry run " : "Image ") + id() + " (" + options.format() + ")";
    }
}
