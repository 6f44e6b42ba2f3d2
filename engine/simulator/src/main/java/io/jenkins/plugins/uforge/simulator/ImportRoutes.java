package io.jenkins.plugins.uforge.simulator;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;

/** Importing a template from an archive, which is how the vendor's client creates one. */
final class ImportRoutes {
    private static final String IMPORTS = Router.USER + "/imports";
    private static final String IMPORT = IMPORTS + "/{iid}";

    private final State state;

    ImportRoutes(State state) {
        this.state = state;
    }

    void addTo(Router router) {
        router.get(IMPORTS, Access.TEMPLATES, this::list);
        router.post(IMPORTS, Access.TEMPLATES, this::create);
        router.get(IMPORT, Access.TEMPLATES, request -> Reply.ok(ticket(request).toXml()));
        router.delete(IMPORT, Access.TEMPLATES, this::delete);
        router.upload(IMPORT + "/uploads", Access.TEMPLATES, this::upload);
        router.get(
                IMPORT + "/status",
                Access.TEMPLATES,
                request -> Reply.ok(ticket(request).poll()));
    }

    private Reply list(Request request) {
        return Reply.ok(new Listing(request, state.settings())
                .list("applianceImports", state.imports().values(), Import::toXml));
    }

    private Reply create(Request request) {
        Import.Options options = new Import.Options(
                request.flag("imported"),
                request.flag("force"),
                request.flag("reuseBundles"),
                request.flag("useMajor"));
        Import ticket = new Import(state.stamp(), state.settings().userUri(), options);
        state.imports().put(ticket.id(), ticket);
        return Reply.created(ticket.toXml());
    }

    private Reply upload(Request request) throws IOException {
        state.change(() -> ticket(request).checkUnused());
        try (InputStream body = state.receive(request)) {
            Optional<Archive> archive = Archive.read(body, state.files());
            // Takes the rest, and throws if it was the transfer that broke and not the archive.
            body.transferTo(OutputStream.nullOutputStream());
            return state.read(() -> run(ticket(request), archive));
        }
    }

    private Reply run(Import ticket, Optional<Archive> archive) {
        archive.ifPresentOrElse(
                unpacked -> ticket.run(state, unpacked),
                () -> ticket.fail(state, "The upload is not a valid .tar.gz archive"));
        return Reply.created(ticket.toStatusXml());
    }

    private Reply delete(Request request) {
        Import ticket = ticket(request);
        state.imports().remove(ticket.id());
        return Reply.ok(ticket.toXml());
    }

    private Import ticket(Request request) {
        return request.find("iid", "Import", state.imports()::get);
    }
}
