package io.jenkins.plugins.uforge.engine.templatefile.pack;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Address;
import io.jenkins.plugins.uforge.engine.client.Reply;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.StreamingDownload;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.files.Copy;
import io.jenkins.plugins.uforge.engine.files.Links;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.files.Modes;
import io.jenkins.plugins.uforge.engine.files.Selection;
import io.jenkins.plugins.uforge.engine.files.TreeArchive;
import io.jenkins.plugins.uforge.engine.files.TreeEntry;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Where an archive's entry comes from: a path in the workspace, or an HTTP URL that is fetched from there.
 *
 * @param location never quoted if it is a URL, which may hold a token
 * @param links empty unless it stands for an archive of these links, which exists nowhere as a file
 */
record Source(String location, int line, List<TreeEntry> links) {
    private static final int PLAIN = 0644;
    private static final int EXECUTABLE = 0755;
    /** The start of a URL that lacks its scheme. A folder such as {@code conf.d} or {@code app-1.2} does not match. */
    private static final Pattern HOST_FIRST =
            Pattern.compile("(?:\\w[\\w.-]*(?:\\.[a-z]{2,}|:\\d+)|\\d+(?:\\.\\d+){3})/");

    Source(String location, int line) {
        this(location, line, List.of());
    }

    /** A source as a user typed it, if it exists. Like hammr's, a path starts at the working directory. */
    static Source of(String typed, int line, LocalWorkspace workspace, String templateFile) throws IOException {
        Source source = new Source(typed, line);
        if (source.isUrl()) {
            source.uri();
            return source;
        }
        String path = typed.replace('\\', '/');
        Links.requireContent(workspace, path);
        if (!Files.exists(workspace.resolve(path))) {
            if (path.matches("/.*|[A-Za-z]:/.*")) {
                throw new UForgeException("There is no file '" + typed + "' on the machine that holds the workspace."
                        + " Correct the path, or put the file there in an earlier step.");
            }
            String beside = templateFile.replaceAll("[^/\\\\]*$", "") + path;
            boolean isBeside = Files.exists(workspace.resolve(beside));
            if (!isBeside && HOST_FIRST.matcher(path).lookingAt()) {
                throw new UForgeException("There is no file '" + path.replaceAll("\\?.*", "") + "' in "
                        + workspace.root() + ". If it is a URL, start it with https://.");
            }
            throw new UForgeException("There is no file '" + typed + "'. Sources are relative to " + workspace.root()
                    + ", not to the template file"
                    + (isBeside ? ": write '" + beside + "'." : "."));
        }
        return new Source(path, line);
    }

    boolean isUrl() {
        return location.matches("(?i)[a-z][a-z0-9+.-]+://.*|(file|jar):.*");
    }

    boolean isInWorkspace() {
        return !isUrl() && links.isEmpty();
    }

    /** The size of a source that is not a URL. */
    long size(LocalWorkspace workspace) throws IOException {
        return links.isEmpty()
                ? Files.size(workspace.resolve(location))
                : linkArchive().size();
    }

    boolean isFolder(LocalWorkspace workspace) throws IOException {
        return isInWorkspace() && Files.isDirectory(workspace.resolve(location));
    }

    /** Empty after a trailing slash. */
    String baseName() {
        String path = isUrl() ? location.replaceAll("[?#].*", "") : location;
        return path.substring(path.lastIndexOf('/') + 1);
    }

    Source child(String name) {
        return new Source(location + (location.endsWith("/") ? "" : "/") + name, line);
    }

    int mode(LocalWorkspace workspace) throws IOException {
        int mode = !isInWorkspace() ? Selection.NO_MODE : Modes.of(workspace.resolve(location));
        if (Modes.isPrivateFile(mode)) {
            return mode;
        }
        return mode != Selection.NO_MODE && (mode & 0100) != 0 ? EXECUTABLE : PLAIN;
    }

    /** Copies the content, and returns its SHA-256. */
    String copy(LocalWorkspace workspace, Route route, OutputStream out) throws IOException, InterruptedException {
        MessageDigest digest = Digests.sha256();
        if (isUrl()) {
            download(route, new DigestOutputStream(out, digest));
        } else if (!links.isEmpty()) {
            linkArchive().writeTo(workspace, new DigestOutputStream(out, digest));
        } else if (Files.isRegularFile(workspace.resolve(location))) {
            try (InputStream in = workspace.read(location)) {
                Copy.stream(in, new DigestOutputStream(out, digest), Files.size(workspace.resolve(location)));
            }
        } else {
            throw new UForgeException("'" + location + "' is not a regular file. Remove it from the sources.");
        }
        return Digests.hex(digest);
    }

    private TreeArchive linkArchive() {
        return new TreeArchive(List.of(), links, "root:root");
    }

    private void download(Route route, OutputStream out) throws IOException, InterruptedException {
        Address address = new Address(uri(), "");
        String failed = "Cannot download '" + baseName() + "' from " + address + ": ";
        String cure = " Check the URL, or download the file in an earlier step and give its path.";
        Reply reply;
        try {
            reply = StreamingDownload.download(
                    route,
                    address,
                    true,
                    StreamingDownload.Limit.NONE,
                    (body, length) -> Copy.stream(body, out, length));
        } catch (UnavailableException e) {
            String advice = e.kind() == UnavailableException.Kind.UNREACHABLE ? "" : Address.tlsAdvice(address.uri());
            throw new UnavailableException(e.kind(), failed + Text.sentence(e.getMessage()) + advice);
        } catch (UForgeException e) {
            throw new UForgeException(failed + e.getMessage() + cure);
        }
        if (reply.status() != 200) {
            String message = failed + "HTTP " + reply.status() + "."
                    + (reply.status() == 400 ? Address.tlsAdvice(address.uri()) : "");
            throw reply.passingFailure(message)
                    .map(UForgeException.class::cast)
                    .orElseGet(() -> new UForgeException(message + cure));
        }
    }

    /** How messages name it. */
    String name() {
        return isUrl() ? baseName() : location;
    }

    private URI uri() throws UForgeException {
        UForgeException refusal =
                new UForgeException("A source URL must be a valid http or https one, without a user name."
                        + " Download the file in an earlier step and give its path.");
        try {
            URI uri = new URI(location.replace(" ", "%20"));
            if (!location.matches("(?i)https?://.*")
                    || uri.getHost() == null
                    || uri.getUserInfo() != null
                    || uri.getPort() > 0xFFFF) {
                throw refusal;
            }
            return uri;
        } catch (URISyntaxException e) {
            throw refusal;
        }
    }
}
