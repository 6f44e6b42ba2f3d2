package io.jenkins.plugins.uforge.cli;

import io.jenkins.plugins.uforge.engine.workflow.cleanup.Cleanup;
import io.jenkins.plugins.uforge.engine.workflow.image.DownloadImage;
import io.jenkins.plugins.uforge.engine.workflow.image.FindImage;
import io.jenkins.plugins.uforge.engine.workflow.image.GenerateImage;
import io.jenkins.plugins.uforge.engine.workflow.image.WriteSbom;
import java.util.List;

/** The commands that make, find, fetch and delete images. */
final class ImageCommands {
    private ImageCommands() {}

    static List<Command> all() {
        return List.of(generateImage(), findImage(), downloadImage(), writeSbom(), cleanup());
    }

    private static Command generateImage() {
        return new Command("generate-image", "Generate an image from a template, and wait for it.")
                .templateId()
                .required("format", "NAME", "One from 'uforge list formats'.")
                .optional("diskSize", "SIZE", "In MB or with a unit: 8192, 8GB.")
                .optional("swapSize", "SIZE", "In MB or with a unit.")
                .optional("memory", "SIZE", "In MB or with a unit, for virtual machines.")
                .flag("compress", "Compress the image, as a download needs. Default: by format.")
                .optional("hwType", "N", "The VMware hardware version.")
                .optional("entrypoint", "COMMAND", "What a container runs. Docker and OpenShift need it.")
                .flag("dryRun", "Let the server check the template, and make no image.")
                .flag("reuse", "Return an earlier image of the same content, if its packages are recent enough.")
                .timeout()
                .performs(GenerateImage::new);
    }

    private static Command findImage() {
        return new Command("find-image", "Find an earlier image of a template, with its publications.")
                .required("name", "NAME", "The template's name.")
                .required("version", "VERSION", "The template's version.")
                .optional("format", "NAME", "Only images of this format.")
                .optional("account", "NAME", "Only images that were published to this account.")
                .performs(FindImage::new);
    }

    private static Command writeSbom() {
        return new Command("write-sbom", "Write an image's CycloneDX SBOM to a file.")
                .imageId()
                .optional("path", "PATH", "A file or a directory. Default: image-ID.cdx.json.")
                .performs(WriteSbom::new);
    }

    private static Command downloadImage() {
        return new Command("download-image", "Download an image, and verify it.")
                .imageId()
                .optional("path", "PATH", "A file or a directory. Default: the image's file name.")
                .performs(DownloadImage::new);
    }

    private static Command cleanup() {
        return new Command("cleanup", "Delete the older versions and images of a template.")
                .required("name", "NAME", "The template's name.")
                .optional("keep", "N", "How many of the most recently built versions stay.")
                .optional(
                        "keepImages",
                        "N",
                        "How many of the newest images of each format stay. Give this, --keep or both.")
                .flag("includePublished", "Delete published versions and images too.")
                .flag("allOwners", "Cover the templates of Jenkins jobs too, not only those of commands.")
                .flag("dryRun", "List what would go, and delete nothing.")
                .performs(Cleanup::new);
    }
}
