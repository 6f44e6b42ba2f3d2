package io.jenkins.plugins.uforge.engine.files;

import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.client.Address;
import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.Reply;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.client.UnavailableException.Kind;
import java.io.IOException;
import java.io.Serializable;
import java.util.function.Consumer;

/**
 * Decides where a transfer runs. A signed URL never expires, so the bytes pass through this process, unless the
 * connection trusts remote workspaces with one and that takes no password.
 */
record TransferRouter(UForgeClient client, Workspace workspace, Consumer<Progress> progress) {
    <T extends Serializable> T run(Transfer<T> transfer, Address address) throws IOException, InterruptedException {
        String place = runsHere() ? "this process" : "an agent";
        return client.trace()
                .around(
                        transfer.method(),
                        address,
                        () -> "(a file, streamed by " + place + ")",
                        () -> route(transfer, address),
                        transfer::replyIn);
    }

    /** Whether the request is made by this process, and so from its place in the network. */
    boolean runsHere() {
        return !workspace.isRemote() || !client.connection().delegatesTransfers();
    }

    private <T extends Serializable> T route(Transfer<T> transfer, Address address)
            throws IOException, InterruptedException {
        Connection connection = client.connection();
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

    interface Transfer<T extends Serializable> extends Serializable {
        default String method() {
            return "POST";
        }

        Reply replyIn(T result);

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
}
