package io.jenkins.plugins.uforge.engine.workflow.software;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.files.Background;
import io.jenkins.plugins.uforge.engine.files.TreeEntry;
import io.jenkins.plugins.uforge.engine.legacy.FirstSoftware;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Variables;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Uploads files as a software component and attaches it. Software is addressed by content, so what the server holds
 * already is not sent again. A whole component is never changed: other content under a given version is uploaded beside it. No template ever
 * holds a partial upload.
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
    private final ArrayList<Artifact> artifacts = new ArrayList<>();
    private ArrayList<TreeEntry> entries = new ArrayList<>();
    private Stage stage = Stage.SCAN;
    private String templateName = "";
    private String root = "";
    private String content = "";
    private String version = "";
    private String id = "";
    private long uploadedBytes;

    /** These are not saved: they are worked out again after a restart or a failure. */
    @CheckForNull
    private transient List<Parcel> parcels;

    @CheckForNull
    private transient ArtifactSync sync;

    @CheckForNull
    private transient Instant sentAt;

    public UploadSoftware(Parameters parameters) throws UForgeException {
        templateId = parameters.id("templateId");
        spec = SoftwareSpec.from(parameters);
    }

    /** A step that an older release stored begins again. What it had uploaded is found on the server. */
    private Object readResolve() {
        stage = Objects.requireNonNullElse(stage, Stage.SCAN);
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
    protected Next advance(Session session) throws IOException, InterruptedException {
        Components components = new Components(session.client());
        String upload = components.uploadLockName(spec.name(), content);
        List<String> locks =
                switch (stage) {
                    case SCAN -> List.of();
                    case SEND, SEAL -> List.of(upload);
                    case CLAIM -> List.of(upload, components.lockName(spec.name()));
                    case ATTACH -> List.of(Templates.lockName(templateId));
                };
        if (!lockAll(session, locks)) {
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

    /** Takes all the locks or none, so that two operations cannot deadlock. */
    private boolean lockAll(Session session, List<String> names) throws IOException {
        for (String name : names) {
            if (!tryLock(session, name)) {
                unlockAll(session);
                sync = null;
                return false;
            }
        }
        return true;
    }

    private Next scan(Session session) throws IOException, InterruptedException {
        UploadPlan plan = UploadPlan.of(session, spec, templateId);
        templateName = plan.templateName();
        root = plan.root();
        artifacts.clear();
        artifacts.addAll(plan.contents().artifacts());
        entries = new ArrayList<>(plan.contents().entries());
        content = contents().hash();
        version = spec.versionOf(content);
        stage = Stage.CLAIM;
        return Next.NOW;
    }

    /** Chooses the component to fill: the wanted version, or one beside it if that holds something else. */
    private Next claim(Session session, Components components) throws IOException, InterruptedException {
        // Only a step that an upgrade has caught midway knows a component already.
        Optional<Element> filled = id.isEmpty()
                ? Optional.empty()
                : session.client().find(components.resource(id)).filter(it -> ours(it).filter(Marker::isReady)
                        .isPresent());
        Element existing = (filled.isPresent() ? filled : components.find(spec.name(), version)).orElse(null);
        Marker marker = existing == null ? null : ours(existing).orElse(null);
        if (marker != null && !marker.isReady()) {
            return begin(session, existing.id(), new Matching(session, existing.id(), marker, parcels(), false));
        }
        if (marker != null && serves(session, existing, marker)) {
            id = existing.id();
            session.holds().take(Activity.Kind.SOFTWARE, id);
            return toAttach(session);
        }
        String side = Components.sideVersion(version, content, contents().isPacked());
        Element beside = components.find(spec.name(), side).orElse(null);
        if (beside == null && existing != null && contents().isPacked()) {
            beside = leftUnfinishedByFirstRelease(components).orElse(null);
        }
        marker = beside == null ? null : ours(beside).orElse(null);
        String target = marker != null ? beside.id() : create(session, components, existing == null ? version : side);
        return begin(
                session,
                target,
                new Matching(
                        session,
                        target,
                        marker == null ? Marker.NONE : marker,
                        parcels(),
                        marker != null && marker.isReady()));
    }

    /** Release 1.0 never packed, so what it began to fill has the side version of single files. */
    private Optional<Element> leftUnfinishedByFirstRelease(Components components)
            throws IOException, InterruptedException {
        return components
                .find(spec.name(), Components.sideVersion(version, content, false))
                .filter(found -> ours(found)
                        .filter(marker -> FirstSoftware.wentSingly(marker) && !marker.isReady())
                        .isPresent());
    }

    /** Whether a sealed component with our content is intact. Files that 1.0 sent singly need not be packed now. */
    private boolean serves(Session session, Element component, Marker marker) throws IOException, InterruptedException {
        boolean sentSingly = FirstSoftware.wentSingly(marker) && spec.pack() == null;
        if (!sentSingly && marker.has(Marker.ARCHIVE) != contents().isPacked()) {
            return false;
        }
        List<Parcel> wanted = sentSingly ? contents().unpacked().parcels(spec, root, content) : parcels();
        Matching matching = new Matching(session, component.id(), marker, wanted, true);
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
                .forTemplate(templateName);
        try {
            return components.create(spec.name(), as, marker, root);
        } catch (ApiException e) {
            // A request whose reply was lost may have arrived after we last looked.
            return components
                    .find(spec.name(), as)
                    .filter(found -> ours(found).isPresent())
                    .orElseThrow(() -> e)
                    .id();
        }
    }

    private Next begin(Session session, String componentId, Matching matching) throws IOException {
        id = componentId;
        session.holds().take(Activity.Kind.SOFTWARE, id);
        sync = new ArtifactSync(id, parcels(), matching);
        List<Parcel> missing = matching.missing();
        uploadedBytes =
                missing.stream().mapToLong(it -> it.artifact().file().size()).sum();
        if (!missing.isEmpty()) {
            session.reporter()
                    .log("Uploading "
                            + Text.count(
                                    missing.stream().mapToInt(Parcel::fileCount).sum(), "file") + " ("
                            + Text.bytes(uploadedBytes)
                            + (missing.stream().anyMatch(Parcel::isArchive) ? ", packed" : "")
                            + ") as '" + spec.name() + "' " + version);
        }
        stage = Stage.SEND;
        // An upload can take long, and other content of this name need not wait for it.
        unlock(session, new Components(session.client()).lockName(spec.name()));
        return Next.SAVE;
    }

    private Next send(Session session) throws IOException, InterruptedException {
        ArtifactSync state = sync == null
                ? new ArtifactSync(id, parcels(), new Matching(session, id, Marker.NONE, parcels(), false))
                : sync;
        sync = null;
        if (state.isDone()) {
            stage = Stage.SEAL;
            return Next.NOW;
        }
        state.sendNext(session);
        sync = state;
        return Next.NOW;
    }

    private Next seal(Session session, Components components) throws IOException, InterruptedException {
        Element component = components.get(id);
        Marker marker = ours(component)
                .orElseThrow(
                        () -> new UForgeException("The server did not keep the description of software " + id + "."));
        Matching matching = new Matching(session, id, marker, parcels(), true);
        if (!matching.isComplete()) {
            throw new UForgeException(matching.fault() + ", so '" + spec.name()
                    + "' was not attached. Run the build again; if that fails alike, run uforgeCheckServer.");
        }
        Optional<Parcel> unconfirmed = matching.unconfirmed();
        if (unconfirmed.isPresent()) {
            return awaitConfirmation(session, unconfirmed.get());
        }
        Marker sealed = matching.verified().readyAs(id);
        if (!sealed.equals(marker)) {
            components.mark(component.with("name", spec.name()), sealed);
        }
        matching.warnings().forEach(session.reporter()::warn);
        if (!Components.alike(component.text("version"), version)) {
            session.reporter()
                    .log("The server keeps this '" + spec.name() + "' as " + component.text("version") + ", since "
                            + version + " held something else");
        }
        return toAttach(session);
    }

    /** The build's hold keeps the component from here on. */
    private Next toAttach(Session session) {
        unlockAll(session);
        stage = Stage.ATTACH;
        return Next.SAVE;
    }

    private Next awaitConfirmation(Session session, Parcel parcel) throws UForgeException {
        Instant now = session.time().instant();
        Instant since = sentAt == null ? now : sentAt;
        sentAt = since;
        if (now.isAfter(since.plus(CONFIRMATION_LIMIT))) {
            throw new UForgeException("The server has not confirmed the upload of " + parcel.label() + " after "
                    + Text.duration(CONFIRMATION_LIMIT) + ". Run the build again.");
        }
        return Next.after(Duration.ofSeconds(2));
    }

    private Next attach(Session session, Components components) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        session.holds().take(Activity.Kind.SOFTWARE, id);
        ArrayList<Map<String, Object>> files;
        // A large tree is listed while the server answers.
        try (Background<ArrayList<Map<String, Object>>> listing = Background.start(contents()::describe)) {
            templates.attach(templates.openToChange(templateId), components.get(id));
            files = listing.result();
        }
        returns("templateId", templateId);
        returns("softwareId", id);
        returns("version", version);
        returns("files", files);
        returns("uploadedBytes", uploadedBytes);
        sets(Variables.SOFTWARE_ID, id);
        if (session.reporter().keepsInventories()) {
            session.reporter().uploaded(id, SoftwareFiles.of(id, spec.name(), artifacts));
        }
        Map<String, String> details = Map.of(
                "version", version,
                "fileCount", Integer.toString(files.size()),
                "size", Long.toString(contents().bytes()),
                "uploadedBytes", Long.toString(uploadedBytes));
        session.reporter()
                .record(Activity.succeeded(
                        Activity.Kind.SOFTWARE, id, templateId, spec.name(), elapsed(session), details));
        session.reporter()
                .log("Attached software '" + spec.name() + "' " + version + " (ID " + id + ") to template " + templateId
                        + (uploadedBytes == 0 ? "; nothing needed uploading" : ""));
        return Next.DONE;
    }

    private Contents contents() {
        return new Contents(artifacts, entries);
    }

    private List<Parcel> parcels() {
        List<Parcel> known = parcels == null ? contents().parcels(spec, root, content) : parcels;
        parcels = known;
        return known;
    }

    /** The component's marker, if it is for our content. */
    private Optional<Marker> ours(Element component) {
        return Optional.of(Marker.of(component))
                .filter(marker -> marker.get(Marker.CONTENT).equals(content));
    }
}
