package io.jenkins.plugins.uforge.engine.workflow.image;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.BoundedCall;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.files.Downloads;
import io.jenkins.plugins.uforge.engine.files.PartialFile;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Images;
import io.jenkins.plugins.uforge.engine.targets.Format;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;

/** Streams an image into the workspace. It gets its final name only once its length and checksums are right. */
public final class DownloadImage extends Operation {
    private static final long serialVersionUID = 1L;

    private final String imageId;
    private final String path;

    @CheckForNull
    private PartialFile file;

    public DownloadImage(Parameters parameters) throws UForgeException {
        imageId = parameters.id("imageId");
        path = parameters.text("path");
    }

    @Override
    public String status() {
        return "downloading image " + imageId;
    }

    @Override
    public boolean movesFiles() {
        return true;
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        Images images = new Images(session);
        String templateId = images.templateOf(imageId);
        Element image = images.finished(templateId, imageId, "downloaded");
        requireDownloadable(image);
        String name = safeName(image.text("fileName"));
        PartialFile target = PartialFile.at(session.workspace(), path.isEmpty() ? name : path, name);
        // Two downloads into one file would mix their bytes, and each would still have seen the right checksum.
        if (!tryLock(session, "download of " + session.run() + " " + target.path())) {
            return Next.after(Duration.ofSeconds(2));
        }
        file = target;
        String md5 = image.text("md5sum").strip();
        Downloads.Received received = session.downloads()
                .download(
                        images.resource(templateId, imageId).slash("downloads"),
                        target.partialPath(),
                        "Downloading image " + imageId,
                        !md5.isEmpty());
        long size = image.number("fileSize", 0);
        verify("length", size > 0 ? Long.toString(size) : "", Long.toString(received.size()));
        verify("SHA-256", image.text("sha256sum").strip(), received.sha256());
        verify("MD5", md5, received.md5());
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

    @Override
    protected String cancel(Session session, Activity.State outcome) throws IOException, InterruptedException {
        PartialFile partial = file;
        return partial == null || BoundedCall.finishes(() -> partial.discard(session.workspace()))
                ? ""
                : "The agent did not answer, so '" + partial.partialPath() + "' may be left in the workspace.";
    }

    private void requireDownloadable(Element image) throws UForgeException {
        if (Format.of(image.child("targetFormat")).is(Format.Trait.ENTRYPOINT)) {
            throw new UForgeException(
                    "Image " + imageId + " cannot be downloaded: it is a container, not a file. Use 'docker pull "
                            + image.text("registeringName") + "'.");
        }
        if (image.denies("compress")) {
            throw new UForgeException(
                    "Image " + imageId
                            + " cannot be downloaded: UForge serves only compressed images. Generate it with compress set to true.");
        }
    }

    private void verify(String what, String expected, String actual) throws UForgeException {
        if (!expected.isEmpty() && !expected.equalsIgnoreCase(actual)) {
            throw new UForgeException("The download of image " + imageId + " is damaged: its " + what + " is " + actual
                    + ", not " + expected + ". No file was kept; run the step again.");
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
