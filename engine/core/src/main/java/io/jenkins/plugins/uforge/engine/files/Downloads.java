package io.jenkins.plugins.uforge.engine.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.client.Address;
import io.jenkins.plugins.uforge.engine.client.Reply;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.StreamingDownload;
import io.jenkins.plugins.uforge.engine.client.StreamingDownload.Limit;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Fetches files from the server into a workspace. */
public record Downloads(UForgeClient client, Workspace workspace, Consumer<Progress> progress) {
    private static final Pattern PAGE =
            Pattern.compile("(?i)(?:\\u00EF\\u00BB\\u00BF)?\\s*<(?:!doctype|!--|\\?xml|html|head|body|h1)");
    private static final int PAGE_MARK_BYTES = 256;

    /** What a download wrote. The MD5 is empty unless it was asked for. */
    public record Received(Reply reply, long size, String sha256, String md5) implements Serializable {}

    /** @param address where to fetch the source, with our credentials or with a key of its own */
    public Received download(Resource source, Address address, String path, String label, boolean withMd5, Limit limit)
            throws IOException, InterruptedException {
        TransferRouter router = new TransferRouter(client, workspace, progress);
        boolean anywhere = client.connection().redirectsAnywhere() || !router.runsHere();
        Received received = router.run(new Download(path, label, withMd5, limit, anywhere), address);
        client.check("GET", source, received.reply());
        return received;
    }

    private record Download(String path, String label, boolean withMd5, Limit limit, boolean anywhere)
            implements TransferRouter.Transfer<Received> {
        @Override
        public String method() {
            return "GET";
        }

        @Override
        public Reply replyIn(Received result) {
            return result.reply();
        }

        @Override
        public Received run(Route route, Address address, Workspace workspace, Consumer<Progress> progress)
                throws IOException, InterruptedException {
            MessageDigest sha256 = Digests.sha256();
            MessageDigest md5 = Digests.named("MD5");
            AtomicLong size = new AtomicLong();
            Reply reply = StreamingDownload.download(route, address, anywhere, limit, (body, length) -> {
                byte[] head = body.readNBytes(PAGE_MARK_BYTES);
                if (PAGE.matcher(new String(head, ISO_8859_1)).lookingAt()) {
                    throw new UnavailableException(
                            UnavailableException.Kind.FOREIGN, address + " sent a web page in place of the file.");
                }
                try (OutputStream file = new DigestOutputStream(workspace.write(path), sha256)) {
                    OutputStream out = new ProgressStream(
                            withMd5 ? new DigestOutputStream(file, md5) : file, length, label, progress);
                    out.write(head);
                    size.set(head.length + Copy.stream(body, out, length));
                }
            });
            return new Received(reply, size.get(), Digests.hex(sha256), withMd5 ? Digests.hex(md5) : "");
        }
    }
}
