package io.jenkins.plugins.uforge.engine.files;

import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.client.Address;
import io.jenkins.plugins.uforge.engine.client.Reply;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.Streaming;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;

/** Sends files from a workspace to the server. */
public record Transfers(UForgeClient client, Workspace workspace, Consumer<Progress> progress) {
    public void upload(LocalFile file, Resource target) throws IOException, InterruptedException {
        client.check(
                "POST",
                target,
                new TransferRouter(client, workspace, progress).run(new Upload(file), client.address(target)));
    }

    private record Upload(LocalFile file) implements TransferRouter.Transfer<Reply> {
        @Override
        public Reply run(Route route, Address address, Workspace workspace, Consumer<Progress> progress)
                throws IOException, InterruptedException {
            Meter meter = new Meter("Uploading " + file.path(), progress, List.of());
            return Streaming.upload(
                    route, address, file.size(), () -> new UnchangedStream(workspace.read(file.source()), file), meter);
        }
    }
}
