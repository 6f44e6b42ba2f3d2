package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.resources.ElementDigest;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.catalogue.TargetFormat;
import io.jenkins.plugins.uforge.engine.resources.image.ImageOptions;
import io.jenkins.plugins.uforge.engine.resources.profile.OsProfile;
import io.jenkins.plugins.uforge.engine.workflow.image.TemplateContents.Software;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A hash of everything that shapes an image but its package date. It is the same in every template that holds the same,
 * however a server words its replies. It ends with a hash of the template alone, without the format and its options.
 */
public record Fingerprint(UForgeClient client, TemplateContents contents) {
    /** Changes whenever the hash would come to cover something else. */
    private static final String RECIPE = "2";

    private static final int LENGTH = 12;
    private static final int TEMPLATE_LENGTH = 7;

    /** @param options resolved */
    String of(ImageOptions options, TargetFormat format) {
        return whole(options, format, "") + ofTemplate();
    }

    /** Whether an image with that fingerprint was generated from these contents. */
    boolean covers(String noted) {
        return noted.length() == LENGTH + TEMPLATE_LENGTH && noted.endsWith(ofTemplate());
    }

    /** @param date empty to leave the package date out */
    public String whole(ImageOptions options, TargetFormat format, String date) {
        return hash(format, options.values(), date).substring(0, LENGTH);
    }

    public static String ofSoftware(UForgeClient client, List<Software> attached) {
        ElementDigest digest = new ElementDigest(client::keyedDigest);
        return ElementDigest.ofAll(attached.stream().map(it -> it.component().digest(digest, it.artifacts())));
    }

    private String ofTemplate() {
        return hash(TargetFormat.NONE, List.of(), "").substring(0, TEMPLATE_LENGTH);
    }

    private String hash(TargetFormat format, List<String> options, String date) {
        ElementDigest digest = new ElementDigest(client::keyedDigest);
        StoredTemplate template = contents.template();
        OsProfile profile = contents.osProfile();
        List<String> parts = new ArrayList<>(List.of(
                RECIPE,
                fold(template.name()),
                fold(template.version()),
                template.marker().get(Marker.ROOT),
                template.marker().get(Marker.BASE),
                template.marker().get(Marker.CONTENT),
                fold(format.name()),
                fold(format.primitive()),
                contents.settings().digestForImage(digest, contents.windows()),
                ofSoftware(client, contents.software()),
                Integer.toString(template.bootScriptCount()),
                ElementDigest.ofAll(
                        contents.projects().stream().map(it -> it.key().strip()))));
        parts.addAll(options);
        parts.addAll(List.of(
                template.systemId(),
                fold(profile.name()),
                profile.standardProfileId(),
                Boolean.toString(profile.excludesDocs()),
                date,
                ElementDigest.ofAll(contents.packages().stream()
                        .map(pkg -> pkg.digestForImage(digest))
                        .distinct())));
        return Digests.ofParts(parts);
    }

    private static String fold(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }
}
