package io.jenkins.plugins.uforge.config;

import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ServerUrl;
import java.net.URI;
import java.util.List;

/**
 * Credentials that listed servers name go to those servers alone: a password or a signature that reached another
 * address would work for ever. Ask with the ID of the credentials that were found, since a job may give a parameter.
 */
final class ServerCredentials {
    private ServerCredentials() {}

    static boolean mayLogIn(String id, URI url) {
        List<UForgeServer> owners = ownersOf(id);
        return owners.isEmpty()
                || owners.stream()
                        .map(owner -> ServerUrl.normalForm(URI.create(owner.getUrl())))
                        .anyMatch(ServerUrl.normalForm(url)::equals);
    }

    static void requireMayLogIn(String id, URI url) throws UForgeException {
        if (!mayLogIn(id, url)) {
            throw new UForgeException(Messages.Credentials_ofOtherServer(id, namesOfOwners(id), url));
        }
    }

    /** Even their own server would pass them on, to an image or to a cloud's endpoint of the job's choice. */
    static void requireMayBePassedOn(String id) throws UForgeException {
        if (!ownersOf(id).isEmpty()) {
            throw new UForgeException(Messages.Credentials_notForSecrets(id, namesOfOwners(id)));
        }
    }

    private static List<UForgeServer> ownersOf(String id) {
        return UForgeConfiguration.get().getServers().stream()
                .filter(server -> id.equals(server.getCredentialsId()))
                .toList();
    }

    private static String namesOfOwners(String id) {
        return Names.quoted(ownersOf(id).stream().map(UForgeServer::getName).toList());
    }
}
