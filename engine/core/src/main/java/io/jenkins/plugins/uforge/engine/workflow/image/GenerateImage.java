package io.jenkins.plugins.uforge.engine.workflow.image;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.Streaming;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.JobStatus;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.RemoteJob;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Submission;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.HandOut;
import io.jenkins.plugins.uforge.engine.resources.Images;
import io.jenkins.plugins.uforge.engine.resources.Quotas;
import io.jenkins.plugins.uforge.engine.resources.StoredImage;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Generates an image from a template, or with {@code reuse} returns an earlier one that would be the same. */
public final class GenerateImage extends JobOperation {
    private static final long serialVersionUID = 1L;

    private static final Duration BUSY_INTERVAL = Duration.ofSeconds(10);
    private static final Duration LOCK_INTERVAL = Duration.ofSeconds(1);

    private final String templateId;
    private final boolean reuse;
    private final ArrayList<String> softwareIds = new ArrayList<>();
    private ImageOptions options;
    private boolean prepared;
    private boolean queued;
    private boolean reused;
    private int extraRetries;
    private String fingerprint = "";

    /** The sibling that has the reused image; null if the image is this template's. */
    @CheckForNull
    private String siblingId;

    /** See {@link HandOut#order}; 0 in an operation that release 1.0 began. */
    private long order;

    /** Whether the marker has all that it needs to say of the image. */
    private boolean marked;

    /** Not saved: it is read again after a restart. */
    @CheckForNull
    private transient Element targetFormat;

    public GenerateImage(Parameters parameters) throws UForgeException {
        super(parameters.timeout());
        templateId = parameters.id("templateId");
        options = ImageOptions.from(parameters);
        reuse = parameters.flag("reuse").orElse(false) && !options.dryRun();
    }

    @Override
    String describe() {
        return (queued ? "waiting for another generation of '" : "starting a generation of '") + options.format()
                + "' from template " + templateId;
    }

    @Override
    String prepare(Session session) throws IOException, InterruptedException {
        if (!prepared) {
            Templates templates = new Templates(session);
            Catalogue catalogue = new Catalogue(session.client());
            Element template = templates.get(templateId);
            Element format = catalogue.of(template).format(options.format());
            targetFormat = format;
            options.check(format, Catalogue.isWindows(catalogue.systemOf(template)));
            options = options.resolve(
                    format, session.client().get(templates.installProfile(template)), session.reporter());
            prepared = true;
        }
        return templateId;
    }

