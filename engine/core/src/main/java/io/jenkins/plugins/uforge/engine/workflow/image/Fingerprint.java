package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.resources.Dates;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Meaning;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.Slot;
import io.jenkins.plugins.uforge.engine.resources.SoftwareMarker;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.TimeZones;
import io.jenkins.plugins.uforge.engine.workflow.image.TemplateContents.Software;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A hash of everything that shapes an image. It is the same in every sibling, and however a server words its replies.
 * It ends with a hash of the software alone, by which an image's files can be found later.
 */
final class Fingerprint {
    /** Changes whenever the hash would come to cover something else. */
    private static final String RECIPE = "2";

    private static final int LENGTH = 12;
    private static final int SOFTWARE_LENGTH = 6;

    private final Meaning meaning;

    Fingerprint(UForgeClient client) {
        meaning = new Meaning(client::keyedDigest);
    }

    /** @param options resolved */
    String of(TemplateContents contents, ImageOptions options, Element format) {
        Element template = contents.template();
        Marker marker = contents.marker();
        String software = software(contents.software());
        List<String> parts = new ArrayList<>(List.of(
                RECIPE,
                fold(Templates.nameOf(template)),
                fold(Slot.of(template).version()),
                marker.get(Marker.ROOT),
                marker.get(Marker.BASE),
                marker.get(Marker.CONTENT),
                fold(format.name()),
                fold(format.text("format/name")),
                settings(contents),
                software,
                Integer.toString(contents.bootScriptCount()),
                Meaning.ofAll(contents.projects().stream().map(it -> fold(it.name() + " " + it.text("version"))))));
        parts.addAll(options.values());
        parts.addAll(system(contents));
        return Digests.ofParts(parts).substring(0, LENGTH) + software.substring(0, SOFTWARE_LENGTH);
    }

    /** Whether an image with that fingerprint was generated with this software. */
    boolean hasSoftware(String fingerprint, List<Software> software) {
        return fingerprint.length() == LENGTH + SOFTWARE_LENGTH
                && software(software).startsWith(fingerprint.substring(LENGTH));
    }

    private List<String> system(TemplateContents contents) {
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
                PackageDate.of(contents.template())
                        .filter(date -> !contents.windows())
                        .map(date -> Long.toString(date.instant().getEpochSecond()))
                        .orElse(""),
                Meaning.ofAll(packages));
    }

    /** A default counts as absent, since undoing a setting leaves its default value on the server. */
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

    private String software(List<Software> attached) {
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
