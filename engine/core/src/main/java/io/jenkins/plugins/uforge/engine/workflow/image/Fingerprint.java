package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.resources.Dates;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Meaning;
import io.jenkins.plugins.uforge.engine.resources.SoftwareMarker;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TimeZones;
import io.jenkins.plugins.uforge.engine.workflow.image.TemplateContents.Software;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A hash of everything that shapes an image but its package date. It is the same in every template that holds the same,
 * however a server words its replies. It ends with a hash of the template alone, without the format and its options.
 */
final class Fingerprint {
    /** Changes whenever the hash would come to cover something else. */
    private static final String RECIPE = "2";

    private static final int LENGTH = 12;
    private static final int TEMPLATE_LENGTH = 7;

    private final Meaning meaning;

    Fingerprint(UForgeClient client) {
        meaning = new Meaning(client::keyedDigest);
    }

    /** Those of older releases have other lengths. */
    static boolean isOne(String noted) {
        return noted.length() == LENGTH + TEMPLATE_LENGTH;
    }

    /** @param options resolved */
    String of(TemplateContents contents, ImageOptions options, Element format) {
        return whole(contents, options, format, "") + ofTemplate(contents);
    }

    /** Whether an image with that fingerprint was generated from these contents. */
    boolean covers(String fingerprint, TemplateContents contents) {
        return fingerprint.endsWith(ofTemplate(contents));
    }

    /** @param date empty, but for the fingerprints of release 1.1 */
    String whole(TemplateContents contents, ImageOptions options, Element format, String date) {
        return hash(contents, format, options.values(), date).substring(0, LENGTH);
    }

    private String ofTemplate(TemplateContents contents) {
        return hash(contents, Element.create(), List.of(), "").substring(0, TEMPLATE_LENGTH);
    }

    private String hash(TemplateContents contents, Element format, List<String> options, String date) {
        StoredTemplate template = StoredTemplate.of(contents.template());
        Marker marker = contents.marker();
        List<String> parts = new ArrayList<>(List.of(
                RECIPE,
                fold(template.name()),
                fold(template.version()),
                marker.get(Marker.ROOT),
                marker.get(Marker.BASE),
                marker.get(Marker.CONTENT),
                fold(format.name()),
                fold(format.text("format/name")),
                settings(contents),
                software(contents.software()),
                Integer.toString(contents.bootScriptCount()),
                Meaning.ofAll(contents.projects().stream().map(it -> fold(it.name() + " " + it.text("version"))))));
        parts.addAll(options);
        parts.addAll(system(contents, date));
        return Digests.ofParts(parts);
    }

    private List<String> system(TemplateContents contents, String date) {
        Element profile = contents.osProfile();
        // Unless it is pinned, a package's version follows from the date, whichever build was added.
        Stream<String> packages = contents.packages().stream()
                .map(pkg -> meaning.of(pkg.inOrder(
                        pkg.flag("sticky")
                                ? List.of("name", "arch", "epoch", "version", "release", "fullName")
                                : List.of("name", "arch"))))
                .distinct();
        return List.of(
                contents.template().idAt("distributionUri"),
                fold(profile.name()),
                profile.idAt("standardProfileUri"),
                Boolean.toString(profile.flag("excludeDocs")),
                date,
                Meaning.ofAll(packages));
    }

    /** A default counts as absent, since a server may spell it out or not. */
    private String settings(TemplateContents contents) {
        Element settings = contents.settings().without("timezoneCity");
        if (settings.text("seLinuxMode").equalsIgnoreCase("disabled")) {
            settings = settings.without("seLinuxMode");
        }
        if (TimeZones.isUtc(settings.text("timezone"))) {
            settings = settings.with("timezone", "UTC");
        }
        return meaning.of(contents.windows() && !settings.flag("runSysprep") ? settings.without("rootUser") : settings);
    }

    String software(List<Software> attached) {
        return Meaning.ofAll(attached.stream().map(software -> {
            Element component = software.component();
            return Digests.ofParts(List.of(
                    fold(component.name()),
                    fold(SoftwareMarker.givenVersion(component)),
                    software.content(),
                    meaning.of(
                            component.without("name", "version", "description", "size", "installedSize", "imported")),
                    Meaning.ofAll(software.artifacts().stream().map(this::artifact))));
        }));
    }

    /** Without a checksum, only the time of the upload would show that someone has replaced a file. */
    private String artifact(Element artifact) {
        String uploaded = Software.hasChecksum(artifact)
                ? ""
                : Dates.parse(artifact.text("uploadedTime"))
                        .map(time -> Long.toString(time.getEpochSecond()))
                        .orElse("");
        return meaning.of(artifact.has("sha256sum") ? artifact.without("md5sum") : artifact) + uploaded;
    }

    private static String fold(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }
}
