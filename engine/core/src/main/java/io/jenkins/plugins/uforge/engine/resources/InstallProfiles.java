package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import java.io.IOException;
import java.util.List;

/** Reads and writes the install profiles of templates. */
public record InstallProfiles(Templates templates) {
    /** The profile with its users and groups, also where the server only links to them. */
    public InstallProfile read(StoredTemplate template) throws IOException, InterruptedException {
        UForgeClient client = templates.client();
        InstallProfile profile = new InstallProfile(client.get(resource(template)));
        for (OsAccount.Kind kind : OsAccount.Kind.values()) {
            if (profile.onlyLinksTo(kind)) {
                Element linked =
                        client.find(resource(template).slash(kind.list())).orElseGet(Element::create);
                profile = profile.withList(kind, linked.all(kind.root + "s/" + kind.root));
            }
        }
        return profile;
    }

    /**
     * Sends a changed profile and reads it back.
     *
     * @param before the profile that was changed
     * @return the check of the result, which the caller has to run
     */
    public InstallProfileCheck write(StoredTemplate template, InstallProfile before, InstallProfile wanted)
            throws IOException, InterruptedException {
        UForgeClient client = templates.client();
        wanted.logins().forEach(user -> client.hide(user.password()));
        try {
            client.put(resource(template), "installProfile", wanted.body());
        } catch (ApiException e) {
            throw withAdvice(e, wanted.logins());
        }
        InstallProfile actual = read(template);
        boolean resent = false;
        for (OsAccount.Kind kind : OsAccount.Kind.values()) {
            for (OsAccount account : wanted.accounts(kind)) {
                List<OsAccount> found = actual.accounts(kind).stream()
                        .filter(it -> it.name().equals(account.name()))
                        .toList();
                boolean taken = (kind == OsAccount.Kind.GROUP || wanted.canSendUsers())
                        && found.size() == 1
                        && account.differenceIn(found.get(0)).isEmpty();
                // Only a new or a changed account has no ID.
                if (!taken && account.id().isEmpty()) {
                    sendAlone(resource(template).slash(kind.list()), kind, account, found);
                    resent = true;
                }
            }
        }
        return new InstallProfileCheck(templates.session(), template, before, wanted, resent ? read(template) : actual);
    }

    public Resource resource(StoredTemplate template) {
        Resource withoutId = templates.resource(template.id()).slash("installProfile");
        return template.installProfileId().isEmpty() ? withoutId : withoutId.slash(template.installProfileId());
    }

    /** For a server that ignores or merges the lists of a PUT. If an old account has no ID, the check says what differs. */
    private void sendAlone(Resource list, OsAccount.Kind kind, OsAccount wanted, List<OsAccount> found)
            throws IOException, InterruptedException {
        if (found.stream().anyMatch(it -> it.id().isEmpty())) {
            return;
        }
        for (OsAccount old : found) {
            templates.client().delete(list.slash(old.id()));
        }
        try {
            templates.client().post(list, kind.root, wanted.element());
        } catch (ApiException e) {
            // A conflict shows that the server has not deleted the old one, which another try may do.
            throw e.status() == 409 ? UnavailableException.notApplied(e.getMessage()) : withAdvice(e, List.of(wanted));
        }
    }

    private static UForgeException withAdvice(ApiException refusal, List<OsAccount> users) {
        String advice = SshKeys.advice(
                users.stream().flatMap(user -> user.sshKeys().stream()).toList());
        return refusal.status() != 400 || advice.isEmpty()
                ? refusal
                : new UForgeException(Text.sentence(refusal.getMessage()) + advice);
    }
}
