package io.jenkins.plugins.uforge.engine.workflow.software;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.files.FindFiles;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Reporter;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Variables;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Uploads files as a software component and attaches it. Software is addressed by content, so what the server holds
 * already is not sent again. Other content under a given version is uploaded beside the old and swapped in once it
 * is whole, so no template ever holds a partial upload.
 */
public final class UploadSoftware extends Operation {
    private static final long serialVersionUID = 1L;

    private static final Duration CONFIRMATION_LIMIT = Duration.ofMinutes(10);
    private static final int SHORT_HASH_LENGTH = 15;

    private enum Phase {
        SCAN,
        CLAIM,
        SEND,
        SEAL,
        SWAP,
        ATTACH
    }

    private final String templateId;
    private final SoftwareSpec spec;
    private final ArrayList<Artifact> artifacts = new ArrayList<>();
    private Phase phase = Phase.SCAN;
    private String root = "";
    private String content = "";
    private String version = "";
    private String id = "";
    private long uploadedBytes;

    /** Not saved: it is worked out again after a restart or a failure. */
    @CheckForNull
    private transient ArtifactSync sync;

    @CheckForNull
    private transient Instant sentAt;

    public UploadSoftware(Parameters parameters) throws UForgeException {
        templateId = parameters.id("templateId");
        spec = SoftwareSpec.from(parameters);
    }

    @Override
    public String status() {
        return "uploading '" + spec.name() + "'";
    }

    @Override
    public boolean movesFiles() {
        return phase.compareTo(Phase.SEAL) <= 0;
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        Components components = new Components(session.client());
        if (phase != Phase.SCAN && !tryLock(session, components.lockName(spec.name()))) {
            return Next.AWAIT_LOCK;
        }
        return switch (phase) {
            case SCAN -> scan(session);
            case CLAIM -> claim(session, components);
            case SEND -> send(session);
            case SEAL -> seal(session, components);
            case SWAP -> swap(session, components);
            case ATTACH -> attach(session, components);
        };
    }

    private Next scan(Session session) throws IOException, InterruptedException {
        boolean windows =
                Catalogue.isWindows(new Catalogue(session.client()).systemOf(new Templates(session).open(templateId)));
        root = spec.root(windows);
        artifacts.addAll(
                spec.artifacts(session.workspace().call(new FindFiles(spec.globs(), spec.excludes())), windows));
        content = SoftwareSpec.contentHash(artifacts);
        version = spec.version().isEmpty() ? content.substring(0, SHORT_HASH_LENGTH) : spec.version();
        phase = Phase.CLAIM;
        return Next.NOW;
    }

    /** Chooses the component to fill: the wanted version, or one beside it while that holds something else. */
    private Next claim(Session session, Components components) throws IOException, InterruptedException {
        Element existing = components.find(spec.name(), version).orElse(null);
        if (existing != null && holdsOurContent(existing)) {
            boolean sealed = Marker.of(existing).orElseThrow().isReady();
            ArtifactSync state = new ArtifactSync(session, existing.id(), artifacts, sealed);
            if (!sealed || state.isDone() && state.unconfirmed().isEmpty()) {
                return begin(session, existing.id(), state, sealed ? Phase.ATTACH : Phase.SEND);
            }
        }
        if (existing != null) {
            requireReplaceable(existing, components);
        }
        String stagingVersion = version + "-" + content.substring(0, SHORT_HASH_LENGTH);
        Element target = components
                .find(spec.name(), stagingVersion)
                .filter(this::holdsOurContent)
                .orElse(null);
        if (target == null) {
            target = create(session, components, existing == null ? version : stagingVersion);
        }
        return begin(session, target.id(), new ArtifactSync(session, target.id(), artifacts, false), Phase.SEND);
    }

    private Element create(Session session, Components components, String as) throws IOException, InterruptedException {
        Marker marker = Marker.pending("", spec.name(), as)
                .with(Marker.OWNER, session.owner())
                .with(Marker.CONTENT, content);
        try {
            return components.create(spec.name(), as, marker, root);
        } catch (ApiException e) {
            // A request whose reply was lost may have arrived after we last looked.
            return components
                    .find(spec.name(), as)
                    .filter(this::holdsOurContent)
                    .orElseThrow(() -> e);
        }
    }

    private Next begin(Session session, String componentId, ArtifactSync state, Phase next) {
        id = componentId;
        sync = state;
        uploadedBytes = bytes(state.missing());
        if (!state.missing().isEmpty()) {
            session.reporter()
                    .log("Uploading " + Text.count(state.missing().size(), "file") + " (" + Text.bytes(uploadedBytes)
                            + ") as '" + spec.name() + "' " + version);
        }
        phase = next;
        return Next.SAVE;
    }

    private Next send(Session session) throws IOException, InterruptedException {
        ArtifactSync state = sync == null ? new ArtifactSync(session, id, artifacts, false) : sync;
        sync = null;
        if (state.isDone()) {
            phase = Phase.SEAL;
            return Next.NOW;
        }
        state.sendNext(session);
        sync = state;
        return Next.NOW;
    }

