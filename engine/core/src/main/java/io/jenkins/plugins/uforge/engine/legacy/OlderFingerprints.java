package io.jenkins.plugins.uforge.engine.legacy;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TemplateHistory;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.catalogue.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.catalogue.TargetFormat;
import io.jenkins.plugins.uforge.engine.resources.image.ImageOptions;
import io.jenkins.plugins.uforge.engine.resources.image.Images;
import io.jenkins.plugins.uforge.engine.resources.image.StoredImage;
import io.jenkins.plugins.uforge.engine.resources.profile.InstallProfile;
import io.jenkins.plugins.uforge.engine.workflow.image.Fingerprint;
import io.jenkins.plugins.uforge.engine.workflow.image.ImageReuse;
import io.jenkins.plugins.uforge.engine.workflow.image.TemplateContents;
import io.jenkins.plugins.uforge.engine.workflow.image.TemplateContents.Software;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The fingerprints of releases 1.0 and 1.1, which covered the package date. Their lengths tell them apart. */
public final class OlderFingerprints {
    private static final int SECOND_LENGTH = 18;
    private static final int SOFTWARE_LENGTH = 6;

    private OlderFingerprints() {}

    /** What those releases would have noted for that generation in any of those templates, with each package date. */
    public static Map<String, PackageDate> in(List<StoredTemplate> templates, ImageReuse generation)
            throws IOException, InterruptedException {
        List<StoredTemplate> older =
                templates.stream().filter(StoredTemplate::isShared).toList();
        return of(
                generation,
                older.stream()
                        .flatMap(it -> it.fingerprints().values().stream())
                        .toList(),
                older.stream()
                        .flatMap(it -> new OlderMarker(it).dates())
                        .distinct()
                        .toList());
    }

    /** Whether they would note that fingerprint for the generation now. */
    public static boolean matches(String noted, ImageReuse generation) throws IOException, InterruptedException {
        List<PackageDate> date =
                generation.contents().template().packageDate().stream().toList();
        return of(generation, List.of(noted), date).containsKey(noted);
    }

    /** Whether an image that they noted was generated from these contents. Only the server still knows its options. */
    public static boolean covers(String noted, String imageId, TemplateContents contents, Session session)
            throws IOException, InterruptedException {
        StoredTemplate template = contents.template();
        StoredImage image = new Images(session).get(template.id(), imageId);
        TargetFormat format = new Catalogue(session.client()).of(template).format(image.format());
        return matches(noted, new ImageReuse(session, contents, echoedBy(image.element(), format), format));
    }

    /** The components of an image that release 1.1 noted; empty unless some template still has just those. */
    public static Optional<List<Software>> softwareOf(String noted, StoredTemplate template, Session session)
            throws IOException, InterruptedException {
        if (noted.length() == SECOND_LENGTH) {
            for (StoredTemplate other : TemplateHistory.read(session, template.name(), template.version())
                    .templates()) {
                List<Software> software = Software.of(new Templates(session), other.id());
                if (noted.endsWith(digest(software, session))) {
                    return Optional.of(software);
                }
            }
        }
        return Optional.empty();
    }

    /** @param noted the fingerprints that the result is to be compared with */
    private static Map<String, PackageDate> of(ImageReuse generation, List<String> noted, List<PackageDate> dates)
            throws IOException, InterruptedException {
        Session session = generation.session();
        TemplateContents contents = generation.contents();
        Map<String, PackageDate> found = new HashMap<>();
        for (PackageDate date : contents.windows() ? List.of(new PackageDate(Instant.EPOCH)) : dates) {
            if (noted.stream().anyMatch(it -> it.length() == SECOND_LENGTH)) {
                String whole = new Fingerprint(session.client(), contents)
                        .whole(
                                generation.options(),
                                generation.format(),
                                contents.windows() ? "" : Long.toString(date.second()));
                found.put(whole + digest(contents.software(), session), date);
            }
            if (noted.stream().anyMatch(it -> it.length() == FirstFingerprint.LENGTH)) {
                Element request = generation.options().body(generation.format());
                FirstFingerprint.of(new Templates(session), contents, request, date)
                        .forEach(hash -> found.put(hash, date));
            }
        }
        return found;
    }

    private static String digest(List<Software> software, Session session) {
        return Fingerprint.ofSoftware(session.client(), software).substring(0, SOFTWARE_LENGTH);
    }

    /** The resolved options that an image was generated with, as far as the server repeats them. */
    private static ImageOptions echoedBy(Element image, TargetFormat format) {
        InstallProfile hardware = new InstallProfile(image.child("installProfile"));
        return new ImageOptions(
                format.name(),
                hardware.size("diskSize").orElse(null),
                image.has("installProfile/swapSize") ? hardware.size("swapSize").orElse(0) : null,
                hardware.size("memorySize").orElse(null),
                image.flag("compress"),
                image.text("installProfile/hwType"),
                image.text("entrypoint"),
                null,
                false);
    }
}
