package io.jenkins.plugins.uforge.simulator.routes;

import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.catalogue.Format;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.files.StoredFile;
import io.jenkins.plugins.uforge.simulator.http.Access;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.http.Reply;
import io.jenkins.plugins.uforge.simulator.http.Router;
import io.jenkins.plugins.uforge.simulator.images.Generation;
import io.jenkins.plugins.uforge.simulator.images.Image;
import io.jenkins.plugins.uforge.simulator.images.ImageFiles;
import io.jenkins.plugins.uforge.simulator.images.ServerJob;
import io.jenkins.plugins.uforge.simulator.library.Template;
import io.jenkins.plugins.uforge.simulator.query.Listing;
import io.jenkins.plugins.uforge.simulator.state.ServerState;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Generating images, and following, cancelling and deleting them. */
final class ImageRoutes {
    private static final String IMAGES = Router.TEMPLATE + "/images";

    private final ServerState state;

    ImageRoutes(ServerState state) {
        this.state = state;
    }

    void addTo(Router router) {
        router.get(Router.USER + "/images", Access.TEMPLATES, this::listAll);
        router.get(IMAGES, Access.TEMPLATES, this::list);
        router.post(IMAGES, Access.GENERATE, this::generate);
        router.get(Router.IMAGE, Access.TEMPLATES, request -> Reply.ok(render(state.image(request))));
        router.delete(Router.IMAGE, Access.TEMPLATES, this::delete);
        router.get(Router.IMAGE + "/status", Access.TEMPLATES, this::status);
        router.delete(Router.IMAGE + "/status", Access.GENERATE, this::cancel);
        router.get(
                Router.IMAGE + "/pkgs",
                Access.TEMPLATES,
                request -> Reply.ok(state.image(request).toPackagesXml()));
    }

    private Reply generate(ApiRequest request) {
        Template template = state.template(request);
        Generation generation = Generation.read(request, template, state.catalogue());
        Format format = generation.format();
        for (Image other : state.imagesOf(template)) {
            if (other.generation().format().id() == format.id() && other.job().isRunning()) {
                throw new Refusal(
                        Refusal.Reason.BUSY, "An image of this format is already being generated for this template");
            }
        }
        ImageFiles files = new ImageFiles(template, state.settings());
        StoredFile file = state.placeholderImage();
        Optional<String> problem = generation.failure(template);
        if (format.primitive().equals("targz") && !generation.simulated()) {
            try {
                file = state.files().keep(Long.MAX_VALUE, files::writeArchive);
            } catch (IOException e) {
                problem = Optional.of(e.getMessage());
            }
        }
        if (!generation.simulated()) {
            state.quotas().generations().check(1);
            state.quotas().disk().check(file.content().size());
            state.quotas().generations().add(1);
        }
        Optional<String> asked = state.plannedFailures().takeGenerationFailure(format);
        ServerJob job = state.jobs().start(ServerJob.Kind.GENERATION, asked.isPresent() ? asked : problem);
        Image image = new Image(state.newIdentity(), template, generation, job, file, files);
        state.add(image);
        return Reply.created(render(image));
    }

    private Reply list(ApiRequest request) {
        Collection<Image> images = state.imagesOf(state.template(request));
        return Reply.ok(new Listing(request, state.settings()).list("images", images, this::renderListed));
    }

    private Reply listAll(ApiRequest request) {
        List<String> wanted = request.uris("img");
        List<Image> images = state.images().values().stream()
                .filter(image -> wanted.isEmpty() || wanted.contains(image.uri()))
                .toList();
        return Reply.ok(Listing.whole("images", images, this::renderListed));
    }

    private Reply status(ApiRequest request) {
        Image image = state.image(request);
        image.job().poll();
        return Reply.ok(image.toStatusXml());
    }

    private Reply cancel(ApiRequest request) {
        Image image = state.image(request);
        image.job().cancel();
        return Reply.ok(image.toStatusXml());
    }

    private Reply delete(ApiRequest request) {
        Image image = state.image(request);
        if (image.hasRunningJob()) {
            throw Refusal.conflict("An image cannot be deleted while it is being generated or published");
        }
        state.delete(image);
        return Reply.ok(render(image));
    }

    private Xml render(Image image) {
        return image.toXml(state.settings(), true);
    }

    private Xml renderListed(Image image) {
        return image.toXml(state.settings(), !state.settings().has(Quirk.LISTS_WITHOUT_STATUS));
    }
}
