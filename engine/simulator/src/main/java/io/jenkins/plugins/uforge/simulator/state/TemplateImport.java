package io.jenkins.plugins.uforge.simulator.state;

import io.jenkins.plugins.uforge.simulator.ImportView;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.files.ImportArchive;
import io.jenkins.plugins.uforge.simulator.images.ServerJob;
import io.jenkins.plugins.uforge.simulator.images.ServerJobs;
import io.jenkins.plugins.uforge.simulator.library.Identity;
import io.jenkins.plugins.uforge.simulator.library.Template;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.Optional;
import java.util.function.Supplier;

/** A request to import a template archive, and what came of it. */
public final class TemplateImport {
    private final Identity identity;
    private final String uri;
    private final Options options;
    private ImportArchive archive = ImportArchive.EMPTY;
    private Optional<ServerJob> job = Optional.empty();
    private Optional<Template> template = Optional.empty();

    public record Options(boolean imported, boolean force, boolean reuseBundles, boolean useMajor) {}

    public TemplateImport(Identity identity, String userUri, Options options) {
        this.identity = identity;
        this.uri = userUri + "/imports/" + identity.id();
        this.options = options;
    }

    public void checkUnused() {
        if (job.isPresent()) {
            throw Refusal.conflict("This import already has its archive");
        }
    }

    /** Takes the archive and builds its template. What is wrong with it shows in the status, not as an HTTP error. */
    public void run(ServerJobs jobs, ImportArchive uploaded, Supplier<Template> importer) {
        checkUnused();
        archive = uploaded;
        try {
            template = Optional.of(importer.get());
            job = Optional.of(jobs.start(ServerJob.Kind.IMPORT, Optional.empty()));
        } catch (Refusal refusal) {
            fail(jobs, refusal.getMessage());
        }
    }

    public void fail(ServerJobs jobs, String reason) {
        checkUnused();
        job = Optional.of(jobs.start(ServerJob.Kind.IMPORT, Optional.of(reason)));
    }

    public Options options() {
        return options;
    }

    public long id() {
        return identity.id();
    }

    public Xml poll() {
        job.ifPresent(ServerJob::poll);
        return toStatusXml();
    }

    public Xml toStatusXml() {
        return job.map(started -> started.toXml(uri)).orElseGet(() -> Xml.of("status")
                .add("complete", false)
                .add("error", false)
                .add("message", "Waiting for the archive")
                .add("percentage", 0));
    }

    public Xml toXml() {
        boolean succeeded = job.filter(ServerJob::hasSucceeded).isPresent();
        return identity.addTo(Xml.of("applianceImport"))
                .add(toStatusXml())
                .add("uploaded", job.isPresent())
                .add("useMajor", options.useMajor())
                .add("reuseBundles", options.reuseBundles())
                .add("force_rw", options.force())
                .add("imported", options.imported())
                .add("referenceUri", succeeded ? template.orElseThrow().uri() : null)
                .add("uploadUri", uri + "/uploads")
                .add("uri", uri);
    }

    public ImportView view() {
        return new ImportView(
                identity.idText(),
                archive.contents(),
                archive.templateText(),
                template.map(made -> made.identity().idText()).orElse(""));
    }
}
