package io.jenkins.plugins.uforge.engine.files;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.client.Streaming;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.Serializable;
import java.security.MessageDigest;
import java.util.function.Consumer;

/** Bytes to upload, which are read or put together where the files are. */
public interface Payload extends Serializable {
    long size();

    /** The stream fails, before its last bytes, if a file is no longer what was hashed. */
    InputStream open(LocalWorkspace workspace) throws IOException;

    /** This reads every byte, so it is only for a checksum that is not known already. */
    default String checksum(String algorithm, Workspace workspace) throws IOException, InterruptedException {
        return workspace.call(new Checksum(this, algorithm));
    }

    /** Works out a checksum where the files are. */
    record Checksum(Payload payload, String algorithm) implements Workspace.Task<String> {
        @Override
        public String run(LocalWorkspace workspace, Consumer<Progress> progress)
                throws IOException, InterruptedException {
            MessageDigest digest = Digests.named(algorithm);
            byte[] buffer = new byte[(int) Math.min(Streaming.BUFFER_BYTES, payload.size() + 1)];
            try (InputStream in = payload.open(workspace)) {
                for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
                    if (Thread.interrupted()) {
                        throw new InterruptedException();
                    }
                    digest.update(buffer, 0, length);
                }
            } catch (InterruptedIOException e) {
                throw new InterruptedException();
            }
            return Digests.hex(digest);
        }
    }
}
