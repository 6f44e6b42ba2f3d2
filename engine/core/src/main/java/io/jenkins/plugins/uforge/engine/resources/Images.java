package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.JobStatus;
import io.jenkins.plugins.uforge.engine.operation.Session;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds an image from its ID alone, although the API files it under its template. */
public record Images(Session session) {
    private static final Pattern PATH = Pattern.compile("appliances/(\\d+)/images/(\\d+)");

    /** The image that a publication was made from. */
    public static String idOf(Element publication) {
        Matcher path = PATH.matcher(publication.text("imageUri") + " " + publication.uri());
        return path.find() ? path.group(2) : "";
    }

    public String templateOf(String imageId) throws IOException, InterruptedException {
        Optional<Activity> known = session.recall(Activity.Kind.IMAGE, imageId);
        if (known.isPresent()) {
            return known.get().templateId();
        }
        UForgeClient client = session.client();
        return client.get(client.user("images")).all("images/image").stream()
                .map(image -> PATH.matcher(image.uri()))
                .filter(path -> path.find() && path.group(2).equals(imageId))
                .map(path -> path.group(1))
                .findFirst()
                .orElseThrow(() -> missing(imageId));
    }

    public Resource resource(String templateId, String imageId) {
        return session.client().user("appliances", templateId, "images", imageId);
    }

    /** An image that really exists as a disk or a container. @param deed "published" or "downloaded" */
    public Element finished(String templateId, String imageId, String deed) throws IOException, InterruptedException {
        Resource resource = resource(templateId, imageId);
        Element image = session.client().find(resource).orElseThrow(() -> missing(imageId));
        String obstacle =
                switch (JobStatus.of(image, resource, session.client())) {
                    case RUNNING -> "it is still being generated";
                    case FAILED -> "its generation failed";
                    case CANCELLED -> "its generation was cancelled";
                    case SUCCEEDED -> image.flag("simulated") ? "it comes from a dry run" : "";
                };
        if (!obstacle.isEmpty()) {
            throw new UForgeException("Image " + imageId + " cannot be " + deed + ": " + obstacle + ".");
        }
        return image;
    }

    private UForgeException missing(String imageId) {
        return new UForgeException("There is no image with ID " + imageId + " among the templates of '"
                + session.client().connection().auth().user() + "'.");
    }
}
