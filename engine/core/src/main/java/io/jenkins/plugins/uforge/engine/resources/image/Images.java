package io.jenkins.plugins.uforge.engine.resources.image;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.JobStatus;
import io.jenkins.plugins.uforge.engine.operation.RemoteJob;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Dates;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredPackage;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredSystem;
import io.jenkins.plugins.uforge.engine.resources.catalogue.TargetFormat;
import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads and generates images, and finds one from its ID alone although the API files it under its template. */
public record Images(Session session) {
    /** Orders images or publications by their dates, and then by their IDs. */
    public static final Comparator<Element> NEWEST_FIRST = Comparator.comparing(
                    (Element it) -> Dates.parse(it.text("created")).orElse(Instant.MIN))
            .thenComparing(it -> new BigInteger("0" + it.id()))
            .reversed();

    private static final Comparator<StoredImage> BY_AGE = Comparator.comparing(StoredImage::element, NEWEST_FIRST);
    private static final Pattern PATH = Pattern.compile("appliances/(\\d+)/images/(\\d+)");

    /** The image that a publication was made from. */
    public static String idOf(Element publication) {
        return partOfPath(publication, 2);
    }

    /** The template that an image or a publication is filed under. */
    public static String templateIdOf(Element thing) {
        String id = partOfPath(thing, 1);
        return id.isEmpty() ? thing.idAt("parentUri") : id;
    }

    /** The images of those templates in any state, newest first. */
    public List<StoredImage> of(Collection<String> templateIds) throws IOException, InterruptedException {
        List<StoredImage> listed = new ArrayList<>();
        for (String templateId : templateIds) {
            listed.addAll(listed(templateId));
        }
        return complete(listed, image -> true);
    }

    /** The images of many templates, from the one list of all the user's images. */
    public List<StoredImage> ofMany(Set<String> templateIds) throws IOException, InterruptedException {
        return complete(
                listed().filter(image -> templateIds.contains(image.templateId()))
                        .toList(),
                image -> true);
    }

    /** The images of one template; none if it has been deleted. */
    public List<StoredImage> ofExisting(String templateId) throws IOException, InterruptedException {
        try {
            return of(List.of(templateId));
        } catch (ApiException e) {
            if (e.status() != 404) {
                throw e;
            }
            return List.of();
        }
    }

    /** A template's images of one format in any state. No state is read for the others. */
    public List<StoredImage> of(String templateId, TargetFormat format) throws IOException, InterruptedException {
        return complete(listed(templateId), image -> image.hasFormat(format));
    }

    /** The IDs of a template's images, newest first. */
    public List<String> idsOf(String templateId) throws IOException, InterruptedException {
        return listed(templateId).stream().sorted(BY_AGE).map(StoredImage::id).toList();
    }

    public String templateOf(String imageId) throws IOException, InterruptedException {
        Optional<Activity> known = session.recall(Activity.Kind.IMAGE, imageId);
        if (known.isPresent()) {
            return known.get().templateId();
        }
        Optional<String> marked = new Templates(session).holderOf(imageId);
        if (marked.isPresent()) {
            return marked.get();
        }
        // All the user's images are read, since the server can filter them only by a URI that has the template's ID.
        return listed().filter(image -> image.id().equals(imageId))
                .map(StoredImage::templateId)
                .filter(id -> !id.isEmpty())
                .findFirst()
                .orElseThrow(() -> missing(imageId));
    }

    /**
     * Opens a template for a change, and notes that it will no longer be what a found image was made from. It fails
     * during a generation, since the server may read the template at any time then.
     */
    public StoredTemplate openTemplateToChange(String id) throws IOException, InterruptedException {
        StoredTemplate template = new Templates(session).open(id);
        boolean mayHaveImages = !template.imageIds().isEmpty()
                || session.recall(Activity.Kind.IMAGE).stream()
                        .anyMatch(image -> image.templateId().equals(id));
        for (StoredImage image : of(mayHaveImages ? List.of(id) : List.of())) {
            if (!image.isDryRun() && image.state() == State.RUNNING) {
                throw new UForgeException("Image " + image.id() + " is being generated from the template "
                        + template.label() + ", and a change now might reach it. Change the template before the"
                        + " generation, or give each parallel branch a uforgeCreateTemplate of its own.");
            }
        }
        Activity found = session.recall(Activity.Kind.TEMPLATE, id)
                .filter(seen -> seen.is(Activity.FOUND))
                .orElse(null);
        if (found != null) {
            Map<String, String> details = new HashMap<>(found.details());
            details.remove(Activity.FOUND);
            session.reporter().record(Activity.succeeded(found.kind(), id, id, found.name(), Duration.ZERO, details));
        }
        return template;
    }

