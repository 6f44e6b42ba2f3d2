package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.OlderMarker;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TemplateHistory;
import io.jenkins.plugins.uforge.engine.resources.UpdatePolicy;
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
record ImageReuse(Session session, TemplateContents contents, ImageOptions options, Element format) {
    /** The detail of an image by which the build that generated it knows it again. */
    static final String RECIPE = "recipe";

    /** @param asIs whether it serves whatever updates have come since */
    record Candidate(String holderId, String imageId, boolean asIs) {}

    private record Dated(StoredTemplate holder, String imageId, long second) {}

    String fingerprint() {
        return new Fingerprint(session.client()).of(contents, options, format);
    }

    /** Equal for two generations of one build that ask for the same. In case of doubt, that needs one template. */
    String recipe() {
        UpdatePolicy policy = contents.policy();
        boolean doubt = !contents.doubt().isEmpty();
        boolean dated = doubt || policy == UpdatePolicy.DATE || policy == UpdatePolicy.BASE;
        return Digests.ofParts(List.of(
                        fingerprint(),
                        policy.name(),
                        dated ? Long.toString(secondOf(contents.template())) : "",
                        doubt ? contents.template().id() : ""))
                .substring(0, 16);
    }

    List<Candidate> ofThisBuild() {
        String recipe = recipe();
        return session.recall(Activity.Kind.IMAGE).stream()
                .filter(image -> recipe.equals(image.details().get(RECIPE)))
                .map(image -> new Candidate(image.templateId(), image.id(), true))
                .toList();
    }

    /** The best first. An image with later packages than this template would get is never among them. */
    List<Candidate> ofAnyBuild(TemplateHistory history) throws IOException, InterruptedException {
        String fingerprint = fingerprint();
        Map<String, PackageDate> older = olderFingerprints(history.templates());
        List<Dated> equal = new ArrayList<>();
        for (StoredTemplate holder : history.templates()) {
            holder.fingerprints().forEach((imageId, noted) -> {
                if (noted.equals(fingerprint)) {
                    equal.add(new Dated(holder, imageId, secondOf(holder.element())));
                } else if (older.containsKey(noted)) {
                    equal.add(new Dated(holder, imageId, older.get(noted).second()));
                }
            });
        }
        long wanted = secondOf(contents.template());
        UpdatePolicy policy = contents.policy();
        boolean byDate = policy == UpdatePolicy.DATE || policy == UpdatePolicy.BASE;
        boolean byUpdates = policy != UpdatePolicy.DATE && policy != UpdatePolicy.NOW;
        return equal.stream()
                .filter(it -> contents.windows() || it.second <= wanted)
                .sorted(Comparator.comparingLong(Dated::second).reversed())
                .map(it -> new Candidate(
                        it.holder.id(),
                        it.imageId,
                        contents.windows()
                                || it.second == wanted
                                        && (byDate
                                                || it.holder
                                                        .id()
                                                        .equals(contents.template()
                                                                .id()))))
                .filter(it -> it.asIs || byUpdates)
                .sorted(Comparator.comparing(it -> !it.asIs))
                .toList();
    }

    /** Whether the template is still what it was when that fingerprint was taken for this generation. */
    boolean isUnchangedSince(String fingerprint) throws IOException, InterruptedException {
        return fingerprint.equals(fingerprint())
                || OlderFingerprints.of(
                                this,
                                List.of(fingerprint),
                                PackageDate.of(contents.template()).stream().toList())
                        .containsKey(fingerprint);
    }

    private Map<String, PackageDate> olderFingerprints(List<StoredTemplate> templates)
            throws IOException, InterruptedException {
        List<StoredTemplate> older =
                templates.stream().filter(StoredTemplate::isOlder).toList();
        return OlderFingerprints.of(
                this,
                older.stream()
                        .flatMap(it -> it.fingerprints().values().stream())
                        .toList(),
                older.stream()
                        .flatMap(it -> new OlderMarker(it).dates().stream())
                        .distinct()
                        .toList());
    }

    private static long secondOf(Element template) {
        return PackageDate.of(template).map(PackageDate::second).orElse(0L);
    }
}
