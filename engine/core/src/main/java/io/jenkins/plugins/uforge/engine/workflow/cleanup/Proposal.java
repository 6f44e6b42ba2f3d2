package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import java.io.Serializable;
import java.util.List;

/**
 * Something that should go, unless the {@link Deleter} finds that it is needed.
 *
 * @param whole whether the template itself should go
 * @param imageIds the images that should go even if the template stays
 * @param reason why the template stays if it is not to go whole, and otherwise why it goes
 */
record Proposal(String templateId, String name, String version, boolean whole, List<String> imageIds, String reason)
        implements Serializable {
    static Proposal of(StoredTemplate template, boolean whole, List<String> imageIds, String reason) {
        return new Proposal(template.id(), template.name(), template.version(), whole, imageIds, reason);
    }
}
