package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.resources.Images;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import io.jenkins.plugins.uforge.engine.targets.Setting;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A publication as the server shows it.
 *
 * @param account the saved account as it is now, else whatever the publication says of it; never to be stored
 */
record StoredPublication(Element element, Element account, State state) {
    String id() {
        return element.id();
    }

    String imageId() {
        return Images.idOf(element);
    }

    String accountName() {
        return Text.oneLine(account.name());
    }

    Optional<CloudType> cloud() {
        return CloudType.ofAccount(account).or(() -> Stream.of(CloudType.values())
                .filter(cloud -> cloud.publicationType().equals(element.type()))
                .findFirst());
    }

    /** The settings that the server echoes, under the schema's names. */
    Map<String, String> settings() {
        Map<String, String> settings = new LinkedHashMap<>();
        cloud().stream()
                .flatMap(cloud -> cloud.publishSettings().stream())
                .map(Setting::name)
                .filter(name -> !element.text(name).isBlank())
                .forEach(name -> settings.put(name, element.text(name).strip()));
        return settings;
    }

    /** Where it went; empty unless the server echoes enough to tell. */
    Optional<PublishTarget> target() {
        return cloud().filter(cloud -> !account.names().isEmpty())
                .map(cloud -> new PublishTarget(cloud, accountThen(cloud), settings()))
                .filter(PublishTarget::isComplete);
    }

    /** Empty if the server does not tell. */
    String cloudId() {
        String pullReference = target().map(PublishTarget::pullReference).orElse("");
        return state == State.SUCCEEDED
                ? Text.oneLine(pullReference.isEmpty() ? element.text("cloudId") : pullReference)
                : "";
    }

    /** A server may keep a copy of the account as it was at the time. */
    private Element accountThen(CloudType cloud) {
        Element then = account;
        for (Setting setting : cloud.accountSettings()) {
            String value = element.child("credAccount").text(setting.name());
            then = value.isBlank() ? then : then.with(setting.name(), value);
        }
        return then;
    }
}
