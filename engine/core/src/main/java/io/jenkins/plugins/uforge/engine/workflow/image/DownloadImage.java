package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.files.PartialFile;
import io.jenkins.plugins.uforge.engine.files.Transfers;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.image.DownloadLink;
import io.jenkins.plugins.uforge.engine.resources.image.Images;
import io.jenkins.plugins.uforge.engine.resources.image.StoredImage;
import io.jenkins.plugins.uforge.engine.targets.Format;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;

/** Streams an image into the workspace. It gets its final name only once its length and checksums are right. */
public final class DownloadImage extends FileOperation {
    private static final long serialVersionUID = 1L;

    private final String imageId;
    private final String path;

    public DownloadImage(Parameters parameters) throws UForgeException {
        imageId = parameters.id("imageId");
        path = parameters.text("path");
    }

    @Override
    public String status() {
        return "downloading image " + imageId;
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        Images images = new Images(session);
        String templateId = images.templateOf(imageId);
        if (!hasClaimed() && !tryHold(session, Activity.Kind.IMAGE, imageId, Templates.lockName(templateId))) {
            return Next.AWAIT_LOCK;
        }
        StoredImage image = images.finished(templateId, imageId, "downloaded");
        Resource resource = images.resource(templateId, imageId);
        DownloadLink link = DownloadLink.of(image, resource, session.client());
        requireDownloadable(image);
        PartialFile target = claim(session, path, safeName(image.fileName())).orElse(null);
        if (target == null) {
            return Next.after(Duration.ofSeconds(2));
        }
        DownloadCheck check = new DownloadCheck(image, session.reporter());
        Transfers.Moved received = fetch(session, link, target, check);
        check.verify(received);
        target.commit(session.workspace(), received.size());
        returns("path", target.path());
        returns("size", received.size());
        returns("sha256", received.sha256());
        session.reporter()
                .record(Activity.succeeded(
                        Activity.Kind.DOWNLOAD,
                        imageId,
                        templateId,
                        target.path(),
                        elapsed(session),
                        Map.of("size", Long.toString(received.size()), "sha256", received.sha256())));
        session.reporter()
                .log("Downloaded image " + imageId + " to " + target.path() + " (" + Text.bytes(received.size())
                        + ", SHA-256 " + received.sha256() + ")");
        return Next.DONE;
    }

    private Transfers.Moved fetch(Session session, DownloadLink link, PartialFile target, DownloadCheck check)
            throws IOException, InterruptedException {
        try {
            return session.transfers()
                    .download(
                            link.file(),
                            link.address(session.client()),
                            target.partialPath(),
                            "Downloading image " + imageId,
                            check.needsMd5(),
                            check.limit());
        } catch (ApiException refusal) {
            // The credentials have just read the image, so they are not at fault. Another download may have taken
            // the key, and the next attempt reads a new one.
            throw new UnavailableException(
                    UnavailableException.Kind.FAULTY,
                    "UForge refused the download of image " + imageId
                            + (link.key().isEmpty() ? ", and offers no download key for it" : ", with its download key")
                            + " (HTTP " + refusal.status() + "). "
                            + (refusal.serverMessage().isEmpty() ? "" : Text.sentence(refusal.serverMessage()) + " ")
                            + "See whether it can be downloaded in UForge.");
        }
    }

    private void requireDownloadable(StoredImage image) throws UForgeException {
        if (image.targetFormat().is(Format.Trait.ENTRYPOINT)) {
            throw new UForgeException(
                    "Image " + imageId + " cannot be downloaded: it is a container, not a file. Use 'docker pull "
                            + image.registeringName() + "'.");
        }
        if (image.targetFormat().primitive().equalsIgnoreCase("PXE")) {
            throw new UForgeException("Image " + imageId
                    + " cannot be downloaded: a PXE image is not one file. Boot it from UForge, or generate an ISO.");
        }
        if (image.isUncompressed()) {
            throw new UForgeException(
                    "Image " + imageId
                            + " cannot be downloaded: UForge serves only compressed images. Generate it with compress set to true.");
        }
    }

    /** The server suggests a name, never a directory or a hidden file. */
    private String safeName(String fileName) {
        String name = fileName.replaceAll("(?s).*[/\\\\]", "")
                .replaceAll("[\\p{Cc}:*?\"<>|]", "_")
                .replaceAll("^[.\\s]+", "")
                .strip();
        return name.isEmpty() ? "image-" + imageId : name;
    }
}
