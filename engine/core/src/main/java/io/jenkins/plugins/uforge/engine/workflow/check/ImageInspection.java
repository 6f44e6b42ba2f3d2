package io.jenkins.plugins.uforge.engine.workflow.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.workflow.check.SampleFiles.Kind;
import io.jenkins.plugins.uforge.engine.workflow.check.SampleFiles.Sample;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

    private ImageInspection() {}

    /** @param folder where the files were sent, as an absolute path */
    static Finding of(InputStream image, String folder) {
        Map<String, Sample> found = new HashMap<>();
        boolean hasSystem = false;
        try (TarInputStream tar = new TarInputStream(new GZIPInputStream(image), UTF_8.name())) {
            for (TarEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                String path =
                        "/" + ROOT.matcher(entry.getName()).replaceFirst("").replaceFirst("/$", "");
                hasSystem |= path.equals("/etc/passwd");
                if (path.startsWith(folder + "/")) {
                    String below = path.substring(folder.length() + 1);
                    found.put(below, read(below, entry, tar));
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            return cannotLook("it is not a .tar.gz");
        }
        return found.isEmpty() && !hasSystem ? cannotLook("it holds no file system at its top") : judge(found, folder);
    }

    static Finding cannotLook(String reason) {
        return Finding.warning("The image was downloaded whole, but its files were not checked: " + reason);
    }

    private static Sample read(String path, TarEntry entry, InputStream content) throws IOException {
        String mode = Integer.toOctalString(entry.getMode() & PERMISSION_BITS);
        if (entry.isSymbolicLink()) {
            return new Sample(path, Kind.LINK, "", entry.getLinkName());
        }
        return new Sample(
                path,
                entry.isDirectory() ? Kind.FOLDER : Kind.FILE,
                mode,
                new String(content.readNBytes(LONGEST_SAMPLE), UTF_8));
    }

    private static Finding judge(Map<String, Sample> found, String folder) {
        List<String> faults = Stream.concat(Stream.of(SampleFiles.SINGLE), SampleFiles.tree().stream())
                .flatMap(wanted -> fault(wanted, found).stream())
                .toList();
        if (!faults.isEmpty()) {
            return Finding.failed("In " + folder + ", " + String.join("; ", faults) + "."
                    + (fault(SampleFiles.SINGLE, found).isEmpty()
                            ? " Files that travel singly are right, so upload with pack: false."
                            : ""));
        }
        return found.keySet().stream().anyMatch(path -> path.contains(".tar"))
                ? Finding.warning(
                        "Paths and modes are right, but a tree's archive stays beside its files and takes as much room again")
                : Finding.ok("Paths, modes, links and empty folders are right");
    }

    private static Optional<String> fault(Sample wanted, Map<String, Sample> found) {
        Sample actual = found.get(wanted.path());
        if (actual == null) {
            return Optional.of(wanted.path() + " is missing");
        }
        if (actual.kind() != wanted.kind() || !actual.content().equals(wanted.content())) {
            return Optional.of(wanted.path() + " is not what was sent");
        }
        return actual.mode().equals(wanted.mode())
                ? Optional.empty()
                : Optional.of(wanted.path() + " has mode " + actual.mode() + ", not " + wanted.mode());
    }
}
