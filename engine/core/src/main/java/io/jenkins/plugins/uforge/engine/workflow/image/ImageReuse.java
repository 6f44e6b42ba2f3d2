package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.legacy.OlderFingerprints;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TemplateHistory;
import io.jenkins.plugins.uforge.engine.resources.UpdatePolicy;
import io.jenkins.plugins.uforge.engine.resources.catalogue.TargetFormat;
import io.jenkins.plugins.uforge.engine.resources.image.ImageOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Finds the images that a generation would only repeat.
 *
 * @param options resolved
 */
public record ImageReuse(
        Session session, TemplateContents contents, ImageOptions options, TargetFormat format, String fingerprint) {
    /** The name under which a build's record has the {@link #recipe} of an image that it generated. */
    static final String RECIPE = "recipe";

    /** @param asIs whether the image is reused without asking if its packages have updates */
    record Candidate(String holderId, String imageId, long packageDate, boolean asIs) {}

    public ImageReuse(Session session, TemplateContents contents, ImageOptions options, TargetFormat format) {
        this(session, contents, options, format, new Fingerprint(session.client(), contents).of(options, format));
    }

    /**
     * Equal for two generations of one build that would give the same image. If the fingerprint cannot show that, they
     * must also be of the same template.
     */
    String recipe() {
        UpdatePolicy policy = contents.template().updatePolicy();
        boolean doubt = !contents.doubt().isEmpty();
        String date = doubt || policy.fixesDate() ? Long.toString(secondOf(contents.template())) : "";
        return Digests.ofParts(List.of(
                        fingerprint,
                        policy.name(),
                        date,
                        doubt ? contents.template().id() : ""))
                .substring(0, 16);
    }

    List<Candidate> ofThisBuild() {
        String recipe = recipe();
        return session.recall(Activity.Kind.IMAGE).stream()
                .filter(image -> recipe.equals(image.details().get(RECIPE)))
                .map(image -> new Candidate(image.templateId(), image.id(), 0, true))
                .toList();
    }

    /** The images of any build that could serve, the best first. An image with later packages than this template would get is never among them. */
    List<Candidate> ofAnyBuild() throws IOException, InterruptedException {
        StoredTemplate own = contents.template();
        List<StoredTemplate> holders =
                TemplateHistory.read(session, own.name(), own.version()).templates();
        Map<String, PackageDate> dated = OlderFingerprints.in(holders, this);
        long wanted = secondOf(own);
        UpdatePolicy policy = own.updatePolicy();
        boolean byUpdates = policy != UpdatePolicy.DATE && policy != UpdatePolicy.NOW;
        List<Candidate> found = new ArrayList<>();
        for (StoredTemplate holder : holders) {
            holder.fingerprints().forEach((imageId, noted) -> {
                long date = dated.containsKey(noted) ? dated.get(noted).second() : secondOf(holder);
                boolean asIs = contents.windows()
                        || date == wanted && (policy.fixesDate() || holder.id().equals(own.id()));
                if ((noted.equals(fingerprint) || dated.containsKey(noted)) && (asIs || byUpdates && date <= wanted)) {
                    found.add(new Candidate(holder.id(), imageId, date, asIs));
                }
            });
        }
        found.sort(Comparator.comparing(Candidate::asIs)
                .thenComparingLong(Candidate::packageDate)
                .reversed());
        return found;
    }

    /** Whether the template is still what it was when that fingerprint was taken for this generation. */
    boolean isUnchangedSince(String taken) throws IOException, InterruptedException {
        return contents.doubt().isEmpty() && (taken.equals(fingerprint) || OlderFingerprints.matches(taken, this));
    }

    private static long secondOf(StoredTemplate template) {
        return template.packageDate().map(PackageDate::second).orElse(0L);
    }
}
