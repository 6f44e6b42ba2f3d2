package io.jenkins.plugins.uforge.engine.files;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.client.Address;
import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.Reply;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.Streaming;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.client.UnavailableException.Kind;
import java.io.IOException;
import java.io.Serializable;
import java.security.MessageDigest;
import java.util.List;
import java.util.function.Consumer;

/**
 * Moves files between a workspace and the server. A remote workspace is handed one signed URL and streams by itself;
 * where that would take a password, or is not wanted, the bytes pass through this process.
 */
public record Transfers(UForgeClient client, Workspace workspace, Consumer<Progress> progress) {
    /** What a download wrote. The MD5 is empty unless it was asked for. */
    public record Received(Reply reply, long size, String sha256, String md5) implements Serializable {}

    public void upload(LocalFile file, Resource target) throws IOException, InterruptedException {
        client.check("POST", target, run(new Upload(file), target));
    }

    public Received download(Resource source, String path, String subject, boolean withMd5)
            throws IOException, InterruptedException {
        Received received = run(new Download(path, subject, withMd5), source);
        client.check("GET", source, received.reply());
        return received;
    }

    private <T extends Serializable> T run(Transfer<T> transfer, Resource resource)
            throws IOException, InterruptedException {
        Connection connection = client.connection();
        Address address = client.address(resource);
        if (!workspace.isRemote()) {
            return workspace.call(new AtWorkspace<>(transfer, connection.route(), address), progress);
        }
        if (!connection.delegatesTransfers()) {
            return transfer.run(connection.route(), address, workspace, progress);
        }
        try {
            return workspace.call(new AtWorkspace<>(transfer, connection.routeWithoutPassword(), address), progress);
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

    private interface Transfer<T extends Serializable> extends Serializable {
        T run(Route route, Address address, Workspace workspace, Consumer<Progress> progress)
                throws IOException, InterruptedException;
    }

    private record AtWorkspace<T extends Serializable>(Transfer<T> transfer, Route route, Address address)
            implements Workspace.Task<T> {
        @Override
        public T run(LocalWorkspace workspace, Consumer<Progress> progress) throws IOException, InterruptedException {
            return transfer.run(route, address, workspace, progress);
        }
    }

    private record Upload(LocalFile file) implements Transfer<Reply> {
        @Override
        public Reply run(Route route, Address address, Workspace workspace, Consumer<Progress> progress)
                throws IOException, InterruptedException {
            Meter meter = new Meter("Uploading " + file.path(), progress, List.of());
            return Streaming.upload(
                    route, address, file.size(), () -> new UnchangedStream(workspace.read(file.source()), file), meter);
        }
    }

    private record Download(String path, String subject, boolean withMd5) implements Transfer<Received> {
        @Override
        public Received run(Route route, Address address, Workspace workspace, Consumer<Progress> progress)
                throws IOException, InterruptedException {
            List<MessageDigest> digests =
                    withMd5 ? List.of(Digests.sha256(), Digests.named("MD5")) : List.of(Digests.sha256());
            Meter meter = new Meter(subject, progress, digests);
            Reply reply = Streaming.download(route, address, () -> workspace.write(path), meter);
            return new Received(
                    reply, meter.bytes(), Digests.hex(digests.get(0)), withMd5 ? Digests.hex(digests.get(1)) : "");
        }
    }
}
