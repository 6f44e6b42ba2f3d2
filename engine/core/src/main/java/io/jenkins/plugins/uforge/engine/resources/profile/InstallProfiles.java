package io.jenkins.plugins.uforge.engine.resources.profile;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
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
     * Sends a changed profile, and fails unless the server then has it.
     *
     * @param before the profile that was changed
     * @param zoneGiven whether the job named the time zone, so that the server has to show it
     */
    public void write(StoredTemplate template, InstallProfile before, InstallProfile wanted, boolean zoneGiven)
            throws IOException, InterruptedException {
        send(template, before, wanted).run(zoneGiven);
    }

    /**
     * Sets root's or the Administrator's password, and leaves all else as it is.
     *
     * @param password on Linux, empty for a random one that nobody learns
     */
    public void setRootPassword(StoredTemplate template, boolean windows, String password)
            throws IOException, InterruptedException {
        InstallProfile before = read(template);
        OsAccount root = before.root();
        InstallProfile wanted = windows
                ? before.forWindows(password)
                : before.withRoot(OsAccount.newRoot(password, root).withPasswordLogin(root.hasPasswordLogin()));
        InstallProfileCheck check = send(template, before, wanted);
        check.run(false);
        check.checkRootPassword();
    }

    private InstallProfileCheck send(StoredTemplate template, InstallProfile before, InstallProfile wanted)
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

    /**
     * Replaces one user or group by calls of its own, for a server that ignores or merges the lists of a PUT. An account
     * without an ID cannot be deleted, so it is left for the final comparison to report.
     */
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
