package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.cloud.Publications;
import io.jenkins.plugins.uforge.engine.resources.cloud.StoredPublication;
import io.jenkins.plugins.uforge.engine.targets.InstanceType;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A publication that a machine can be started from.
 *
 * @param project its OpenStack project; empty on another cloud, or if the server does not tell
 */
public record BootSource(
        String templateId,
        String templateName,
        String imageId,
        Resource publication,
        InstanceType type,
        String accountId,
        String project)
        implements Serializable {

    /** Fails unless the publication has succeeded, and the cloud still has its image under its name. */
    public static BootSource find(Session session, String publishId) throws IOException, InterruptedException {
        Publications publications = new Publications(session);
        Optional<Activity> known = session.recall(Activity.Kind.PUBLICATION, publishId);
        List<StoredPublication> candidates =
                known.isPresent() ? publications.of(known.get().templateId()) : publications.all();
        StoredPublication listed = publications.pick(candidates, publishId);
        Publication publication = new PublicationReader(session).read(listed);
        String refusal = "No machine can be started from publication " + publishId + ": ";
        InstanceType type = publication
                .cloud()
                .flatMap(InstanceType::on)
                .orElseThrow(() -> new UForgeException(refusal + "it went to '" + publication.accountName()
                        + "', and UForge starts machines only on Amazon, Azure and OpenStack."));
        if (publication.state() != Activity.State.SUCCEEDED) {
            throw new UForgeException(refusal + "it has not succeeded.");
        }
        StoredTemplate template = new Templates(session).get(listed.templateId());
        if (new PublicationHistory(session, template).overwritten(publication) == PublicationHistory.Overwritten.YES) {
            throw new UForgeException(refusal + "another image has overwritten it. Publish this image again.");
        }
        Map<String, String> settings = publication.settings();
        return new BootSource(
                template.id(),
                template.name(),
                publication.imageId(),
                publications.resource(listed),
                type,
                publication.account().id(),
                settings.getOrDefault("keystoneProject", settings.getOrDefault("tenantName", "")));
    }
}
