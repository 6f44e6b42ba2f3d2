package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.resources.InstallProfile;
import io.jenkins.plugins.uforge.engine.resources.InstallProfileCheck;
import io.jenkins.plugins.uforge.engine.resources.InstallProfiles;
import io.jenkins.plugins.uforge.engine.resources.OsAccount;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;

/**
 * Brings a template's install profile to what the job says, so that the image asks nothing at first boot. What the job
 * does not say stays as a clone has it.
 */
public record InstallProfileWriter(Templates templates, StoredTemplate template, boolean windows) {
    /** The job only adds to the profile of a clone. */
    void write(InstallSettings settings, Passwords passwords, RecipePlanner.Decision decision)
            throws IOException, InterruptedException {
        InstallProfiles profiles = new InstallProfiles(templates);
        InstallProfile current = profiles.read(template);
        InstallProfile base = decision.recipe().clones() ? current : InstallProfile.NONE;
        boolean zoneGiven = !settings.timezone().isEmpty();
        InstallProfile wanted =
                current.unattended(base.timezone().filter(zone -> !zoneGiven).orElse(settings.zoneToSend()));
        wanted = windows ? wanted.forWindows(passwords.root()) : forLinux(wanted, base, settings, passwords);
        for (String group : decision.newGroups()) {
            wanted = wanted.with(OsAccount.Kind.GROUP, OsAccount.newGroup(group));
        }
        // An earlier try may have deleted a user of the clone and not yet added it again, so the source is asked.
        InstallProfile source = decision.recipe().clones() && !settings.users().isEmpty()
                ? profiles.read(templates.get(decision.recipe().sourceId()))
                : InstallProfile.NONE;
        for (OsUser user : settings.users()) {
            wanted = wanted.with(OsAccount.Kind.USER, user.accountOn(source, passwords.of(user)));
        }
        if (windows && wanted.runsSysprep() && !wanted.root().isPasswordSet()) {
            templates
                    .session()
                    .reporter()
                    .warn(
                            "Windows may ask for the Administrator password at first boot. Set one with rootPasswordCredentialsId.");
        }
        profiles.write(template, current, wanted).run(zoneGiven);
    }

    /**
     * Sets root's or the Administrator's password, and leaves all else as it is.
     *
     * @param given empty for a random one, which nobody learns
     */
    public void setRootPassword(String given) throws IOException, InterruptedException {
        InstallProfiles profiles = new InstallProfiles(templates);
        InstallProfile current = profiles.read(template);
        String password = given.isEmpty() ? Passwords.random() : given;
        InstallProfile wanted = windows
                ? current.forWindows(password)
                : current.withRoot(root(password, current.root())
                        .withPasswordLogin(current.root().hasPasswordLogin()));
        InstallProfileCheck check = profiles.write(template, current, wanted);
        check.run(false);
        check.checkRootPassword();
    }

    private static InstallProfile forLinux(
            InstallProfile current, InstallProfile base, InstallSettings settings, Passwords passwords) {
        return current.forLinux(
                        settings.keyboard().isEmpty() ? base.keyboard().orElse("us") : settings.keyboard(),
                        settings.firewall().isEmpty()
                                ? current.hasFirewall()
                                : Boolean.parseBoolean(settings.firewall()),
                        settings.selinux())
                .withKernelParameters(base, settings.kernelParameters())
                .withRoot(root(passwords.root(), base.root()).withSshKeys(settings.sshKeys()));
    }

    /** @param password empty to keep the base's, or else to turn password login off */
    private static OsAccount root(String password, OsAccount base) {
        return password.isEmpty() && base.isPasswordSet()
                ? base
                : OsAccount.newRoot()
                        .withPassword(password.isEmpty() ? Passwords.random() : password)
                        .withPasswordLogin(!password.isEmpty())
                        .withSshKeys(base.sshKeys());
    }
}
