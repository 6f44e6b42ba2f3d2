package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TemplateHistory;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.profile.InstallProfile;
import io.jenkins.plugins.uforge.engine.resources.profile.InstallProfiles;
import io.jenkins.plugins.uforge.engine.resources.profile.OsAccount;
import io.jenkins.plugins.uforge.engine.resources.profile.SshKeys;
import io.jenkins.plugins.uforge.engine.templatefile.pack.Stack;
import io.jenkins.plugins.uforge.engine.workflow.template.Passwords;
import io.jenkins.plugins.uforge.engine.workflow.template.TemplateParts;
import io.jenkins.plugins.uforge.engine.workflow.template.TemplatePlacement;
import io.jenkins.plugins.uforge.engine.workflow.template.TemplateRecipe;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The templates that come from a file, by an import or as a clone of one. Each write can be repeated, and is confirmed. */
record ImportedTemplate(Session session, Plan plan) {
    /** Tells whether a template came from this same file, with its sources and its root password. */
    Predicate<StoredTemplate> sameFile() throws IOException, InterruptedException {
        String password = Passwords.digestOfRoot(session, plan.windows());
        return it -> it.marker().get(Marker.CONTENT).equals(plan.content().stack())
                && it.marker().get(Marker.ROOT).equals(password);
    }

    /** Empty unless a template came from this same file, and neither a step nor a person has changed it since. */
    Optional<TemplateRecipe> cloneOfLast(TemplateHistory history) throws IOException, InterruptedException {
        StoredTemplate source = history.templates().stream()
                .filter(sameFile()
                        .and(it -> it.marker().has(Marker.PARTS) && it.marker().isReady()))
                .findFirst()
                .orElse(null);
        if (source == null) {
            return Optional.empty();
        }
        session.holds().take(Activity.Kind.TEMPLATE, source.id());

        String parts = source.marker().get(Marker.PARTS);
        Marker marker = source.marker()
                .forClone()
                .withText(source.marker().text())
                .with(Marker.PARTS, parts)
                .with(Marker.UPDATES, plan.updatePolicy());
        return partsOf(source).equals(parts)
                        && bundles().attachedTo(source.id()).isPresent()
                ? Optional.of(TemplateRecipe.cloning(
                        session, source, source.organisationUri(), marker, plan.windows(), source.packageDate()))
                : Optional.empty();
    }

    /** Makes a clone whole; empty if its source was changed meanwhile, or the server did not copy all of it. */
    Optional<StoredTemplate> complete(TemplatePlacement placement, TemplateRecipe recipe)
            throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        StoredTemplate clone = placement.claim(session, recipe);
        recipe.applyDate(templates, clone);
        return partsOf(plan.dated() ? templates.get(placement.id()) : clone)
                        .equals(recipe.marker().get(Marker.PARTS))
                ? Optional.of(templates.mark(
                        clone, placement.sign(session, recipe.marker()).readyAs(placement.id())))
                : Optional.empty();
    }

    /** After an import, checks the bundles and the SSH keys, sets the root password, and marks the template as whole. */
    StoredTemplate seal(TemplatePlacement placement) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        String id = placement.id();
        StoredTemplate template = templates.get(id);
        Marker marker = template.requireMarker();
        bundles()
                .seal(bundles()
                        .attachedTo(id)
                        .orElseThrow(() -> new UForgeException("The imported template " + template.label()
                                + " does not hold the file's bundles as they were sent. Run the build again.")));
        if (marker.isReady() && marker.has(Marker.PARTS)) {
            return template;
        }
        requireSshKeys(templates, template);
        // The archive is packed in the workspace, so the password must not travel in it.
        String password = session.credential().map(Credential::secret).orElse("");
        // No source says what a server makes of a blank password. Linux can do without one that anybody knows.
        if (!password.isEmpty() || plan.blankRootPassword() && !plan.windows()) {
            new InstallProfiles(templates).setRootPassword(template, plan.windows(), password);
        }
        marker = marker.with(Marker.ROOT, Passwords.digestOfRoot(session, plan.windows()))
                .with(Marker.PARTS, partsOf(template));
        return templates.mark(template, placement.sign(session, marker).readyAs(id));
    }

    /** A server may drop a key of a type that it does not know, and the image could then lock its users out. */
    private void requireSshKeys(Templates templates, StoredTemplate template) throws IOException, InterruptedException {
        if (plan.sshKeys().isEmpty()) {
            return;
        }
        InstallProfile profile = new InstallProfiles(templates).read(template);
        for (Stack.SshKey key : plan.sshKeys()) {
            List<OsAccount> owners = key.user().equals("root")
                    ? List.of(profile.root())
                    : Names.matching(key.user(), profile.accounts(OsAccount.Kind.USER), OsAccount::name);
            List<String> kept =
                    owners.stream().flatMap(user -> user.sshKeys().stream()).toList();
            List<String> dropped = SshKeys.missing(List.of(key.text()), kept);
            if (!dropped.isEmpty()) {
                throw new UForgeException("The server dropped the SSH key " + SshKeys.label(key.text()) + " of '"
                        + key.user() + "' (line " + key.line() + ") from the template " + template.label()
                        + ", so the image would be wrong." + SshKeys.advice(dropped));
            }
        }
    }

    private String partsOf(StoredTemplate template) throws IOException, InterruptedException {
        return TemplateParts.read(new Templates(session), template, plan.windows())
                .digestAsImported(plan.dated());
    }

    private Bundles bundles() {
        return new Bundles(session, plan.content().bundles());
    }
}
