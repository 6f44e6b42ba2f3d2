package io.jenkins.plugins.uforge.engine.workflow.software;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.files.LocalFile;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * The software that a job asks for. Empty text means the default.
 *
 * @param install null to install native packages and copy all else
 */
record SoftwareSpec(
        String name,
        String version,
        List<String> globs,
        List<String> excludes,
        String destination,
        @CheckForNull Boolean install,
        boolean extract,
        String owner,
        String mode,
        String bootScript,
        boolean overwrite)
        implements Serializable {
    /** Changes whenever the hash would come to cover something else, so that old and new never collide. */
    private static final String HASH_RECIPE = "h1";

    private static final String GLOB_SEPARATOR = "[,\\r\\n]";

    static SoftwareSpec from(Parameters parameters) throws UForgeException {
        String name = parameters.required("name");
        List<String> globs = parameters.list("files", GLOB_SEPARATOR);
        if (globs.isEmpty()) {
            throw new UForgeException("'files' is required.");
        }
        SoftwareSpec spec = new SoftwareSpec(
                name,
                parameters.text("version").isEmpty() ? "" : parameters.required("version"),
                globs,
                parameters.list("excludes", GLOB_SEPARATOR),
                parameters.text("destination"),
                parameters.flag("install").orElse(null),
                parameters.flag("extract").orElse(false),
                parameters.matching("owner", "[^\\s:]+(:[^\\s:]+)?", "user:group, such as root:root"),
                parameters
                        .matching("mode", "[0-7]{3,4}", "octal digits, such as '0755'")
                        .replaceAll("^0(?=...)", ""),
                parameters.choice("bootScript", "firstboot", "everyboot"),
                parameters.flag("overwrite").orElse(false));
        boolean fileOptions = spec.extract || Boolean.TRUE.equals(spec.install) || !(spec.owner + spec.mode).isEmpty();
        if (!spec.bootScript.isEmpty() && fileOptions) {
            throw new UForgeException(
                    "A boot script takes no install, extract, owner or mode. Upload other files in a step of their own.");
        }
        return spec;
    }

    static String contentHash(List<Artifact> artifacts) {
        return HASH_RECIPE + "-"
                + Digests.ofParts(artifacts.stream()
                                .flatMap(artifact -> artifact.identity().stream())
                                .toList())
                        .substring(0, 32);
    }

    /** The directory that paths start from; empty for the server's default. */
    String root(boolean windows) throws UForgeException {
        if (destination.isEmpty()) {
            return windows ? "" : "/opt/" + name;
        }
        if (!destination.matches(windows ? "[A-Za-z]:[\\\\/].*" : "/.*")) {
            throw new UForgeException("'destination' must be an absolute path in the image, such as "
                    + (windows ? "C:\\apps" : "/opt/app") + ", not '" + destination + "'.");
        }
        return windows ? destination.replace('/', '\\') : destination;
    }

    List<Artifact> artifacts(List<LocalFile> files, boolean windows) throws UForgeException {
        String root = root(windows);
        List<Artifact> artifacts = new ArrayList<>();
        for (LocalFile file : files) {
            if (!file.path().equals(Text.oneLine(file.path()))
                    || !file.fileName().equals(file.fileName().strip())) {
                throw new UForgeException("The name of '" + Text.oneLine(file.source())
                        + "' has control characters or outer spaces. Rename or exclude it.");
            }
            if (root.isEmpty() && !file.directory().isEmpty()) {
                throw new UForgeException("'" + file.path()
                        + "' is in a directory, so a Windows template needs a 'destination', such as C:\\apps.");
            }
            String location =
                    file.directory().isEmpty() ? root : root.replaceAll("[/\\\\]$", "") + "/" + file.directory();
            boolean nativePackage = bootScript.isEmpty() && file.path().matches("(?i).*\\.(rpm|deb)");
            artifacts.add(new Artifact(
                    file,
                    windows ? location.replace('/', '\\') : location,
                    install == null ? nativePackage : install,
                    extract,
                    owner,
                    mode,
                    bootScript,
                    artifacts.size()));
        }
        return artifacts;
    }
}
