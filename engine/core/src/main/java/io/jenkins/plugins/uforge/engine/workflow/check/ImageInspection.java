package io.jenkins.plugins.uforge.engine.workflow.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.workflow.check.SampleFiles.Kind;
import io.jenkins.plugins.uforge.engine.workflow.check.SampleFiles.Sample;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.tools.tar.TarEntry;
import org.apache.tools.tar.TarInputStream;

/** Looks for the sample files in a downloaded image. */
final class ImageInspection {
    /** The formats that are archives of a file system, and not disks. */
    static final Set<String> ARCHIVES = Set.of("targz", "lxc");

    private static final int LONGEST_SAMPLE = 64;
    private static final int PERMISSION_BITS = 07777;

    /** An archive has the root at its top, or in a container's {@code rootfs}. */
    private static final Pattern ROOT = Pattern.compile("^(\\./|/)*(([^/]+/)?rootfs/)?");

    private final String folder;
    private final Map<String, Sample> found = new TreeMap<>();
    private final List<String> elsewhere = new ArrayList<>();
    private boolean hasFiles;
    private boolean hasSystem;

    private ImageInspection(String folder) {
        this.folder = folder + "/";
    }

    /** @param folder where the files were sent, as an absolute path */
    static Finding of(InputStream image, String folder) throws IOException {
        ImageInspection inspection = new ImageInspection(folder);
        try (TarInputStream tar = new TarInputStream(new GZIPInputStream(image), UTF_8.name())) {
            for (TarEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                inspection.note(entry, tar);
            }
        } catch (IOException | IllegalArgumentException e) {
            return cannotLook("it is not a .tar.gz");
        }
        return inspection.judge();
    }

    static Finding cannotLook(String reason) {
        return Finding.warning("The image was downloaded whole, but its files were not checked: " + reason);
    }

    private void note(TarEntry entry, InputStream content) throws IOException {
        String path = "/" + ROOT.matcher(entry.getName()).replaceFirst("").replaceFirst("/$", "");
        hasFiles |= !entry.isDirectory();
        hasSystem |= path.equals("/etc/passwd");
        if (path.startsWith(folder)) {
            Kind kind = entry.isSymbolicLink() ? Kind.LINK : entry.isDirectory() ? Kind.FOLDER : Kind.FILE;
            String below = path.substring(folder.length());
            found.put(
                    below,
                    new Sample(
                            below,
                            kind,
                            Integer.toOctalString(entry.getMode() & PERMISSION_BITS),
                            kind == Kind.LINK
                                    ? entry.getLinkName()
                                    : new String(content.readNBytes(LONGEST_SAMPLE), UTF_8)));
        } else if (path.endsWith("/" + SampleFiles.SINGLE) || path.endsWith("/bin/run.sh")) {
            elsewhere.add(path);
        }
    }

    private Finding judge() {
        if (hasFiles && !hasSystem && found.isEmpty() && elsewhere.isEmpty()) {
            return cannotLook("it holds no file system at its top");
        }
        List<String> faults = Stream.concat(Stream.of(SampleFiles.single()), SampleFiles.tree().stream())
                .map(this::fault)
                .flatMap(Optional::stream)
                .toList();
        if (!faults.isEmpty()) {
            return Finding.failed("In " + folder + ", " + String.join("; ", faults) + "."
                    + (elsewhere.isEmpty() ? "" : " The image has " + elsewhere.get(0) + ".")
                    + (fault(SampleFiles.single()).isEmpty()
                            ? " Files that travel singly are right, so upload with pack: false."
                            : ""));
        }
        return found.keySet().stream().anyMatch(path -> path.contains(".tar"))
                ? Finding.warning(
                        "Paths and modes are right, but a tree's archive stays beside its files and takes as much room again")
                : Finding.ok("Paths, modes, links and empty folders are right");
    }

    private Optional<String> fault(Sample wanted) {
        Sample actual = found.get(wanted.path());
        if (actual == null) {
            return Optional.of(wanted.path() + " is missing");
        }
        if (actual.kind() != wanted.kind() || !actual.content().equals(wanted.content())) {
            return Optional.of(wanted.path() + " is not what was sent");
        }
        return wanted.kind() == Kind.LINK || actual.mode().equals(wanted.mode())
                ? Optional.empty()
                : Optional.of(wanted.path() + " has mode " + actual.mode() + ", not " + wanted.mode());
    }
}
