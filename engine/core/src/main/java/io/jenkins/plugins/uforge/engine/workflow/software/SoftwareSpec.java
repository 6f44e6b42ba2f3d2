package io.jenkins.plugins.uforge.engine.workflow.software;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.files.FileKinds;
import io.jenkins.plugins.uforge.engine.files.FindFiles;
import io.jenkins.plugins.uforge.engine.files.Selection;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.resources.StoredComponent;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/**
 * The software that a job asks for. Empty text means the default.
 *
 * @param mode octal digits, or {@link #PRESERVE}
 * @param install null to install native packages and copy all else
 * @param pack null to pack what would be slow or incomplete otherwise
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
        boolean overwrite,
        @CheckForNull Boolean pack,
        boolean defaultExcludes)
        implements Serializable {
    private static final String PRESERVE = "preserve";
    private static final String GLOB_SEPARATOR = "[,\\r\\n]";

    private static final String LINUX_PATH = "/.*";
    private static final String WINDOWS_PATH = "[A-Za-z]:[\\\\/].*";

    static SoftwareSpec from(Parameters parameters) throws UForgeException {
        String name = parameters.required("name");
        List<String> globs = parameters.list("files", GLOB_SEPARATOR);
        if (globs.isEmpty()) {
            parameters.refuse("files", "'files' is required.");
        }
        parameters.matching("owner", "[^\\s:]+(:[^\\s:]+)?", "user:group, such as root:root");
        String destination = parameters.expanded("destination");
        parameters.matching(
                "destination",
                LINUX_PATH + "|" + WINDOWS_PATH,
                "an absolute path in the image, such as /opt/app or C:\\apps");
        SoftwareSpec spec = new SoftwareSpec(
                name,
                parameters.line("version"),
                globs,
                parameters.list("excludes", GLOB_SEPARATOR),
                destination,
                parameters.flag("install").orElse(null),
                parameters.flag("extract").orElse(false),
                parameters.expanded("owner"),
                parameters
                        .matching("mode", "[0-7]{3,4}|(?i)" + PRESERVE, "octal digits, such as '0755', or 'preserve'")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("^0(?=...)", ""),
                parameters.choice("bootScript", "firstboot", "everyboot"),
                parameters.flag("overwrite").orElse(false),
                parameters.flag("pack").orElse(null),
                parameters.flag("defaultExcludes").orElse(true));
        boolean fileOptions = spec.extract || Boolean.TRUE.equals(spec.install) || !(spec.owner + spec.mode).isEmpty();
        if (!spec.bootScript.isEmpty() && fileOptions) {
            parameters.refuse(
                    "bootScript",
                    "A boot script takes no install, extract, owner or mode. Upload other files in a step of their own.");
        }
        return spec;
    }

    String versionOf(String content) {
        return version.isEmpty() ? StoredComponent.automaticVersion(content) : version;
    }

    boolean preserves() {
        return mode.equals(PRESERVE);
    }

    /** The mode of every file; empty if each has its own, or the server's. */
    String commonMode() {
        return preserves() ? "" : mode;
    }

    boolean installs(String path) {
        return install == null ? bootScript.isEmpty() && FileKinds.isPackage(path) : install;
    }

    /** Whether a link would not do at that path, because the server has to read the file. */
    boolean needsContent(String path) {
        return !bootScript.isEmpty() || path.matches(readByTheServer());
    }

    /** Whether the server is to unpack that file. */
    boolean extracts(Selection.File found) {
        return extract && (found.archive() || FileKinds.isArchive(found.file().path()));
    }

    /** Whether the file itself lands in the image, and is not something for the server to install, run or unpack. */
    boolean copies(Selection.File found) {
        String path = found.file().path();
        return bootScript.isEmpty() && !(installs(path) && FileKinds.isInstallable(path)) && !extracts(found);
    }

    FindFiles search(boolean windows) {
        return new FindFiles(
                globs,
                excludes,
                defaultExcludes,
                preserves() && !windows,
                readByTheServer(),
                bootScript.isEmpty() ? destination : "");
    }

    /** The directory that paths start from; empty for the server's default. */
    String root(boolean windows) throws UForgeException {
        if (destination.isEmpty()) {
            return windows ? "" : "/opt/" + name;
        }
        if (!destination.matches(windows ? WINDOWS_PATH : LINUX_PATH)) {
            throw new UForgeException("'destination' must be an absolute path in the image, such as "
                    + (windows ? "C:\\apps" : "/opt/app") + ", not '" + destination + "'.");
        }
        return windows ? destination.replace('/', '\\') : destination;
    }

    /** A regular expression for the paths of the packages that the server installs and the archives that it unpacks. */
    private String readByTheServer() {
        return (Boolean.FALSE.equals(install) ? "" : FileKinds.PACKAGE) + "|" + (extract ? FileKinds.ARCHIVE : "");
    }
}
