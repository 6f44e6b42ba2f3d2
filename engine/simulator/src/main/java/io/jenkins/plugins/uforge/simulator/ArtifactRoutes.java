package io.jenkins.plugins.uforge.simulator;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The files of a software component, and their upload. */
final class ArtifactRoutes {
    private static final String ARTIFACTS = Router.SOFTWARE + "/artifacts";
    private static final String ARTIFACT = ARTIFACTS + "/{said}";

    private final State state;

    ArtifactRoutes(State state) {
        this.state = state;
    }

    void addTo(Router router) {
        router.get(ARTIFACTS, Access.TEMPLATES, this::list);
        router.post(ARTIFACTS, Access.SOFTWARE, this::create);
        router.delete(ARTIFACTS, Access.SOFTWARE, this::deleteAll);
        router.get(ARTIFACT, Access.TEMPLATES, request -> Reply.ok(render(artifact(request))));
        router.delete(ARTIFACT, Access.SOFTWARE, this::delete);
        router.upload(ARTIFACT + "/bin/{fileName}", Access.SOFTWARE, this::upload);
    }

    private Reply list(Request request) {
        Software software = state.software(request);
        Optional<String> name = request.parameter("filename");
        Collection<Artifact> artifacts = name.isPresent() ? software.artifactsNamed(name.get()) : software.artifacts();
        return Reply.ok(Listing.whole("softwareArtifacts", artifacts, this::render));
    }

    private Reply create(Request request) {
        Software software = state.software(request);
        Xml body = request.xml("softwareFile", "bootScript", "osPackage", "softwareArtifact");
        Artifact artifact = Artifact.read(state.stamp(), software, body);
        if (state.settings().has(Quirk.ARTIFACT_NAMES_UNIQUE)
                && !software.artifactsNamed(artifact.name()).isEmpty()) {
            throw Refusal.duplicate("Artifact " + artifact.name());
        }
        software.put(artifact);
        return Reply.created(render(artifact));
    }

    private Reply upload(Request request) throws IOException {
        if (request.header("Content-Type").orElse("").startsWith("multipart/")) {
            throw new Refusal(Refusal.Reason.WRONG_MEDIA_TYPE, "An upload is the raw bytes, not a form");
        }
        if (state.read(() -> artifact(request)).kind() == ArtifactKind.OS_PACKAGE) {
            throw Refusal.invalid("An osPackage refers to a repository, so it takes no upload");
        }
        try (InputStream body = state.receive(request);
                Digester digester = new Digester(state.settings())) {
            Content content = digester.consume(body);
            return state.read(() -> store(request, content));
        }
    }

    private Reply store(Request request, Content content) {
        // Looked up again, because it may have been deleted during the transfer.
        Artifact before = artifact(request);
        Artifact after = before.uploaded(content);
        Quota disk = state.quotas().disk();
        disk.check(after.size() - before.size());
        disk.add(after.size() - before.size());
        state.software(request).put(after);
        return Reply.created(render(state.settings().has(Quirk.UPLOADED_ONLY_LATER) ? before : after));
    }

    private Reply delete(Request request) {
        Artifact artifact = artifact(request);
        remove(state.software(request), artifact);
        return Reply.ok(render(artifact));
    }

    private Reply deleteAll(Request request) {
        Software software = state.software(request);
        List.copyOf(software.artifacts()).forEach(artifact -> remove(software, artifact));
        return Reply.ok(software.toXml());
    }

    private void remove(Software software, Artifact artifact) {
        software.remove(artifact);
        state.quotas().disk().add(-artifact.size());
    }

    private Artifact artifact(Request request) {
        return state.software(request).artifact(request);
    }

    private Xml render(Artifact artifact) {
        return artifact.toXml(state.settings());
    }
}
