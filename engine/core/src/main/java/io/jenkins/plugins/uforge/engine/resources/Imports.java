package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.JobStatus;
import java.io.IOException;
import java.util.Optional;

/** The imports that markers name. */
public record Imports(UForgeClient client) {
    /** The record of the import that made a template or a bundle, if one did. */
    public Optional<Resource> of(Marker marker) {
        return Optional.of(marker.get(Marker.IMPORT))
                .filter(id -> id.matches("\\d{1,19}"))
                .map(id -> client.user("imports", id));
    }

    /** How the making of a template or a bundle stands. An import that the server has forgotten counts as failed. */
    public Activity.State stateOf(Marker marker) throws IOException, InterruptedException {
        if (marker.isReady()) {
            return Activity.State.SUCCEEDED;
        }
        Optional<Resource> record = of(marker);
        Optional<Element> status = record.isPresent() ? client.find(record.get().slash("status")) : Optional.empty();
        return status.map(it -> JobStatus.of(it, client).state()).orElse(Activity.State.FAILED);
    }
}
