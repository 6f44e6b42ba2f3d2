package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.Streaming;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.JobStatus;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.RemoteJob;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Submission;
import io.jenkins.plugins.uforge.engine.operation.Variables;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.Images;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Quotas;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Generates an image from a template, or with {@code reuse} returns one that nothing could tell from it. */
public final class GenerateImage extends JobOperation {
    private static final long serialVersionUID = 1L;

    private static final Duration BUSY_INTERVAL = Duration.ofSeconds(10);
    private static final int MOST_EXTRA_RETRIES = 2;

    private final String templateId;
    private final boolean reuse;
    private final ArrayList<String> softwareIds = new ArrayList<>();
    private ImageOptions options;
    private boolean prepared;
    private boolean queued;
    private boolean reused;
    private int extraRetries;
    private String fingerprint = "";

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
            Element format = catalogue.format(options.format());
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
        for (Element image : sameFormat(templates)) {
            if (templates.imageState(templateId, image) == State.RUNNING) {
                queue(session, "image " + image.id());
                return Optional.of(Next.after(BUSY_INTERVAL));
            }
        }
        softwareIds.clear();
        templates.software(templateId).forEach(software -> softwareIds.add(software.id()));
        if (options.dryRun()) {
            return Optional.empty();
        }
        Fingerprint shape = new Fingerprint(templates, template, body(session));
        fingerprint = shape.value();
        if (reuse && fingerprint.isEmpty()) {
            session.reporter().log("No image can be reused: " + shape.doubt());
        }
        Optional<String> existing = reuse && !fingerprint.isEmpty() ? reusable(templates, template) : Optional.empty();
        reused = existing.isPresent();
        return existing.map(this::finishWith);
    }

    @Override
    Submission.Request request(Session session) {
        Templates templates = new Templates(session);
        return new Submission.Request() {
            @Override
            public List<String> matchingIds() throws IOException, InterruptedException {
                return sameFormat(templates).stream()
                        .filter(image -> image.flag("simulated") == options.dryRun())
                        .map(Element::id)
                        .toList();
            }

            @Override
            public Streaming.Opener<Element> prepare() throws IOException, InterruptedException {
                Element body = body(session);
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
        return new RemoteJob(subject(), status, status, session.time().instant());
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
        boolean remembers = !reused && !fingerprint.isEmpty();
        if (remembers && !tryLock(session, Templates.lockName(templateId))) {
            return Next.AWAIT_LOCK;
        }
        Element image = options.dryRun()
                ? Element.create()
                : session.client().get(new Images(session).resource(templateId, id()));
        if (remembers) {
            optionally(session, "This image cannot be reused later", () -> remember(session));
            unlockAll(session);
        }
        if (!options.dryRun() && session.reporter().keepsInventories()) {
            optionally(session, "The image's contents were not recorded", () -> session.reporter()
                    .inventory(id(), Inventories.read(new Templates(session), templateId, id(), softwareIds)));
        }
        report(session, image, age);
        return Next.DONE;
    }

    private void report(Session session, Element image, Duration age) throws IOException {
        String fileName = Text.oneLine(image.text("fileName"));
        String registeringName = Text.oneLine(image.text("registeringName"));
        long size = image.number("fileSize", 0);
        returns("templateId", templateId);
        returns("imageId", options.dryRun() ? "" : id());
        returns("format", options.format());
        returns("uri", image.uri());
        returns("fileName", fileName);
        returns("fileSize", size);
        returns("registeringName", registeringName);
        returns("reused", reused);
        session.reporter()
                .record(Activity.succeeded(
                        kind(),
                        id(),
                        templateId,
                        options.format(),
                        age,
                        options.dryRun()
                                ? Map.of()
                                : Map.of(
                                        "fileName",
                                        fileName,
                                        "size",
                                        Long.toString(size),
                                        "registeringName",
                                        registeringName,
                                        "reused",
                                        Boolean.toString(reused))));
        if (options.dryRun()) {
            session.reporter().log(subject() + " passed; it made no image");
            return;
        }
        sets(Variables.IMAGE_ID, id());
        sets(Variables.REGISTERING_NAME, registeringName);
        sets(Variables.PUBLISH_ID, "");
        sets(Variables.CLOUD_ID, "");
        session.reporter()
                .log(subject() + " of template " + templateId
                        + (reused ? " is reused, since nothing has changed" : " is ready after " + Text.duration(age))
                        + (size > 0 ? ": " + Text.bytes(size) : ""));
    }

    private Optional<String> reusable(Templates templates, Element template) throws IOException, InterruptedException {
        List<String> ids = Fingerprint.images(Marker.of(template).orElseThrow(), fingerprint);
        for (Element image : sameFormat(templates)) {
            if (ids.contains(image.id())
                    && !image.flag("simulated")
                    && templates.imageState(templateId, image) == State.SUCCEEDED) {
                return Optional.of(image.id());
            }
        }
        return Optional.empty();
    }

    /** The server may read the template at any time during a generation, so it must be the same at both ends. */
    private void remember(Session session) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        Element template = templates.get(templateId);
        if (new Fingerprint(templates, template, body(session)).value().equals(fingerprint)) {
            templates.mark(template, Fingerprint.remember(Marker.of(template).orElseThrow(), id(), fingerprint));
        }
    }

    /** The image has been paid for, so no extra may fail the step, or hold it up for long. */
    private void optionally(Session session, String consequence, Extra extra)
            throws UnavailableException, InterruptedException {
        try {
            extra.run();
        } catch (IOException e) {
            if (e instanceof UnavailableException passing
                    && passing.retryAfter().compareTo(BUSY_INTERVAL) <= 0
                    && extraRetries++ < MOST_EXTRA_RETRIES) {
                throw passing;
            }
            session.reporter().warn(consequence + ". " + e.getMessage());
        }
    }

    private void queue(Session session, String other) {
        if (!queued) {
            session.reporter()
                    .log("Waiting for " + other + " of the format '" + options.format()
                            + "' to end, since UForge runs one at a time");
        }
        queued = true;
    }

    private List<Element> sameFormat(Templates templates) throws IOException, InterruptedException {
        return templates.images(templateId).stream()
                .filter(image -> image.text("targetFormat/name").equals(options.format()))
                .toList();
    }

    private Element body(Session session) throws IOException, InterruptedException {
        return options.body(new Catalogue(session.client()).format(options.format()));
    }

    private String subject() {
        return (options.dryRun() ? "Dry run " : "Image ") + id() + " (" + options.format() + ")";
    }

    private Activity.Kind kind() {
        return options.dryRun() ? Activity.Kind.DRY_RUN : Activity.Kind.IMAGE;
    }

    private interface Extra {
        void run() throws IOException, InterruptedException;
    }
}
