package io.jenkins.plugins.uforge.engine.resources.cloud;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.JobStatus;
import io.jenkins.plugins.uforge.engine.resources.image.Images;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A publication as the server shows it. A list may leave out its status, its settings and most of its account.
 *
 * @param templateId the template that its image is filed under
 */
public record StoredPublication(String templateId, Element element) {
    public static final Comparator<StoredPublication> NEWEST_FIRST =
            Comparator.comparing(StoredPublication::element, Images.NEWEST_FIRST);

    public String id() {
        return element.id();
    }

    /** Empty if the server does not name the image. */
    public String imageId() {
        return Images.idOf(element);
    }

    /** As the server writes the time. */
    public String created() {
        return element.text("created");
    }

    /** A reference to the account, or a copy of it as it was at the time. */
    public CloudAccount account() {
        return new CloudAccount(element.child("credAccount"));
    }

    public Optional<CloudType> cloud() {
        return CloudType.first(cloud -> cloud.publicationType().equals(element.type()));
    }

    /** Those settings of that cloud that the server repeats, under the schema's names. */
    public Map<String, String> settings(CloudType cloud) {
        Map<String, String> settings = new LinkedHashMap<>();
        cloud.publishSettings().forEach(setting -> settings.put(setting.name(), element.text(setting.name())));
        settings.values().removeIf(String::isEmpty);
        return settings;
    }

    public String cloudId() {
        return Text.oneLine(element.text("cloudId"));
    }

    /** False if the status is left out. */
    public boolean isShownAsRunning() {
        return element.has("status") && JobStatus.stateOf(element.child("status")) == State.RUNNING;
    }
}
