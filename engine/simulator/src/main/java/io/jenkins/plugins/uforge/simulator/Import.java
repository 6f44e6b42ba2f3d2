package io.jenkins.plugins.uforge.simulator;

import java.util.Optional;

/** A ticket for importing a template archive, and what came of it. */
final class Import {
    private final Stamp stamp;
    private final String uri;
    private final Options options;
    private Archive archive = Archive.EMPTY;
    private Optional<Job> job = Optional.empty();
    private Optional<Template> template = Optional.empty();

    record Options(boolean imported, boolean force, boolean reuseBundles, boolean useMajor) {}

    Import(Stamp stamp, String userUri, Options options) {
        this.stamp = stamp;
        this.uri = userUri + "/imports/" + stamp.id();
        this.options = options;
    }

    void checkUnused() {
        if (job.isPresent()) {
            throw Refusal.conflict("This import already has its archive");
        }
    }

    /** Builds the template. What is wrong with an archive shows in the status, not as an HTTP error. */
    void run(State state, Archive uploaded) {
        checkUnused();
        archive = uploaded;
        try {
            template = Optional.of(new StackImporter(state, uploaded, options).run());
            job = Optional.of(state.jobs().start(Job.Kind.IMPORT, Optional.empty()));
        } catch (Refusal refusal) {
            fail(state, refusal.getMessage());
        }
    }

    void fail(State state, String reason) {
        checkUnused();
        job = Optional.of(state.jobs().start(Job.Kind.IMPORT, Optional.of(reason)));
    }

    long id() {
        return stamp.id();
    }

    Xml poll() {
        job.ifPresent(Job::poll);
        return toStatusXml();
    }

    Xml toStatusXml() {
        return job.map(started -> started.toXml(uri)).orElseGet(() -> Xml.of("status")
                .add("complete", false)
                .add("error", false)
                .add("message", "Waiting for the archive")
                .add("percentage", 0));
    }

    Xml toXml() {
        boolean succeeded = job.filter(Job::hasSucceeded).isPresent();
        return stamp.begin(Xml.of("applianceImport"))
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

    ImportView view() {
        return new ImportView(
                stamp.idText(),
                archive.contents(),
                archive.templateText(),
                template.map(made -> made.stamp().idText()).orElse(""),
                job.flatMap(Job::failure).orElse(""));
    }
}
