package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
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
                resent |= resendIfNotTaken(resource(template).slash(kind.list()), kind, account, actual);
            }
        }
        return new InstallProfileCheck(templates.session(), template, before, wanted, resent ? read(template) : actual);
    }

    public Resource resource(StoredTemplate template) {
        Resource withoutId = templates.resource(template.id()).slash("installProfile");
        return template.installProfileId().isEmpty() ? withoutId : withoutId.slash(template.installProfileId());
    }

    /** A new or changed account has requests of its own too, for a server that ignores or merges the lists of a PUT. */
    private boolean resendIfNotTaken(Resource list, OsAccount.Kind kind, OsAccount wanted, InstallProfile actual)
            throws IOException, InterruptedException {
        List<OsAccount> found = actual.accounts(kind).stream()
                .filter(it -> it.name().equals(wanted.name()))
                .toList();
        boolean taken = found.size() == 1 && wanted.differenceIn(found.get(0)).isEmpty();
        // One without an ID cannot be deleted. The check then says what differs.
        if (taken
                || !wanted.id().isEmpty()
                || found.stream().anyMatch(it -> it.id().isEmpty())) {
            return false;
        }
        for (OsAccount old : found) {
            templates.client().delete(list.slash(old.id()));
        }
        try {
            templates.client().post(list, kind.root, wanted.element());
        } catch (ApiException e) {
            throw withAdvice(e, List.of(wanted));
        }
        return true;
    }

    private static UForgeException withAdvice(ApiException refusal, List<OsAccount> users) {
        String advice = SshKeys.advice(
                users.stream().flatMap(user -> user.sshKeys().stream()).toList());
        return refusal.status() != 400 || advice.isEmpty()
                ? refusal
                : new UForgeException(Text.sentence(refusal.getMessage()) + advice);
    }
}
