package io.jenkins.plugins.uforge.config;

import com.cloudbees.plugins.credentials.common.StandardCredentials;
import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Util;
import hudson.model.Item;
import hudson.model.Run;
import hudson.util.FormValidation;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.credentials.CredentialsUse;
import io.jenkins.plugins.uforge.credentials.Secrets;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.ServerUrl;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * Where a step works, and as whom. It is stored with builds, so it holds no secret. The URL is fixed when the step
 * starts: the step's IDs would mean other things on any other server.
 */
@Restricted(NoExternalUse.class)
public final class Endpoint implements Serializable {
    private static final long serialVersionUID = 1L;

    /** For the row of a step that failed before it had a server. */
    public static final Endpoint NONE = new Endpoint("", "", "");

    private final String server;
    private final String url;
    private final String credentialsId;

    private Endpoint(String server, String url, String credentialsId) {
        this.server = server;
        this.url = url;
        this.credentialsId = credentialsId;
    }

    /** The endpoint that a step names with {@code server} or {@code url}, if it names one. */
    public static Optional<Endpoint> named(String server, String url) throws UForgeException {
        if (!server.isEmpty() && !url.isEmpty()) {
            throw new UForgeException(Messages.Endpoint_serverAndUrl());
        }
        if (!url.isEmpty()) {
            return Optional.of(new Endpoint("", Connection.parseUrl(url).toString(), "").allowed());
        }
        return server.isEmpty()
                ? Optional.empty()
                : Optional.of(of(Names.pick("UForge server", server, configured(), UForgeServer::getName)));
    }

    /** The only configured server. */
    public static Endpoint byDefault() throws UForgeException {
        List<UForgeServer> servers = configured();
        if (servers.size() > 1) {
            throw new UForgeException(Messages.Endpoint_several(
                    Names.quoted(servers.stream().map(UForgeServer::getName).toList())));
        }
        return of(servers.get(0));
    }

    public static FormValidation checkUrl(String url) {
        try {
            return Connection.plainHttpWarning(Connection.parseUrl(url))
                    .map(FormValidation::warning)
                    .orElseGet(FormValidation::ok);
        } catch (UForgeException e) {
            return FormValidation.error(e.getMessage());
        }
    }

    /** @param override empty to keep this endpoint's credentials */
    public Endpoint as(String override) throws UForgeException {
        if (override.isEmpty() && credentialsId.isEmpty()) {
            throw new UForgeException(
                    server.isEmpty()
                            ? Messages.Endpoint_urlNeedsCredentials()
                            : Messages.Endpoint_noDefaultCredentials(server));
        }
        return override.isEmpty() ? this : new Endpoint(server, url, override);
    }

    public String url() {
        return url;
    }

    /** The same text for every spelling of the server's URL. */
    public String serverKey() {
        return keyOf(url);
    }

    public boolean isSameServer(Endpoint other) {
        return url.equals(other.url) || serverKey().equals(other.serverKey());
    }

    /**
     * The endpoint at which a build reaches what another job recorded here. Only a listed server will do, or that job
     * could have this build's credentials sent to any URL.
     */
    public Optional<Endpoint> listedFor(Run<?, ?> run) {
        return listing()
                .map(Endpoint::of)
                .map(listed -> CredentialsUse.LOGIN.isVisible(credentialsId, run, listed.url)
                                && ServerCredentials.mayLogIn(credentialsId, URI.create(listed.url))
                        ? new Endpoint(listed.server, listed.url, credentialsId)
                        : listed);
    }

    public UForgeClient connect(Run<?, ?> run) throws UForgeException {
        return connect(CredentialsUse.LOGIN.find(credentialsId, run, url));
    }

    /** For a form, whose permission the caller has checked. */
    public UForgeClient connect(@CheckForNull Item item) throws UForgeException {
        return connect(CredentialsUse.LOGIN.find(credentialsId, item, url));
    }

    /** A secret that a build has the server put into an image or a cloud account. */
    public Credential secret(String id, Run<?, ?> run) throws IOException {
        StandardCredentials found = CredentialsUse.SECRET.find(id, run, url);
        ServerCredentials.requireMayBePassedOn(found.getId());
        return Secrets.credential(found);
    }

    /** Refuses for a form what {@link #secret} would refuse for a build. */
    public static void checkSecret(String id, @CheckForNull Item item, String url) throws UForgeException {
        ServerCredentials.requireMayBePassedOn(
                CredentialsUse.SECRET.find(id, item, url).getId());
    }

    /** A bare URL takes the CA certificate and the transfer route of the listed server that it spells. */
    private UForgeClient connect(StandardCredentials credentials) throws UForgeException {
        Optional<UForgeServer> listed = allowed().listing();
        return new UForgeClient(
                listed.orElseGet(() -> new UForgeServer(server, url)).connect(url, credentials, listed.isPresent()));
    }

    private Endpoint allowed() throws UForgeException {
        if (UForgeConfiguration.get().isOnlyListedServers() && listing().isEmpty()) {
            throw new UForgeException(Messages.Endpoint_notListed(url));
        }
        return this;
    }

    /** Of several entries for one URL, the named one counts, and else one that gives agents no signed URL. */
    private Optional<UForgeServer> listing() {
        return UForgeConfiguration.get().getServers().stream()
                .filter(candidate -> keyOf(candidate.getUrl()).equals(serverKey()))
                .max(Comparator.comparing(
                                (UForgeServer candidate) -> candidate.getName().equals(server))
                        .thenComparing(UForgeServer::relaysTransfers));
    }

    private static String keyOf(String url) {
        return url.isEmpty() ? "" : ServerUrl.normalForm(URI.create(url));
    }

    private static List<UForgeServer> configured() throws UForgeException {
        List<UForgeServer> servers = UForgeConfiguration.get().getServers();
        if (servers.isEmpty()) {
            throw new UForgeException(Messages.Endpoint_none());
        }
        return servers;
    }

    private static Endpoint of(UForgeServer server) {
        return new Endpoint(server.getName(), server.getUrl(), Util.fixNull(server.getCredentialsId()));
    }
}
