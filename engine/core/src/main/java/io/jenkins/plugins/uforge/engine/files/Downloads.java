package io.jenkins.plugins.uforge.engine.files;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.client.Address;
import io.jenkins.plugins.uforge.engine.client.Reply;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.StreamingDownload;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import java.io.IOException;
import java.io.Serializable;
import java.security.MessageDigest;
import java.util.List;
import java.util.function.Consumer;

/** Fetches files from the server into a workspace. */
public record Downloads(UForgeClient client, Workspace workspace, Consumer<Progress> progress) {
    /** What a download wrote. The MD5 is empty unless it was asked for. */
    public record Received(Reply reply, long size, String sha256, String md5) implements Serializable {}

    public Received download(Resource source, String path, String subject, boolean withMd5)
            throws IOException, InterruptedException {
        Received received = new TransferRouter(client, workspace, progress)
                .run(new Download(path, subject, withMd5), client.address(source));
        client.check("GET", source, received.reply());
        return received;
    }

    private record Download(String path, String subject, boolean withMd5) implements TransferRouter.Transfer<Received> {
        @Override
        public Received run(Route route, Address address, Workspace workspace, Consumer<Progress> progress)
                throws IOException, InterruptedException {
            List<MessageDigest> digests =
                    withMd5 ? List.of(Digests.sha256(), Digests.named("MD5")) : List.of(Digests.sha256());
            Meter meter = new Meter(subject, progress, digests);
            Reply reply = StreamingDownload.download(route, address, () -> workspace.write(path), meter);
            return new Received(
                    reply, meter.bytes(), Digests.hex(digests.get(0)), withMd5 ? Digests.hex(digests.get(1)) : "");
        }
    }
}
