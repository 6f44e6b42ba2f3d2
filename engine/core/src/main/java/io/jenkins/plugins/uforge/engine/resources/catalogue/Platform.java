package io.jenkins.plugins.uforge.engine.resources.catalogue;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import java.util.Optional;

/** A cloud as the server lists it, or as an account names it. */
public record Platform(Element element) {
    public String name() {
        return element.name();
    }

    /** Goes by the platform's type, since administrators can rename platforms. Empty for a cloud that we do not know. */
    public Optional<CloudType> cloud() {
        return CloudType.named(element.text("type")).or(() -> CloudType.named(name()));
    }
}
