package io.jenkins.plugins.uforge.engine.workflow.software;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import edu.umd.cs.findbugs.annotations.Nullable;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.files.Background;
import io.jenkins.plugins.uforge.engine.legacy.FirstSoftware;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Variables;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Spelling;
import io.jenkins.plugins.uforge.engine.resources.StoredComponent;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.image.Images;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Uploads files as a software component and attaches it. Software is addressed by content, so what the server holds
 * already is not sent again. A whole component is never changed: other content under a given version is uploaded beside
 * it. No template ever holds a partial upload.
 */
public final class UploadSoftware extends Operation {
    private static final long serialVersionUID = 1L;

    private static final Duration CONFIRMATION_LIMIT = Duration.ofMinutes(10);

    private enum Stage {
        SCAN,
        CLAIM,
        SEND,
        SEAL,
        ATTACH
    }

    private final String templateId;
    private final SoftwareSpec spec;
    private Stage stage = Stage.SCAN;

    /** Set on entering CLAIM. */
    @Nullable
    private UploadPlan plan;

    private String content = "";
    private String version = "";
    private String id = "";
    private long uploadedBytes;

    /** These are not saved: they are worked out again after a restart or a failure. */
    @CheckForNull
    private transient List<ArtifactUpload> uploads;

    @CheckForNull
    private transient Iterator<ArtifactUpload> unsent;

    @CheckForNull
    private transient Instant sentAt;

    public UploadSoftware(Parameters parameters) throws UForgeException {
        templateId = parameters.id("templateId");
        spec = SoftwareSpec.from(parameters);
    }

    /** Goes on filling a component that this step has made already. The ID is empty if it has made none. */
    public Operation filling(String componentId) {
        id = componentId;
        return this;
    }

    @Override
    public String status() {
        return "uploading '" + spec.name() + "'";
    }

    @Override
    public boolean movesFiles() {
        return stage.compareTo(Stage.SEAL) <= 0;
    }

    @Override
    protected Optional<Activity> row(Session session, Activity.State state) {
        String left =
                "It stays on the server until the next upload of these files takes it up, or uforgeCleanup deletes it.";
        return super.row(session, state)
                .map(step -> id.isEmpty()
                        ? step
                        : step.making(Activity.Kind.SOFTWARE, id, templateId, spec.name(), version, left));
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        Components components = new Components(session.client());
        String uploadLock = components.uploadLockName(spec.name(), content);
        List<String> locks =
                switch (stage) {
                    case SCAN -> List.of();
                    case SEND, SEAL -> List.of(uploadLock);
                    case CLAIM -> List.of(uploadLock, components.lockName(spec.name()));
                    case ATTACH -> List.of(Templates.lockName(templateId));
                };
        if (!tryLockAll(session, locks)) {
            unsent = null;
            return Next.AWAIT_LOCK;
        }
        return switch (stage) {
            case SCAN -> scan(session);
            case CLAIM -> claim(session, components);
            case SEND -> send(session);
            case SEAL -> seal(session, components);
            case ATTACH -> attach(session, components);
        };
    }

    private Next scan(Session session) throws IOException, InterruptedException {
        plan = UploadPlan.of(session, spec, templateId);
        content = plan.contents().hash();
        version = spec.versionOf(content);
        stage = Stage.CLAIM;
        return Next.NOW;
    }

    /** Chooses the component to fill: the wanted version, or one beside it if that holds something else. */
    private Next claim(Session session, Components components) throws IOException, InterruptedException {
        boolean packed = plan.contents().isPacked();
        StoredComponent begun = id.isEmpty() ? StoredComponent.NONE : components.find(id);
        Components.Place place = begun.content().equals(content)
                ? new Components.Place(version, begun)
                : components.placeOf(spec.name(), version, content, packed);
        if (place.existing().marker().isReady()) {
            if (serves(session, place.existing())) {
                return toAttach(session, place.existing());
            }
            place = components.placeBeside(spec.name(), version, content, packed);
        }
        Marker marker = place.existing().marker();
        return begin(
                session,
                marker.isPresent() ? place.existing().id() : create(session, components, place.version()),
                marker);
    }

    /** Whether a sealed component with our content is intact. */
    private boolean serves(Session session, StoredComponent component) throws IOException, InterruptedException {
        Marker marker = component.marker();
        boolean sentSingly = FirstSoftware.wentSingly(marker) && spec.pack() == null;
        if (!sentSingly && marker.has(Marker.ARCHIVE) != plan.contents().isPacked()) {
            return false;
        }
        List<ArtifactUpload> wanted =
                sentSingly ? plan.contents().unpacked().uploads(spec, plan.root(), content) : uploads();
        ArtifactMatching matching = new ArtifactMatching(session, component.id(), marker, wanted, true);
        if (!matching.isComplete() || matching.unconfirmed().isPresent()) {
            return false;
        }
        matching.warnings().forEach(session.reporter()::warn);
        return true;
    }

    private String create(Session session, Components components, String as) throws IOException, InterruptedException {
        Marker marker = Marker.NONE
                .with(Marker.OWNER, session.owner())
                .with(Marker.CONTENT, content)
                .forTemplate(plan.templateName());
        try {
            return components.create(spec.name(), as, marker, plan.root());
        } catch (ApiException e) {
            // A request whose reply was lost may have arrived after we last looked.
            StoredComponent found = components.find(spec.name(), as);
            if (!found.content().equals(content)) {
                throw e;
            }
            return found.id();
        }
    }

