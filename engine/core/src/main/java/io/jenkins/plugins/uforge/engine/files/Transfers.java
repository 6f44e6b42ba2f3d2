package io.jenkins.plugins.uforge.engine.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Address;
import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.Reply;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.Streaming;
import io.jenkins.plugins.uforge.engine.client.StreamingDownload;
import io.jenkins.plugins.uforge.engine.client.StreamingDownload.Limit;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.client.UnavailableException.Kind;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Moves files between a workspace and the server. A signed URL never expires, so the bytes pass through this process,
 * unless the connection trusts remote workspaces with one and that takes no password.
 */
public record Transfers(UForgeClient client, Workspace workspace, Consumer<Progress> progress) {
    /** What was sent or received. A checksum is empty unless it was asked for. */
    public record Moved(Reply reply, long size, String sha256, String md5) implements Serializable {}

    public void upload(LocalFile file, Resource target) throws IOException, InterruptedException {
        run("POST", target, client.address(target), new Upload(file, file.path(), false));
    }

    /** @return the archive's SHA-256, which is taken on the way to save a pass over its files */
    public String upload(TreeArchive archive, Resource target) throws IOException, InterruptedException {
        Upload upload = new Upload(archive, Text.count(archive.files().size(), "file"), true);
        return run("POST", target, client.address(target), upload).sha256();
    }

    /** @param address where to fetch the source, with our credentials or with a key of its own */
    public Moved download(Resource source, Address address, String path, String label, boolean withMd5, Limit limit)
            throws IOException, InterruptedException {
        boolean anywhere = client.connection().redirectsAnywhere() || !runsHere();
        return run("GET", source, address, new Download(path, label, withMd5, limit, anywhere));
    }

    private Moved run(String method, Resource resource, Address address, Transfer transfer)
            throws IOException, InterruptedException {
        String body = "(a file, streamed by " + (runsHere() ? "this process" : "an agent") + ")";
        Moved moved = client.trace().around(method, address, () -> body, () -> route(transfer, address), Moved::reply);
        client.check(method, resource, moved.reply());
        return moved;
    }

    /** Whether the request is made by this process, and so from its place in the network. */
    private boolean runsHere() {
        return !workspace.isRemote() || !client.connection().delegatesTransfers();
    }

    private Moved route(Transfer transfer, Address address) throws IOException, InterruptedException {
        Connection connection = client.connection();
        if (!workspace.isRemote()) {
            return workspace.call(new AtWorkspace(transfer, connection.route(), address), progress);
        }
        if (!connection.delegatesTransfers()) {
            return transfer.run(connection.route(), address, workspace, progress);
        }
        try {
            return workspace.call(new AtWorkspace(transfer, connection.routeWithoutPassword(), address), progress);
        } catch (UnavailableException e) {
            if (e.kind() != Kind.UNREACHABLE) {
                throw e;
            }
            // If this fails too, the server is down, and the agent is not to blame.
            client.get(client.user());
            throw new UnavailableException(
                    Kind.COSTLY,
                    "The agent cannot reach UForge, though the controller can. " + e.getMessage()
                            + " Set transferVia to 'controller' in the server's settings.");
        }
    }

    private interface Transfer extends Serializable {
        Moved run(Route route, Address address, Workspace workspace, Consumer<Progress> progress)
                throws IOException, InterruptedException;
    }

    private record AtWorkspace(Transfer transfer, Route route, Address address) implements Workspace.Task<Moved> {
        @Override
        public Moved run(LocalWorkspace workspace, Consumer<Progress> progress)
                throws IOException, InterruptedException {
            return transfer.run(route, address, workspace, progress);
        }
    }

    private record Upload(Payload payload, String label, boolean hashed) implements Transfer {
        @Override
        public Moved run(Route route, Address address, Workspace workspace, Consumer<Progress> progress)
                throws IOException, InterruptedException {
            long size = payload.size();
            MessageDigest sha256 = Digests.sha256();
            Reply reply = Streaming.upload(route, address, size, request -> {
                sha256.reset();
                OutputStream counted = new ProgressStream(request, size, "Uploading " + label, progress);
                workspace.copy(payload, hashed ? new DigestOutputStream(counted, sha256) : counted);
            });
            return new Moved(reply, size, hashed ? Digests.hex(sha256) : "", "");
        }
    }

    private record Download(String path, String label, boolean withMd5, Limit limit, boolean anywhere)
            implements Transfer {
        private static final Pattern PAGE =
                Pattern.compile("(?i)(?:\\u00EF\\u00BB\\u00BF)?\\s*<(?:!doctype|!--|\\?xml|html|head|body|h1)");
        private static final int PAGE_MARK_BYTES = 256;

        @Override
        public Moved run(Route route, Address address, Workspace workspace, Consumer<Progress> progress)
                throws IOException, InterruptedException {
            MessageDigest sha256 = Digests.sha256();
            MessageDigest md5 = Digests.named("MD5");
            AtomicLong size = new AtomicLong();
            Reply reply = StreamingDownload.download(route, address, anywhere, limit, (body, length) -> {
                byte[] head = body.readNBytes(PAGE_MARK_BYTES);
                if (PAGE.matcher(new String(head, ISO_8859_1)).lookingAt()) {
                    throw new UnavailableException(Kind.FOREIGN, address + " sent a web page in place of the file.");
                }
                try (OutputStream file = new DigestOutputStream(workspace.write(path), sha256)) {
                    OutputStream out = new ProgressStream(
                            withMd5 ? new DigestOutputStream(file, md5) : file, length, label, progress);
                    out.write(head);
                    size.set(head.length + Copy.stream(body, out, length));
                }
            });
            return new Moved(reply, size.get(), Digests.hex(sha256), withMd5 ? Digests.hex(md5) : "");
        }
    }
}
