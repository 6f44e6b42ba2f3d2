package io.jenkins.plugins.uforge.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** The copying of an image to a cloud. */
record Publication(Stamp stamp, Image image, Account account, Map<String, String> values, Job job, String requestXml) {

    String uri() {
        return image.uri() + "/pimages/" + stamp.id();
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

    Xml toStatusXml() {
        return job.toXml(uri());
    }

    Xml toXml(Settings settings, boolean withStatus) {
        Xml xml = stamp.begin(Xml.typed("publishImage", account.cloud().publicationType()));
        if (withStatus) {
            xml.add(toStatusXml());
        }
        return xml.add("parentUri", image.template().uri())
                .add(account.toXml(settings))
                .add(image.generation().format().toXml())
                .add("name", image.label().name())
                .add("statusUri", uri() + "/status")
                .add("uri", uri())
                .add("version", image.label().version())
                .add("cloudId", cloudId(settings).orElse(null))
                .add("imageUri", image.uri())
                .addAll(settings.has(Quirk.PUBLICATION_SETTINGS_OMITTED) ? Map.of() : values);
    }

    PublicationView view(Settings settings) {
        return new PublicationView(
                stamp.idText(),
                image.stamp().idText(),
                account.name(),
                job.state(),
                cloudId(settings).orElse(""),
                Map.copyOf(values),
                requestXml);
    }
}
