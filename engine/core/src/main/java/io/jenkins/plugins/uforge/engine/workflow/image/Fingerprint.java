package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Meaning;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TimeZones;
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
    String of(ImageOptions options, Element format) {
        return whole(options, format, "") + ofTemplate();
    }

    /** Whether an image with that fingerprint was generated from these contents. */
    boolean covers(String noted) {
        return noted.length() == LENGTH + TEMPLATE_LENGTH && noted.endsWith(ofTemplate());
    }

    /** @param date empty to leave the package date out */
    public String whole(ImageOptions options, Element format, String date) {
        return hash(format, options.values(), date).substring(0, LENGTH);
    }

    public static String ofSoftware(UForgeClient client, List<Software> attached) {
        Meaning meaning = new Meaning(client::keyedDigest);
        return Meaning.ofAll(attached.stream().map(it -> it.component().digest(meaning, it.artifacts())));
    }

    private String ofTemplate() {
        return hash(Element.create(), List.of(), "").substring(0, TEMPLATE_LENGTH);
    }

    private String hash(Element format, List<String> options, String date) {
        Meaning meaning = new Meaning(client::keyedDigest);
        StoredTemplate template = contents.stored();
        Element profile = contents.osProfile();
        List<String> parts = new ArrayList<>(List.of(
                RECIPE,
                fold(template.name()),
                fold(template.version()),
                template.marker().get(Marker.ROOT),
                template.marker().get(Marker.BASE),
                template.marker().get(Marker.CONTENT),
                fold(format.name()),
                fold(format.text("format/name")),
                meaning.of(settings()),
                ofSoftware(client, contents.software()),
                Integer.toString(contents.bootScriptCount()),
                Meaning.ofAll(contents.projects().stream().map(it -> it.key().strip()))));
        parts.addAll(options);
        parts.addAll(List.of(
                contents.template().idAt("distributionUri"),
                fold(profile.name()),
                profile.idAt("standardProfileUri"),
                Boolean.toString(profile.flag("excludeDocs")),
                date,
                Meaning.ofAll(contents.packages().stream()
                        .map(Fingerprint::essenceOf)
                        .map(meaning::of)
                        .distinct())));
        return Digests.ofParts(parts);
    }

    /** Unless it is pinned, a package's version follows from the date, whichever build was added. */
    public static Element essenceOf(Element pkg) {
        return pkg.inOrder(
                pkg.flag("sticky")
                        ? List.of("name", "arch", "epoch", "version", "release", "fullName")
                        : List.of("name", "arch"));
    }

    /** A default counts as absent, since a server may spell it out or not. */
    private Element settings() {
        Element settings = contents.settings().without("timezoneCity");
        if (settings.text("seLinuxMode").equalsIgnoreCase("disabled")) {
            settings = settings.without("seLinuxMode");
        }
        if (TimeZones.isUtc(settings.text("timezone"))) {
            settings = settings.with("timezone", "UTC");
        }
        return contents.windows() && !settings.flag("runSysprep") ? settings.without("rootUser") : settings;
    }

    private static String fold(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }
}