    private Next begin(Session session, String componentId, Marker marker) throws IOException, InterruptedException {
        session.holds().take(Activity.Kind.SOFTWARE, componentId);
        List<ArtifactUpload> missing =
                new ArtifactMatching(session, componentId, marker, uploads(), marker.isReady()).deleteSurplus();
        id = componentId;
        unsent = missing.iterator();
        uploadedBytes =
                missing.stream().mapToLong(it -> it.artifact().file().size()).sum();
        if (!missing.isEmpty()) {
            session.reporter()
                    .log("Uploading "
                            + Text.count(
                                    missing.stream()
                                            .mapToInt(ArtifactUpload::fileCount)
                                            .sum(),
                                    "file") + " ("
                            + Text.bytes(uploadedBytes)
                            + (missing.stream().anyMatch(ArtifactUpload::isArchive) ? ", packed" : "")
                            + ") as '" + spec.name() + "' " + version);
        }
        stage = Stage.SEND;
        // An upload can take long, and other content of this name need not wait for it.
        unlock(session, new Components(session.client()).lockName(spec.name()));
        return Next.SAVE;
    }

    /** Makes one upload. What is still to do is worked out from the server, so nothing needs saving from file to file. */
    private Next send(Session session) throws IOException, InterruptedException {
        Iterator<ArtifactUpload> rest = unsent == null
                ? new ArtifactMatching(session, id, Marker.NONE, uploads(), false)
                        .deleteSurplus()
                        .iterator()
                : unsent;
        unsent = null;
        if (rest.hasNext()) {
            rest.next().send(session, id, uploads());
            unsent = rest;
        } else {
            stage = Stage.SEAL;
        }
        return Next.NOW;
    }

    private Next seal(Session session, Components components) throws IOException, InterruptedException {
        StoredComponent component = components.get(id);
        Marker marker = component.marker();
        if (!marker.isPresent()) {
            throw new UForgeException("The server did not keep the description of software " + id + ".");
        }
        ArtifactMatching matching = new ArtifactMatching(session, id, marker, uploads(), true);
        if (!matching.isComplete()) {
            throw new UForgeException(matching.fault() + ", so '" + spec.name()
                    + "' was not attached. Run the build again; if that fails alike, run uforgeCheckServer.");
        }
        Optional<ArtifactUpload> unconfirmed = matching.unconfirmed();
        if (unconfirmed.isPresent()) {
            return awaitConfirmation(session, unconfirmed.get());
        }
        Marker sealed = matching.verified().readyAs(id);
        if (!sealed.equals(marker)) {
            components.mark(component, spec.name(), sealed);
        }
        matching.warnings().forEach(session.reporter()::warn);
        return toAttach(session, component);
    }

    /** The build's hold keeps the component from here on. */
    private Next toAttach(Session session, StoredComponent component) throws IOException {
        session.holds().take(Activity.Kind.SOFTWARE, component.id());
        if (!Spelling.alike(component.version(), version)) {
            session.reporter()
                    .log("The server keeps this '" + spec.name() + "' as " + component.version() + ", since " + version
                            + " held something else");
        }
        id = component.id();
        unlockAll(session);
        stage = Stage.ATTACH;
        return Next.SAVE;
    }

    private Next awaitConfirmation(Session session, ArtifactUpload upload) throws UForgeException {
        Instant now = session.time().instant();
        Instant since = sentAt == null ? now : sentAt;
        sentAt = since;
        if (now.isAfter(since.plus(CONFIRMATION_LIMIT))) {
            throw new UForgeException("The server has not confirmed the upload of " + upload.label() + " after "
                    + Text.duration(CONFIRMATION_LIMIT) + ". Run the build again.");
        }
        return Next.after(Duration.ofSeconds(2));
    }

    private Next attach(Session session, Components components) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        session.holds().take(Activity.Kind.SOFTWARE, id);
        ArrayList<Map<String, Object>> files;
        // A large tree is listed while the server answers.
        try (Background<ArrayList<Map<String, Object>>> listing = Background.start(plan.contents()::describe)) {
            templates.attach(new Images(session).openTemplateToChange(templateId), components.get(id));
            files = listing.result();
        }
        returns("templateId", templateId);
        returns("softwareId", id);
        returns("version", version);
        returns("files", files);
        returns("uploadedBytes", uploadedBytes);
        sets(Variables.SOFTWARE_ID, id);
        if (session.reporter().keepsInventories()) {
            session.reporter().uploaded(id, SoftwareFiles.of(id, spec, plan));
        }
        Map<String, String> details = Map.of(
                "version", version,
                "fileCount", Integer.toString(files.size()),
                "size", Long.toString(plan.contents().bytes()),
                "uploadedBytes", Long.toString(uploadedBytes));
        session.reporter()
                .record(Activity.succeeded(
                        Activity.Kind.SOFTWARE, id, templateId, spec.name(), elapsed(session), details));
        session.reporter()
                .log("Attached software '" + spec.name() + "' " + version + " (ID " + id + ") to template " + templateId
                        + (uploadedBytes == 0 ? "; nothing needed uploading" : ""));
        return Next.DONE;
    }

    private List<ArtifactUpload> uploads() {
        List<ArtifactUpload> known = uploads == null ? plan.contents().uploads(spec, plan.root(), content) : uploads;
        uploads = known;
        return known;
    }
}
