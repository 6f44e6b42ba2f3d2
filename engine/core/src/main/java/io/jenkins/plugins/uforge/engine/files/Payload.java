package io.jenkins.plugins.uforge.engine.files;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.Progress;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.security.MessageDigest;
import java.util.function.Consumer;

/** Bytes to upload, which are read or put together where the files are. */
public interface Payload extends Serializable {
    long size();

    /** Fails, before it writes the last bytes, if a file is no longer what was hashed. It leaves the stream open. */
    void writeTo(LocalWorkspace workspace, OutputStream out) throws IOException, InterruptedException;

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
            payload.writeTo(workspace, Digests.sink(digest));
            return Digests.hex(digest);
        }
    }
}
