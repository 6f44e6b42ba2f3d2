package io.jenkins.plugins.uforge.simulator;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Generating images, and following, cancelling and deleting them. */
final class ImageRoutes {
    private static final String IMAGES = Router.TEMPLATE + "/images";

    private final State state;

    ImageRoutes(State state) {
        this.state = state;
    }

    void addTo(Router router) {
        router.get(Router.USER + "/images", Access.TEMPLATES, this::listAll);
        router.get(IMAGES, Access.TEMPLATES, this::list);
        router.post(IMAGES, Access.GENERATE, this::generate);
        router.delete(IMAGES, Access.TEMPLATES, this::deleteAll);
        router.get(IMAGES + "/statuses", Access.TEMPLATES, this::statuses);
        router.get(Router.IMAGE, Access.TEMPLATES, request -> Reply.ok(render(state.image(request))));
        router.delete(Router.IMAGE, Access.TEMPLATES, this::delete);
        router.get(Router.IMAGE + "/status", Access.TEMPLATES, this::status);
        router.delete(Router.IMAGE + "/status", Access.GENERATE, this::cancel);
        router.get(
                Router.IMAGE + "/pkgs",
                Access.TEMPLATES,
                request -> Reply.ok(state.image(request).toPackagesXml()));
    }

    private Reply generate(Request request) {
        Template template = state.template(request);
        Generation generation = Generation.read(request, template, state.catalogue());
        Format format = generation.format();
        for (Image other : template.images().values()) {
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
        Optional<String> asked = state.mishaps().takeGenerationFailure(format);
        Job job = state.jobs().start(Job.Kind.GENERATION, asked.isPresent() ? asked : problem);
        Image image = new Image(state.stamp(), template, generation, job, file, files);
        state.add(image);
        return Reply.created(render(image));
    }

    private Reply list(Request request) {
        Collection<Image> images = state.template(request).images().values();
        return Reply.ok(new Listing(request, state.settings()).list("images", images, this::renderListed));
    }

    private Reply listAll(Request request) {
        List<String> wanted = request.uris("img");
        List<Image> images = state.images().values().stream()
                .filter(image -> wanted.isEmpty() || wanted.contains(image.uri()))
                .toList();
        return Reply.ok(Listing.whole("images", images, this::renderListed));
    }

    private Reply statuses(Request request) {
        return Reply.ok(
                Listing.whole("statuses", state.template(request).images().values(), Image::toStatusXml));
    }

    private Reply status(Request request) {
        Image image = state.image(request);
        image.job().poll();
        return Reply.ok(image.toStatusXml());
    }

    private Reply cancel(Request request) {
        Image image = state.image(request);
        image.job().cancel();
        return Reply.ok(image.toStatusXml());
    }

    private Reply delete(Request request) {
        Image image = state.image(request);
        deleteIdle(List.of(image));
        return Reply.ok(render(image));
    }

    private Reply deleteAll(Request request) {
        Template template = state.template(request);
        deleteIdle(List.copyOf(template.images().values()));
        return Reply.ok(template.toXml());
    }

    private void deleteIdle(List<Image> images) {
        if (images.stream().anyMatch(Image::hasRunningJob)) {
            throw Refusal.conflict("An image cannot be deleted while it is being generated or published");
        }
        images.forEach(state::delete);
    }

    private Xml render(Image image) {
        return image.toXml(state.settings(), true);
    }

    private Xml renderListed(Image image) {
        return image.toXml(state.settings(), !state.settings().has(Quirk.LISTS_WITHOUT_STATUS));
    }
}
