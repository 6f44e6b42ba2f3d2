package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.resources.cloud.CloudAccount;
import io.jenkins.plugins.uforge.engine.resources.cloud.StoredPublication;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import java.util.LinkedHashMap;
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
