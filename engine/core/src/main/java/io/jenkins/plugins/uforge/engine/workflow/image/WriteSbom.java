package io.jenkins.plugins.uforge.engine.workflow.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.files.PartialFile;
import io.jenkins.plugins.uforge.engine.inventory.Sbom;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.image.Images;
import io.jenkins.plugins.uforge.engine.resources.image.StoredImage;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** Writes what is in an image into the workspace as a CycloneDX document, for a scanner to read. */
public final class WriteSbom extends FileOperation {
    private static final long serialVersionUID = 1L;

    private final String imageId;
    private final String path;

    public WriteSbom(Parameters parameters) throws UForgeException {
        imageId = parameters.id("imageId");
        path = parameters.text("path");
    }

    @Override
    public String status() {
        return "writing the SBOM of image " + imageId;
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        Images images = new Images(session);

        String templateId = images.templateOf(imageId);
        if (!tryHold(session, Activity.Kind.IMAGE, imageId, Templates.lockName(templateId))) {
            return Next.AWAIT_LOCK;
        }
        StoredImage image = images.finished(templateId, imageId, "described in an SBOM");
        StoredTemplate template = new Templates(session).get(templateId);
        Optional<Inventory> recorded = session.recallInventory(imageId);
        Inventory inventory = recorded.isPresent() ? recorded.get() : Inventories.ofEarlier(session, template, imageId);
        if (inventory.lacksPackages()) {
            throw new UForgeException(
                    "The server lists no packages for image " + imageId
                            + ", so no SBOM was written: a scan of it would pass whatever the image holds. Check the image in UForge.");
        }
        if (inventory.treeUnknown()) {
            session.reporter()
                    .warn("The SBOM lists no uploaded files, since it cannot be told which software image " + imageId
                            + " was generated with.");
        }
        ImageFacts facts = new ImageFacts(image, image.format());
        byte[] json = Sbom.of(
                        session.client().connection().base(),
                        facts.activity(template, Duration.ZERO, Map.of()),
                        inventory,
                        session.time().instant())
                .getBytes(UTF_8);

        PartialFile target =
                claim(session, path, "image-" + imageId + ".cdx.json").orElse(null);
        if (target == null) {
            return Next.AWAIT_LOCK;
        }
        target.write(session.workspace(), json);

        returns("path", target.path());
        returns("imageId", imageId);
        returns("packages", inventory.packages().size());
        returns("files", inventory.files().size());
        session.reporter()
                .log("Wrote the SBOM of image " + imageId + " to " + target.path() + " ("
                        + Text.count(inventory.packages().size(), "package") + ", "
                        + Text.count(inventory.files().size(), "file") + ")");
        return Next.DONE;
    }
}
