package io.jenkins.plugins.uforge.simulator.images;

import io.jenkins.plugins.uforge.simulator.catalogue.Catalogue;
import io.jenkins.plugins.uforge.simulator.catalogue.Format;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.library.Software;
import io.jenkins.plugins.uforge.simulator.library.Template;
import io.jenkins.plugins.uforge.simulator.xml.Field;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A checked request to generate an image.
 *
 * @param hardware the sizes, in MB, and the hardware version
 */
public record Generation(
        Format format,
        boolean compress,
        boolean simulated,
        Optional<Long> ebsVolumeSize,
        Optional<String> entrypoint,
        Map<String, String> hardware,
        String requestXml) {
    private static final List<Field> HARDWARE = List.of(
            Field.number("diskSize"), Field.optional("hwType"), Field.number("memorySize"), Field.number("swapSize"));

    public static Generation read(ApiRequest request, Template template, Catalogue catalogue) {
        Xml body = request.xml("image");
        String name = body.require("targetFormat/name");
        Format format = catalogue.format(
                body.child("targetFormat").orElseThrow(),
                template.distribution().organisation());
        if (!format.access()) {
            throw Refusal.forbidden("You have no access to the target format " + name);
        }
        if (template.osProfile().isEmpty()) {
            throw Refusal.invalid("The template has no OS profile");
        }
        checkNeeds(format, body, template);
        return new Generation(
                format,
                body.flag("compress"),
                body.flag("simulated"),
                body.number("ebsVolumeSize"),
                body.text("entrypoint"),
                Field.readAll(HARDWARE, body.child("installProfile").orElse(Xml.of("installProfile")), Map.of()),
                request.body());
    }

    private static void checkNeeds(Format format, Xml body, Template template) {
        if (format.needsMemory()) {
            body.require("installProfile/memorySize");
        }
        if (format.primitive().equals("aws")
                && (!body.flag("ebs") || body.child("ebsVolumeSize").isEmpty())) {
            throw Refusal.invalid(format.name() + " needs ebs and ebsVolumeSize");
        }
        if (format.isRegistryImage()) {
            body.require("entrypoint");
            if (template.distribution().isWindows()) {
                throw Refusal.invalid(format.name() + " images cannot be made from Windows");
            }
        }
    }

    /** What the server would find out only while generating. */
    public Optional<String> failure(Template template) {
        for (Software software : template.software()) {
            if (software.awaitsUploads()) {
                return Optional.of("A file of the software " + software.nameAndVersion() + " has not been uploaded");
            }
        }
        Optional<String> group =
                template.installProfile().missingGroup(template.distribution().groups());
        if (group.isPresent()) {
            return Optional.of("The group " + group.get() + " does not exist");
        }
        long softwareMb = template.software().stream().mapToLong(Software::size).sum() >> 20;
        return Optional.ofNullable(hardware.get("diskSize"))
                .filter(diskMb -> Long.parseLong(diskMb) <= softwareMb)
                .map(diskMb -> "A disk of " + diskMb + " MB is too small for " + softwareMb + " MB of software");
    }
}
