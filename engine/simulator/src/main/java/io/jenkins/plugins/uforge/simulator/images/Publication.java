package io.jenkins.plugins.uforge.simulator.images;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.simulator.PublicationView;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.files.Digester;
import io.jenkins.plugins.uforge.simulator.library.Identity;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** The copying of an image to a cloud. */
public record Publication(
        Identity identity, Image image, Account account, Map<String, String> values, ServerJob job, String requestXml) {

    public String uri() {
        return image.uri() + "/pimages/" + identity.id();
    }

    private Optional<String> cloudId(Settings settings) {
        if (!job.hasSucceeded() || account.cloud().isRegistry() || settings.has(Quirk.NO_CLOUD_ID)) {
            return Optional.empty();
        }
        return Optional.of(
                switch (account.cloud()) {
                    case AWS, OUTSCALE -> "ami-" + Digester.sha256(uri()).substring(0, 8);
                    default -> UUID.nameUUIDFromBytes(uri().getBytes(UTF_8)).toString();
                });
    }

    public Xml toStatusXml() {
        return job.toXml(uri());
    }

    public Xml toXml(Settings settings, boolean withStatus) {
        Xml xml = identity.addTo(Xml.typed("publishImage", account.cloud().publicationType()));
        if (withStatus) {
            xml.add(toStatusXml());
        }
        return xml.add("parentUri", image.template().uri())
                .add(account.toXml(settings))
                .add(image.generation().format().toXml())
                .add("name", image.nameAndVersion().name())
                .add("statusUri", uri() + "/status")
                .add("uri", uri())
                .add("version", image.nameAndVersion().version())
                .add("cloudId", cloudId(settings).orElse(null))
                .add("imageUri", image.uri())
                .addAll(settings.has(Quirk.PUBLICATION_SETTINGS_OMITTED) ? Map.of() : values);
    }

    public PublicationView view(Settings settings) {
        return new PublicationView(
                identity.idText(),
                image.identity().idText(),
                account.name(),
                job.state(),
                cloudId(settings).orElse(""),
                Map.copyOf(values),
                requestXml);
    }
}
