package io.jenkins.plugins.uforge.engine.files;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Address;
import io.jenkins.plugins.uforge.engine.client.Reply;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.Streaming;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.function.Consumer;

/** Sends files from a workspace to the server. */
public record Transfers(UForgeClient client, Workspace workspace, Consumer<Progress> progress) {
    public void upload(LocalFile file, Resource target) throws IOException, InterruptedException {
        run(new Upload(file, file.path(), false), target);
    }

    /** @return the archive's SHA-256, which is taken on the way to save a pass over its files */
    public String upload(TreeArchive archive, Resource target) throws IOException, InterruptedException {
        return run(new Upload(archive, Text.count(archive.files().size(), "file"), true), target);
    }

    private String run(Upload upload, Resource target) throws IOException, InterruptedException {
        Sent sent = new TransferRouter(client, workspace, progress).run(upload, client.address(target));
        client.check("POST", target, sent.reply());
        return sent.sha256();
    }

    private record Sent(Reply reply, String sha256) implements Serializable {}

    private record Upload(Payload payload, String label, boolean hashed) implements TransferRouter.Transfer<Sent> {
        @Override
        public Sent run(Route route, Address address, Workspace workspace, Consumer<Progress> progress)
                throws IOException, InterruptedException {
            long size = payload.size();
            MessageDigest sha256 = Digests.sha256();
            Reply reply = Streaming.upload(route, address, size, request -> {
                sha256.reset();
                OutputStream counted = new ProgressStream(request, size, "Uploading " + label, progress);
                workspace.copy(payload, hashed ? new DigestOutputStream(counted, sha256) : counted);
            });
            return new Sent(reply, hashed ? Digests.hex(sha256) : "");
        }

        @Override
        public Reply replyIn(Sent result) {
            return result.reply();
        }
    }
}