    private Next seal(Session session, Components components) throws IOException, InterruptedException {
        ArtifactSync state = new ArtifactSync(session, id, artifacts, true);
        if (!state.isDone()) {
            String file = state.missing().stream()
                    .findFirst()
                    .map(artifact -> "'" + artifact.file().path() + "'")
                    .orElse("the list of files");
            throw new UForgeException("The server's copy of " + file + " differs from what was sent, so '" + spec.name()
                    + "' was not attached. Run the build again.");
        }
        if (!state.unconfirmed().isEmpty()) {
            return awaitConfirmation(session, state.unconfirmed().get(0));
        }
        Element component = components.get(id);
        Marker marker = Marker.of(component)
                .orElseThrow(
                        () -> new UForgeException("The server did not keep the description of software " + id + "."));
        components.save(component.with("description", marker.readyAs(id).description()));
        phase = component.text("version").equals(version) ? Phase.ATTACH : Phase.SWAP;
        return Next.SAVE;
    }

    private Next awaitConfirmation(Session session, String place) throws UForgeException {
        Instant now = session.time().instant();
        Instant since = sentAt == null ? now : sentAt;
        sentAt = since;
        if (now.isAfter(since.plus(CONFIRMATION_LIMIT))) {
            throw new UForgeException("The server has not confirmed the upload of '" + place + "' after "
                    + Text.duration(CONFIRMATION_LIMIT) + ". Run the build again.");
        }
        return Next.after(Duration.ofSeconds(2));
    }

    /** Moves each template from the old content to the new, since deleting the old would detach it from them. */
    private Next swap(Session session, Components components) throws IOException, InterruptedException {
        Element replacement = components.get(id);
        Element old = components
                .find(spec.name(), version)
                .filter(found -> !found.id().equals(id))
                .orElse(null);
        if (old != null) {
            requireReplaceable(old, components);
            Templates templates = new Templates(session);
            for (String user : components.users(old.id())) {
                if (!tryLock(session, Templates.lockName(user))) {
                    // Waiting with other templates' turns in hand could deadlock.
                    unlockAll(session);
                    return Next.AWAIT_LOCK;
                }
                templates.attach(user.equals(templateId) ? templates.open(user) : templates.get(user), replacement);
            }
            session.client().delete(components.resource(old.id()));
        }
        components.save(replacement.with("version", version));
        if (!components.get(id).text("version").equals(version)) {
            throw new UForgeException("The server did not give software " + id + " the version " + version
                    + ". Use a new version, or leave it out.");
        }
        unlockAll(session);
        phase = Phase.ATTACH;
        return Next.SAVE;
    }

    private Next attach(Session session, Components components) throws IOException, InterruptedException {
        if (!tryLock(session, Templates.lockName(templateId))) {
            return Next.AWAIT_LOCK;
        }
        Templates templates = new Templates(session);
        templates.attach(templates.open(templateId), components.get(id));
        return finish(session);
    }

    private Next finish(Session session) throws IOException {
        ArrayList<Map<String, Object>> files = new ArrayList<>();
        artifacts.forEach(artifact -> files.add(artifact.file().describe()));
        returns("templateId", templateId);
        returns("softwareId", id);
        returns("version", version);
        returns("files", files);
        returns("uploadedBytes", uploadedBytes);
        sets(Variables.SOFTWARE_ID, id);
        Reporter reporter = session.reporter();
        reporter.uploaded(
                id,
                artifacts.stream()
                        .map(it -> new Inventory.UploadedFile(
                                id,
                                spec.name(),
                                it.place(),
                                it.file().size(),
                                it.file().sha256(),
                                ""))
                        .toList());
        reporter.record(Activity.succeeded(
                Activity.Kind.SOFTWARE,
                id,
                templateId,
                spec.name(),
                elapsed(session),
                Map.of(
                        "version",
                        version,
                        "fileCount",
                        Integer.toString(files.size()),
                        "size",
                        Long.toString(bytes(artifacts)),
                        "uploadedBytes",
                        Long.toString(uploadedBytes))));
        reporter.log("Attached software '" + spec.name() + "' " + version + " (ID " + id + ") to template " + templateId
                + (uploadedBytes == 0 ? "; nothing needed uploading" : ""));
        return Next.DONE;
    }

    private boolean holdsOurContent(Element component) {
        return Marker.of(component)
                .filter(marker -> marker.get(Marker.CONTENT).equals(content))
                .isPresent();
    }

    private void requireReplaceable(Element component, Components components) throws IOException, InterruptedException {
        if (spec.overwrite()) {
            return;
        }
        List<String> others = components.users(component.id()).stream()
                .filter(user -> !user.equals(templateId))
                .toList();
        if (Marker.of(component).isEmpty() || !others.isEmpty()) {
            throw new UForgeException(
                    "The software '" + spec.name() + "' " + version + " exists with other content, and "
                            + (others.isEmpty()
                                    ? "was not uploaded by this plugin"
                                    : "other templates use it (" + String.join(", ", others) + ")")
                            + ". Use another version, leave the version out, or set overwrite.");
        }
    }

    private static long bytes(List<Artifact> files) {
        return files.stream().mapToLong(artifact -> artifact.file().size()).sum();
    }
}
