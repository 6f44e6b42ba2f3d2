package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.profile.OsAccount;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The passwords that a job names. They are looked up when needed and never saved. An empty one was not given. */
public final class Passwords {

    private final String root;
    private final Map<String, String> byUser = new TreeMap<>();

    private Passwords(String root) {
        this.root = root;
    }

    static Passwords of(Session session, List<OsUser> users, boolean windows) throws IOException, InterruptedException {
        Passwords passwords =
                new Passwords(session.credential().map(Credential::secret).orElse(""));
        if (windows && OsAccount.isCryptHash(passwords.root)) {
            throw new UForgeException(OsAccount.NO_HASH_ON_WINDOWS);
        }
        for (OsUser user : users) {
            if (!user.passwordCredentialsId().isEmpty()) {
                String secret = session.credential(user.passwordCredentialsId()).secret();
                if (secret.isEmpty()) {
                    throw new UForgeException("The password of the user '" + user.name()
                            + "' is empty. Correct the credentials '" + user.passwordCredentialsId() + "'.");
                }
                passwords.byUser.put(user.name(), secret);
            }
        }
        return passwords;
    }

    /** What a marker holds in place of the root password that the job names; empty if it names none. */
    public static String digestOfRoot(Session session, boolean windows) throws IOException, InterruptedException {
        return of(session, List.of(), windows).digest(session.client());
    }

    String root() {
        return root;
    }

    String of(OsUser user) {
        return byUser.getOrDefault(user.name(), "");
    }

    /**
     * A digest for the marker, which changes whenever one of the template's passwords does.
     *
     * @param inherited the digest of the template that was cloned; empty for none
     */
    String digestAfter(String inherited, UForgeClient client) {
        String own = digest(client);
        // Setting the same passwords again changes nothing, so it must not change the digest either.
        if (inherited.endsWith(own)) {
            return inherited;
        }
        return inherited.isEmpty() ? own : Digests.ofParts(List.of(inherited)).substring(0, 8) + own;
    }

    /** Markers and fingerprints hold this digest, so it must not change. */
    private String digest(UForgeClient client) {
        String all = root
                + byUser.entrySet().stream()
                        .map(entry -> "\0" + entry.getKey() + "\0" + entry.getValue())
                        .collect(Collectors.joining());
        // An image in which the text of a crypt hash is the password itself must not pass for one that has the hash.
        boolean hashes = OsAccount.isCryptHash(root) || byUser.values().stream().anyMatch(OsAccount::isCryptHash);
        return all.isEmpty() ? "" : client.keyedDigest(all + (hashes ? "\0\0as hashes" : ""));
    }
}
