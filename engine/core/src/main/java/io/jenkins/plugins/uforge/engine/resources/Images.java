package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.JobStatus;
import io.jenkins.plugins.uforge.engine.operation.Session;
import java.io.IOException;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads images, and finds one from its ID alone although the API files it under its template. */
public record Images(Session session) {
    /** For anything that the server dates and numbers. */
    public static final Comparator<Element> NEWEST_FIRST = Comparator.comparing(
                    (Element it) -> Dates.parse(it.text("created")).orElse(Instant.MIN))
            .thenComparing(it -> new BigInteger("0" + it.id()))
            .reversed();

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
    public List<StoredImage> of(Collection<StoredTemplate> holders) throws IOException, InterruptedException {
        return of(holders, listed -> true);
    }

    /** The same for one template; none if it has been deleted. */
    public List<StoredImage> ofExisting(String templateId) throws IOException, InterruptedException {
        try {
            return of(List.of(template(templateId)));
        } catch (ApiException e) {
            if (e.status() != 404) {
                throw e;
            }
            return List.of();
        }
    }

    /** A template's images of one format in any state. No state is read for the others. */
    public List<StoredImage> of(String templateId, Element format) throws IOException, InterruptedException {
        return of(List.of(template(templateId)), image -> image.hasFormat(format));
    }

    private List<StoredImage> of(Collection<StoredTemplate> holders, Predicate<StoredImage> wanted)
            throws IOException, InterruptedException {
        List<StoredImage> images = new ArrayList<>();
        for (StoredTemplate template : holders) {
            for (Element listed : new Templates(session).images(template.id())) {
                if (!listed.has("targetFormat") || wanted.test(new StoredImage(template, listed, State.RUNNING))) {
                    images.add(complete(template, listed));
                }
            }
        }
        return images.stream()
                .filter(wanted)
                .sorted(Comparator.comparing(StoredImage::element, NEWEST_FIRST))
                .toList();
    }

    /** A listed image, with whatever the list left out. */
    public StoredImage complete(StoredTemplate template, Element listed) throws IOException, InterruptedException {
        Resource resource = resource(template.id(), listed.id());
        Element image = listed.has("targetFormat")
                ? listed
                : session.client().find(resource).orElse(listed);
        return new StoredImage(template, image, JobStatus.of(image, resource, session.client()));
    }

    public String templateOf(String imageId) throws IOException, InterruptedException {
        Optional<Activity> known = session.recall(Activity.Kind.IMAGE, imageId);
        if (known.isPresent()) {
            return known.get().templateId();
        }
        UForgeClient client = session.client();
        Optional<String> marked = TemplateSearch.holderOf(client, imageId);
        if (marked.isPresent()) {
            return marked.get();
        }
        // This list can be narrowed only by an image's URI, which holds the very ID that is sought.
        return client.get(client.user("images")).all("images/image").stream()
                .filter(image -> image.id().equals(imageId))
                .map(Images::templateIdOf)
                .filter(id -> !id.isEmpty())
                .findFirst()
                .orElseThrow(() -> missing(imageId));
    }

    /** Windows has none, so it costs no request. */
    public StoredPackage.Installed packages(StoredSystem system, String templateId, String imageId)
            throws IOException, InterruptedException {
        return system.isWindows()
                ? StoredPackage.Installed.NONE
                : StoredPackage.Installed.in(
                        session.client().get(resource(templateId, imageId).slash("pkgs")));
    }

    public Resource resource(String templateId, String imageId) {
        return session.client().user("appliances", templateId, "images", imageId);
    }

    /** Empty if there is no such image. */
    public Optional<StoredImage> find(StoredTemplate template, String imageId)
            throws IOException, InterruptedException {
        Resource resource = resource(template.id(), imageId);
        Element image = session.client().find(resource).orElse(null);
        return image == null
                ? Optional.empty()
                : Optional.of(new StoredImage(template, image, JobStatus.of(image, resource, session.client())));
    }

    /** Stands in for a template of which only the ID is known. */
    public static StoredTemplate template(String id) {
        return StoredTemplate.of(Element.create().with("dbId", id));
    }

    /** An image that really exists as a disk or a container. @param deed "published" or "downloaded" */
    public Element finished(String templateId, String imageId, String deed) throws IOException, InterruptedException {
        StoredImage image = find(template(templateId), imageId).orElseThrow(() -> missing(imageId));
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
        return image.element();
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
