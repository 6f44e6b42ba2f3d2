package io.jenkins.plugins.uforge.simulator.routes;

import io.jenkins.plugins.uforge.simulator.files.ImportArchive;
import io.jenkins.plugins.uforge.simulator.http.Access;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.http.Reply;
import io.jenkins.plugins.uforge.simulator.http.Router;
import io.jenkins.plugins.uforge.simulator.importer.StackImporter;
import io.jenkins.plugins.uforge.simulator.query.Listing;
import io.jenkins.plugins.uforge.simulator.state.ServerState;
import io.jenkins.plugins.uforge.simulator.state.TemplateImport;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;

/** Importing a template from an archive, which is how the vendor's client creates one. */
final class ImportRoutes {
    private static final String IMPORTS = Router.USER + "/imports";
    private static final String IMPORT = IMPORTS + "/{iid}";

    private final ServerState state;

    ImportRoutes(ServerState state) {
        this.state = state;
    }

    void addTo(Router router) {
        router.get(IMPORTS, Access.TEMPLATES, this::list);
        router.post(IMPORTS, Access.TEMPLATES, this::create);
        router.get(IMPORT, Access.TEMPLATES, request -> Reply.ok(find(request).toXml()));
        router.delete(IMPORT, Access.TEMPLATES, this::delete);
        router.upload(IMPORT + "/uploads", Access.TEMPLATES, this::upload);
        router.get(
                IMPORT + "/status",
                Access.TEMPLATES,
                request -> Reply.ok(find(request).poll()));
    }

    private Reply list(ApiRequest request) {
        return Reply.ok(new Listing(request, state.settings())
                .list("applianceImports", state.imports().values(), TemplateImport::toXml));
    }

    private Reply create(ApiRequest request) {
        TemplateImport.Options options = new TemplateImport.Options(
                request.flag("imported"),
                request.flag("force"),
                request.flag("reuseBundles"),
                request.flag("useMajor"));
        TemplateImport stored =
                new TemplateImport(state.newIdentity(), state.settings().userUri(), options);
        state.imports().put(stored.id(), stored);
        return Reply.created(stored.toXml());
    }

    private Reply upload(ApiRequest request) throws IOException {
        state.change(() -> find(request).checkUnused());
        try (InputStream body = state.receive(request)) {
            Optional<ImportArchive> archive = ImportArchive.read(body, state.files());
            // Takes the rest, and throws if it was the transfer that broke and not the archive.
            body.transferTo(OutputStream.nullOutputStream());
            return state.read(() -> run(find(request), archive));
        }
    }

    private Reply run(TemplateImport stored, Optional<ImportArchive> archive) {
        archive.ifPresentOrElse(
                unpacked ->
                        stored.run(state.jobs(), unpacked, new StackImporter(state, unpacked, stored.options())::run),
                () -> stored.fail(state.jobs(), "The upload is not a valid .tar.gz archive"));
        return Reply.created(stored.toStatusXml());
    }

    private Reply delete(ApiRequest request) {
        TemplateImport stored = find(request);
        state.imports().remove(stored.id());
        return Reply.ok(stored.toXml());
    }

    private TemplateImport find(ApiRequest request) {
        return request.find("iid", "Import", state.imports()::get);
    }
}