    /** The packages in an image. Windows has none, so it costs no request there. */
    public StoredPackage.Installed packages(StoredSystem system, String templateId, String imageId)
            throws IOException, InterruptedException {
        return system.isWindows()
                ? StoredPackage.Installed.NONE
                : StoredPackage.Installed.in(
                        session.client().get(resource(templateId, imageId).slash("pkgs")));
    }

    public Resource resource(String templateId, String imageId) {
        return ofTemplate(templateId).slash(imageId);
    }

    public StoredImage get(String templateId, String imageId) throws IOException, InterruptedException {
        return withState(templateId, session.client().get(resource(templateId, imageId)));
    }

    /** Empty if there is no such image. */
    public Optional<StoredImage> find(String templateId, String imageId) throws IOException, InterruptedException {
        Optional<Element> image = session.client().find(resource(templateId, imageId));
        return image.isEmpty() ? Optional.empty() : Optional.of(withState(templateId, image.get()));
    }

    /** An image that really exists as a disk or a container. @param deed "published" or "downloaded" */
    public StoredImage finished(String templateId, String imageId, String deed)
            throws IOException, InterruptedException {
        StoredImage image = find(templateId, imageId).orElseThrow(() -> missing(imageId));
        String obstacle =
                switch (image.state()) {
                    case RUNNING -> "it is still being generated";
                    case FAILED -> "its generation failed";
                    case CANCELLED -> "its generation was cancelled";
                    case SUCCEEDED -> image.isGood() ? "" : "it comes from a dry run";
                };
        if (!obstacle.isEmpty()) {
            throw new UForgeException("Image " + imageId + " cannot be " + deed + ": " + obstacle + ".");
        }
        return image;
    }

    /** Returns the image's ID, if the reply has it. */
    public String generate(String templateId, TargetFormat format, ImageOptions options)
            throws IOException, InterruptedException {
        return session.client()
                .post(ofTemplate(templateId), "image", options.body(format))
                .id();
    }

    public RemoteJob follow(String label, String templateId, String imageId) {
        Resource status = resource(templateId, imageId).slash("status");
        return new RemoteJob(label, status, status, session.time().instant());
    }

    /** A list may leave out an image's status, so each counts as running until it is completed. */
    private List<StoredImage> listed(String templateId) throws IOException, InterruptedException {
        return session.client().list(ofTemplate(templateId), "images/image").stream()
                .map(image -> new StoredImage(templateId, image, State.RUNNING))
                .toList();
    }

    private Stream<StoredImage> listed() throws IOException, InterruptedException {
        return session.client().get(session.client().user("images")).all("images/image").stream()
                .map(image -> new StoredImage(templateIdOf(image), image, State.RUNNING));
    }

    /** The wanted images, newest first. A format or a status that the list left out is asked for. */
    private List<StoredImage> complete(List<StoredImage> listed, Predicate<StoredImage> wanted)
            throws IOException, InterruptedException {
        List<StoredImage> images = new ArrayList<>();
        for (StoredImage image : listed) {
            if (!image.element().has("targetFormat")) {
                Optional<Element> whole = session.client().find(resource(image.templateId(), image.id()));
                images.add(withState(image.templateId(), whole.orElse(image.element())));
            } else if (wanted.test(image)) {
                images.add(withState(image.templateId(), image.element()));
            }
        }
        return images.stream().filter(wanted).sorted(BY_AGE).toList();
    }

    private StoredImage withState(String templateId, Element image) throws IOException, InterruptedException {
        return new StoredImage(
                templateId, image, JobStatus.stateOf(image, resource(templateId, image.id()), session.client()));
    }

    private Resource ofTemplate(String templateId) {
        return new Templates(session).resource(templateId).slash("images");
    }

    private static String partOfPath(Element thing, int group) {
        Matcher path = PATH.matcher(thing.text("imageUri") + " " + thing.uri());
        return path.find() ? path.group(group) : "";
    }

    private UForgeException missing(String imageId) {
        return new UForgeException("There is no image with ID " + imageId + " among the templates of '"
                + session.client().connection().auth().user() + "'.");
    }
}
