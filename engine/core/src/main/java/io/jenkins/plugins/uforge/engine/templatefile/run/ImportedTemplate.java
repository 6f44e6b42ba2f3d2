package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.InstallProfiles;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.templatefile.pack.Stack;
import io.jenkins.plugins.uforge.engine.workflow.template.InstallProfileWriter;
import io.jenkins.plugins.uforge.engine.workflow.template.SshKeys;
import io.jenkins.plugins.uforge.engine.workflow.template.TemplateParts;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;

/** The work that follows an import. Each part can be repeated, and confirms its effect. */
record ImportedTemplate(Session session, Plan plan, String id) {
    /** What a marker holds in place of the root password that the job names; empty if it names none. */
    static String passwordDigest(Session session) throws IOException, InterruptedException {
        String password = password(session);
        return password.isEmpty() ? "" : session.client().keyedDigest(password);
    }

    /** Checks the bundles and the SSH keys, sets the root password, and marks the template as whole.
     *
     * @param signed adds who made it
     */
    Element seal(UnaryOperator<Marker> signed) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        Element template = templates.get(id);
        Marker marker = Templates.markerOf(template);
        Bundles bundles = Bundles.of(session, plan);
        bundles.seal(bundles.attachedTo(id)
                .orElseThrow(() -> new UForgeException("The imported template " + Templates.label(template)
                        + " does not hold the file's bundles as they were sent. Run the build again.")));
        if (marker.isReady() && marker.has(Marker.PARTS)) {
            return template;
        }
        requireSshKeys(templates, template);
        // The archive is packed in the workspace, so the password must not travel in it.
        String password = password(session);
        boolean windows = Catalogue.isWindows(new Catalogue(session.client()).systemOf(template));
        // No source says what a server makes of a blank password. Linux can do without one that anybody knows.
        if (!password.isEmpty() || plan.blankRootPassword() && !windows) {
            InstallProfileWriter.setRootPassword(templates, template, windows, password);
        }
        String parts = TemplateParts.digestOf(templates, template, windows, plan.dated());
        return templates.mark(
                template,
                signed.apply(marker)
                        .with(Marker.ROOT, passwordDigest(session))
                        .with(Marker.PARTS, parts)
                        .readyAs(id));
    }

    /** A server may drop a key of a type that it does not know, and the image could then lock its users out. */
    private void requireSshKeys(Templates templates, Element template) throws IOException, InterruptedException {
        if (plan.sshKeys().isEmpty()) {
            return;
        }
        Element profile = InstallProfiles.read(templates, template);
        for (Stack.SshKey key : plan.sshKeys()) {
            List<Element> owners = key.user().equals("root")
                    ? profile.all("rootUser")
                    : Names.matching(key.user(), InstallProfiles.Accounts.USERS.of(profile), Element::name);
            List<String> kept =
                    owners.stream().flatMap(user -> SshKeys.of(user).stream()).toList();
            List<String> dropped = SshKeys.missing(List.of(key.text()), kept);
            if (!dropped.isEmpty()) {
                throw new UForgeException("The server dropped the SSH key " + SshKeys.label(key.text()) + " of '"
                        + key.user() + "' (line " + key.line() + ") from the template " + Templates.label(template)
                        + ", so the image would be wrong." + SshKeys.advice(dropped));
            }
        }
    }

    private static String password(Session session) throws IOException, InterruptedException {
        return session.credential().map(Credential::secret).orElse("");
    }
}