    @Override
    Optional<Next> beforeSubmitting(Session session) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        Element template = templates.open(templateId);
        templates.osProfile(template);
        Element format = format(session);
        for (StoredImage image : new Images(session).of(template, format)) {
            if (image.state() == State.RUNNING) {
                queue(session, "image " + image.id());
                return Optional.of(Next.after(BUSY_INTERVAL));
            }
        }
        if (options.dryRun()) {
            return Optional.empty();
        }
        softwareIds.clear();
        templates.software(templateId).forEach(software -> softwareIds.add(software.id()));
        TemplateContents contents = TemplateContents.read(templates, template).orElse(null);
        String doubt = contents == null ? "the template was not made by this plugin" : contents.doubt();
        fingerprint = doubt.isEmpty() ? new Fingerprint(session.client()).of(contents, options, format) : "";
        marked = contents == null;
        List<Element> relatives = marked ? List.of() : templates.versionsOf(Templates.nameOf(template));
        HandOut latest = HandOut.latest(relatives);
        order = latest.nextOrder(session.time().instant());
        if (!reuse) {
            return Optional.empty();
        }
        if (!doubt.isEmpty()) {
            session.reporter().log("No image can be reused: " + doubt);
            return Optional.empty();
        }
        Optional<StoredImage> equal = new ImageReuse(session, options, fingerprint).find(contents, format, relatives);
        return equal.isPresent() ? Optional.of(takeUp(session, equal.get(), contents, latest)) : Optional.empty();
    }

    private Next takeUp(Session session, StoredImage image, TemplateContents contents, HandOut latest)
            throws IOException, InterruptedException {
        String holderId = image.template().id();
        // A clean-up looks at the holds and deletes under the lock of the image's own template.
        if (!holderId.equals(templateId)
                && (!tryLock(session, Templates.lockName(holderId))
                        || session.client()
                                .find(new Images(session).resource(holderId, image.id()))
                                .isEmpty())) {
            return Next.after(LOCK_INTERVAL);
        }
        session.holds().take(Activity.Kind.IMAGE, image.id());
        siblingId = holderId.equals(templateId) ? null : holderId;
        reused = true;
        marked = latest.has(image.id())
                && latest.equals(HandOut.of(contents.template()))
                && latest.isCurrent(contents.marker());
        return finishWith(image.id());
    }

    @Override
    boolean beforePolling(Session session) throws IOException {
        session.holds().take(Activity.Kind.IMAGE, id());
        return true;
    }

    @Override
    Submission.Creation request(Session session) {
        Templates templates = new Templates(session);
        return new Submission.Creation() {
            @Override
            public List<String> matchingIds() throws IOException, InterruptedException {
                return new Images(session)
                        .of(templateById(), format(session)).stream()
                                .filter(image -> image.element().flag("simulated") == options.dryRun())
                                .map(StoredImage::id)
                                .toList();
            }

            @Override
            public Streaming.Opener<Element> prepare() throws IOException, InterruptedException {
                Element body = options.body(format(session));
                return () ->
                        session.client().post(templates.resource(templateId).slash("images"), "image", body);
            }
        };
    }

    /** No source gives the status of the "already being generated" refusal, so its words and the images decide. */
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
        Resource status = new Images(session).resource(templateId, id()).slash("status");
        return new RemoteJob(label(), status, status, session.time().instant());
    }

    @Override
    Activity activity(JobStatus status, Duration age) {
        return new Activity(
                kind(),
                id(),
                templateId,
                options.format(),
                status.state(),
                status.percent(),
                status.message(),
                age,
                Map.of());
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
        Templates templates = new Templates(session);
        String holderId = Objects.requireNonNullElse(siblingId, templateId);
        Element image = session.client().get(new Images(session).resource(holderId, id()));
        ImageFacts facts = new ImageFacts(templates.get(holderId), id(), options.format(), image);
        if (!marked) {
            ImageReuse notes = new ImageReuse(session, options, reused ? "" : fingerprint);
            long ownOrder = order > 0 ? order : session.time().instant().getEpochSecond();
            Extra.attempt(
                    session,
                    "Later runs may not find this image",
                    () -> extraRetries++,
                    () -> notes.note(templateId, id(), ownOrder));
            marked = true;
        }
        unlockAll(session);
        if (session.reporter().keepsInventories()) {
            Extra.attempt(
                    session, "The image's contents were not recorded", () -> extraRetries++, () -> session.reporter()
                            .inventory(id(), Inventories.read(templates, holderId, id(), softwareIds)));
        }
        facts.result().forEach(this::returns);
        returns("reused", reused);
        facts.variables().forEach(this::sets);
        session.reporter().record(facts.activity(age, "reused", reused));
        session.reporter()
                .log(label() + " of template " + holderId
                        + (reused ? " is reused, since nothing has changed" : " is ready after " + Text.duration(age))
                        + (facts.size() > 0 ? ": " + Text.bytes(facts.size()) : ""));
        return Next.DONE;
    }

    private void reportDryRun(Session session, Duration age) throws IOException {
        new ImageFacts(templateById(), "", options.format(), Element.create())
                .result()
                .forEach(this::returns);
        returns("reused", false);
        session.reporter().record(Activity.succeeded(kind(), id(), templateId, options.format(), age, Map.of()));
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

    private Element format(Session session) throws IOException, InterruptedException {
        if (targetFormat == null) {
            Element template = new Templates(session).get(templateId);
            targetFormat = new Catalogue(session.client()).of(template).format(options.format());
        }
        return targetFormat;
    }

    /** A stand-in for the template, for callers that read only its ID. */
    private Element templateById() {
        return Element.create().with("dbId", templateId);
    }

    private String label() {
        return (options.dryRun() ? "Dry run " : "Image ") + id() + " (" + options.format() + ")";
    }

    private Activity.Kind kind() {
        return options.dryRun() ? Activity.Kind.DRY_RUN : Activity.Kind.IMAGE;
    }
}
