package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.resources.cloud.CloudAccount;
import io.jenkins.plugins.uforge.engine.resources.cloud.StoredPublication;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import io.jenkins.plugins.uforge.engine.targets.Setting;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A publication with its state and its account.
 *
 * @param account the saved account as it is now, else whatever the publication says of it; never to be stored
 */
record Publication(StoredPublication stored, CloudAccount account, State state) {
    String id() {
        return stored.id();
    }

    String imageId() {
        return stored.imageId();
    }

    String accountName() {
        return Text.oneLine(account.name());
    }

    Optional<CloudType> cloud() {
        return account.cloud().or(stored::cloud);
    }

    /** The settings that the server repeats, under the schema's names. */
    Map<String, String> settings() {
        return cloud().map(stored::settings).orElseGet(LinkedHashMap::new);
    }

    /** Whether it has all those settings, which may go by hammr's names. One that is never sent cannot differ. */
    boolean has(Map<String, String> wanted) {
        List<Setting> known = cloud().map(CloudType::publishSettings).orElse(List.of());
        return wanted.entrySet().stream().allMatch(entry -> known.stream()
                .filter(setting -> setting.isCalled(entry.getKey()))
                .anyMatch(setting -> setting.need() == Setting.Need.IGNORED
                        || PublishTarget.normalForm(setting, entry.getValue())
                                .equals(PublishTarget.normalForm(
                                        setting, settings().getOrDefault(setting.name(), "")))));
    }

    String location() {
        return PublishTarget.location(settings());
    }

    /** Where it went; empty unless the server repeats enough to tell. */
    Optional<PublishTarget> target() {
        return cloud().filter(cloud -> account.isKnown())
                .map(cloud -> new PublishTarget(cloud, account.asIn(stored.account(), cloud), settings()))
                .filter(PublishTarget::isComplete);
    }

    /** Empty if the server does not tell. */
    String cloudId() {
        String pullReference = target().map(PublishTarget::pullReference).orElse("");
        return state == State.SUCCEEDED ? Text.oneLine(pullReference.isEmpty() ? stored.cloudId() : pullReference) : "";
    }
}
