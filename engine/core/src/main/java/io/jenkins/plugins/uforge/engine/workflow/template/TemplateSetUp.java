package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.profile.InstallProfile;
import io.jenkins.plugins.uforge.engine.resources.profile.InstallProfiles;
import io.jenkins.plugins.uforge.engine.resources.profile.OsAccount;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * How a step's template is to be made and set up, and what to expect of it if it is a clone.
 *
 * @param newGroups the groups that its users need, and that it does not start with
 * @param sourceParts a digest of each list of the template that is cloned
 * @param foreignBase whether the source is a base that we did not make, which people may change at any time
 */
record TemplateSetUp(
        TemplateSpec.ResolvedSystem system,
        TemplateRecipe recipe,
        List<String> newGroups,
        Map<String, String> sourceParts,
        boolean foreignBase)
        implements Serializable {
    /** Fails unless the clone has all that its source had. */
    void requireCopiedBy(Templates templates, StoredTemplate clone) throws IOException, InterruptedException {
        Map<String, String> copied =
                TemplateParts.read(templates, clone, system.windows()).digests();
        copied.entrySet().removeAll(sourceParts.entrySet());
        String different = String.join(" and ", copied.keySet());
        if (different.isEmpty() && foreignBase) {
            TemplateParts now = TemplateParts.read(templates, templates.get(recipe.sourceId()), system.windows());
            different = now.digestAsBase().equals(recipe.marker().get(Marker.BASE)) ? "" : "settings or files";
        }
        if (!different.isEmpty()) {
            throw new UForgeException(
                    "The server's clone of the template " + recipe.sourceLabel() + ", differs from it in its "
                            + different + ". If that template was being changed, run the build again.");
        }
    }

    /** Brings the template's install profile to what the job says. The job only adds to the profile of a clone. */
    void writeInstallProfile(
            Templates templates, StoredTemplate template, InstallSettings settings, Passwords passwords)
            throws IOException, InterruptedException {
        InstallProfiles profiles = new InstallProfiles(templates);
        InstallProfile current = profiles.read(template);
        InstallProfile base = recipe.clones() ? current : InstallProfile.NONE;
        InstallProfile wanted = settings.applyTo(current, base, system.windows(), passwords.root());
        for (String group : newGroups) {
            wanted = wanted.with(OsAccount.Kind.GROUP, OsAccount.newGroup(group));
        }
        // An earlier try may have deleted a user of the clone and not yet added it again, so the source is asked.
        InstallProfile source = recipe.clones() && !settings.users().isEmpty()
                ? profiles.read(templates.get(recipe.sourceId()))
                : InstallProfile.NONE;
        for (OsUser user : settings.users()) {
            wanted = wanted.with(OsAccount.Kind.USER, user.accountOn(source, passwords.of(user)));
        }
        if (system.windows() && wanted.runsSysprep() && !wanted.root().isPasswordSet()) {
            templates
                    .session()
                    .reporter()
                    .warn("Windows may ask for the Administrator password at first boot."
                            + " Set one with rootPasswordCredentialsId.");
        }
        profiles.write(template, current, wanted, !settings.timezone().isEmpty());
    }
}
