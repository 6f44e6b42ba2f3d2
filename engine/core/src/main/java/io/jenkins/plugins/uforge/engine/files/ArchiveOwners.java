package io.jenkins.plugins.uforge.engine.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Streaming;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.apache.tools.bzip2.CBZip2InputStream;
import org.apache.tools.tar.TarConstants;
import org.apache.tools.tar.TarEntry;
import org.apache.tools.tar.TarInputStream;

/**
 * Checks that all in a user's archive has the wanted owner. The server applies an owner to the archive itself, and no
 * source says that it reaches what is extracted.
 *
 * @param owner {@code user} or {@code user:group}, by name or number
 */
public record ArchiveOwners(String source, String owner) implements Workspace.Task<Boolean> {
    private static final String TAR = "(?i).*\\.(tar|tar\\.gz|tgz|tar\\.bz2|tbz2?)";

    /** Whether that is the owner which everything has unless another is given. */
    public static boolean isDefault(String owner) {
        return owner.matches("((root|0)(:(root|0))?)?");
    }

    @Override
    public Boolean run(LocalWorkspace workspace, Consumer<Progress> progress) throws IOException, InterruptedException {
        if (source.matches(TAR)) {
            check(workspace);
        } else if (!isDefault(owner)) {
            throw new UForgeException("The contents of '" + Text.oneLine(source) + "' would not belong to " + owner
                    + " in the image. " + cure());
        }
        return true;
    }

    private void check(LocalWorkspace workspace) throws IOException, InterruptedException {
        String[] wanted = owner.split(":");
        try (InputStream file = new BufferedInputStream(workspace.read(source), Streaming.BUFFER_BYTES);
                TarInputStream tar = new TarInputStream(decompressed(file), UTF_8.name())) {
            for (TarEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                List<String> user = spellings(entry.getUserName(), entry.getLongUserId());
                List<String> group = spellings(entry.getGroupName(), entry.getLongGroupId());
                if (entry.getLinkFlag() != TarConstants.LF_PAX_GLOBAL_EXTENDED_HEADER
                        && !(user.contains(wanted[0]) && (wanted.length < 2 || group.contains(wanted[1])))) {
                    throw new UForgeException("'" + Text.oneLine(entry.getName()) + "' in '" + Text.oneLine(source)
                            + "' would belong to " + Text.oneLine(user.get(0) + ":" + group.get(0))
                            + " in the image, not to " + owner + ". " + cure());
                }
            }
        } catch (UForgeException e) {
            throw e;
        } catch (IOException | IllegalArgumentException e) {
            throw new UForgeException("'" + Text.oneLine(source) + "' cannot be read as the tar archive that its name"
                    + " says it is (" + Text.oneLine(String.valueOf(e.getMessage())) + "). Make it again.");
        }
    }

    private InputStream decompressed(InputStream file) throws IOException {
        if (source.matches("(?i).*bz2?")) {
            // Ant's reader starts after the two letters that name the format.
            file.skipNBytes(2);
            return new CBZip2InputStream(file, true);
        }
        return source.matches("(?i).*gz") ? new GZIPInputStream(file, Streaming.BUFFER_BYTES) : file;
    }

    /** The name comes first, since tar prefers it to the number. */
    private static List<String> spellings(String name, long id) {
        String number = Long.toString(id);
        return List.of(name.isEmpty() ? number.replaceFirst("^0$", "root") : name, number);
    }

    private String cure() {
        return "The server keeps the owners in an archive that it extracts. Make it with 'tar --owner="
                + owner.replace(":", " --group=") + "', or unpack it in the workspace and give its folder instead.";
    }
}
