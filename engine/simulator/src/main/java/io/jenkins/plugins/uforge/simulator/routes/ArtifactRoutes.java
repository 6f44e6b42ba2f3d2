package io.jenkins.plugins.uforge.simulator.routes;

import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.files.StoredFile;
import io.jenkins.plugins.uforge.simulator.http.Access;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.http.FilePayload;
import io.jenkins.plugins.uforge.simulator.http.Reply;
import io.jenkins.plugins.uforge.simulator.http.Router;
import io.jenkins.plugins.uforge.simulator.library.Artifact;
import io.jenkins.plugins.uforge.simulator.library.ArtifactKind;
import io.jenkins.plugins.uforge.simulator.library.Software;
import io.jenkins.plugins.uforge.simulator.query.Listing;
import io.jenkins.plugins.uforge.simulator.state.Quota;
import io.jenkins.plugins.uforge.simulator.state.ServerState;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The files of a software component, and their upload. */
final class ArtifactRoutes {
    private static final String ARTIFACTS = Router.SOFTWARE + "/artifacts";
    private static final String ARTIFACT = ARTIFACTS + "/{said}";

    private final ServerState state;

    ArtifactRoutes(ServerState state) {
        this.state = state;
    }

    void addTo(Router router) {
        router.get(ARTIFACTS, Access.TEMPLATES, this::list);
        router.post(ARTIFACTS, Access.SOFTWARE, this::create);
        router.delete(ARTIFACTS, Access.SOFTWARE, this::deleteAll);
        router.get(ARTIFACT, Access.TEMPLATES, request -> Reply.ok(render(request, artifact(request))));
        router.delete(ARTIFACT, Access.SOFTWARE, this::delete);
        router.get(ARTIFACT + "/bin", Access.TEMPLATES, this::download);
        router.get(ARTIFACT + "/bin/{fileName}", Access.TEMPLATES, this::download);
        router.upload(ARTIFACT + "/bin/{fileName}", Access.SOFTWARE, this::upload);
    }

    private Reply list(ApiRequest request) {
        Software software = state.software(request);
        Optional<String> name = request.parameter("filename");
        List<Artifact> artifacts = software.artifacts().stream()
                .filter(artifact -> name.isEmpty() || name.get().equals(artifact.listedName(state.settings())))
                .toList();
        return Reply.ok(Listing.whole("softwareArtifacts", artifacts, artifact -> render(request, artifact)));
    }

    private Reply create(ApiRequest request) {
        Software software = state.software(request);
        Xml body = request.xml("softwareFile", "bootScript", "osPackage", "softwareArtifact");
        Artifact artifact = Artifact.read(state.newIdentity(), body);
        if (!state.settings().has(Quirk.ARTIFACT_NAMES_REPEAT)
                && !software.artifactsNamed(artifact.name()).isEmpty()) {
            throw Refusal.duplicate("Artifact " + artifact.name());
        }
        software.put(artifact);
        return Reply.created(render(request, artifact));
    }

    private Reply upload(ApiRequest request) throws IOException {
        if (request.header("Content-Type").orElse("").startsWith("multipart/")) {
            throw new Refusal(Refusal.Reason.WRONG_MEDIA_TYPE, "An upload is the raw bytes, not a form");
        }
        if (state.read(() -> artifact(request)).kind() == ArtifactKind.OS_PACKAGE) {
            throw Refusal.invalid("An osPackage refers to a repository, so it takes no upload");
        }
        try (InputStream body = state.receive(request)) {
            StoredFile file = state.files().keep(body);
            return state.read(() -> store(request, file));
        }
    }

    private Reply download(ApiRequest request) {
        Artifact artifact = artifact(request);
        StoredFile file = artifact.upload()
                .map(Artifact.Upload::file)
                .filter(stored -> stored.source().isPresent())
                .orElseThrow(() -> Refusal.notFound("The content of " + artifact.name()));
        return Reply.raw(200, Map.of("Content-Type", "application/octet-stream"), new FilePayload(file, false));
    }

    private Reply store(ApiRequest request, StoredFile file) {
        // Looked up again, because it may have been deleted during the transfer.
        Artifact before = artifact(request);
        Artifact after = before.uploaded(file);
        Quota disk = state.quotas().disk();
        disk.check(after.size() - before.size());
        disk.add(after.size() - before.size());
        state.software(request).put(after);
        return Reply.created(render(request, state.settings().has(Quirk.UPLOADED_ONLY_LATER) ? before : after));
    }

    private Reply delete(ApiRequest request) {
        Artifact artifact = artifact(request);
        remove(state.software(request), artifact);
        return Reply.ok(render(request, artifact));
    }

    private Reply deleteAll(ApiRequest request) {
        Software software = state.software(request);
        List.copyOf(software.artifacts()).forEach(artifact -> remove(software, artifact));
        return Reply.ok(software.toXml());
    }

    private void remove(Software software, Artifact artifact) {
        software.remove(artifact);
        state.quotas().disk().add(-artifact.size());
    }

    private Artifact artifact(ApiRequest request) {
        return state.software(request).artifact(request);
    }

    private Xml render(ApiRequest request, Artifact artifact) {
        return artifact.toXml(state.software(request).uri(), state.settings());
    }
}
