package io.jenkins.plugins.uforge.engine.workflow.template;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.profile.InstallProfile;
import io.jenkins.plugins.uforge.engine.resources.profile.KernelParameters;
import io.jenkins.plugins.uforge.engine.resources.profile.OsAccount;
import io.jenkins.plugins.uforge.engine.resources.profile.SshKeys;
import io.jenkins.plugins.uforge.engine.resources.profile.SystemGroups;
import io.jenkins.plugins.uforge.engine.resources.profile.TimeZones;
import java.io.IOException;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * How the job wants the system in the image set up. An empty value is one that the job did not give.
 *
 * @param firewall null if not given
 */
record InstallSettings(
        String keyboard,
        String timezone,
        List<String> sshKeys,
        List<OsUser> users,
        @CheckForNull Boolean firewall,
        String selinux,
        List<String> kernelParameters)
        implements Serializable {
    static InstallSettings from(Parameters parameters) throws UForgeException {
        return new InstallSettings(
                pick(parameters, "keyboard", "keyboard", InstallProfile.KEYBOARDS),
                pick(parameters, "timezone", "time zone", ZoneId.getAvailableZoneIds()),
                SshKeys.from(parameters),
                OsUser.allFrom(parameters),
                parameters.flag("firewall").orElse(null),
                parameters.choice("selinux", "enforcing", "permissive", "disabled"),
                KernelParameters.from(parameters));
    }

    void checkForWindows() throws UForgeException {
        Map<String, Boolean> absent = new TreeMap<>(Map.of(
                "keyboard", keyboard.isEmpty(),
                "sshKeys", sshKeys.isEmpty(),
                "users", users.isEmpty(),
                "firewall", firewall == null,
                "selinux", selinux.isEmpty(),
                "kernelParameters", kernelParameters.isEmpty()));
        List<String> linuxOnly =
                absent.keySet().stream().filter(name -> !absent.get(name)).toList();
        if (!linuxOnly.isEmpty()) {
            throw new UForgeException("A Windows template takes no " + Names.quoted(linuxOnly)
                    + ", since UForge sets those on Linux only. Remove them.");
        }
    }

    /** Refuses missing or useless credentials before anything is created, and warns of what the server may not take. */
    void check(Session session, boolean windows) throws IOException, InterruptedException {
        Passwords.of(session, users, windows);
        Stream.concat(
                        Stream.of(TimeZones.doubt(timezone, session.time().instant())),
                        kernelParameters.stream().map(KernelParameters::doubt))
                .filter(doubt -> !doubt.isEmpty())
                .forEach(session.reporter()::warn);
    }

    /** The groups that the users need, beyond their own and those of the system and the base. */
    List<String> groupsToCreate(String system, InstallProfile base) throws UForgeException {
        return SystemGroups.toCreate(
                system,
                users.stream()
                        .flatMap(user -> user.groups().stream())
                        .filter(group ->
                                users.stream().noneMatch(user -> user.name().equals(group)))
                        .filter(group -> Stream.of(OsAccount.Kind.values())
                                .allMatch(kind -> base.account(kind, group).isEmpty()))
                        .toList());
    }

    boolean changesAnything(Session session) throws IOException, InterruptedException {
        return !equals(from(new Parameters(Map.of()))) || session.credential().isPresent();
    }

    /**
     * That profile with these settings but for the users, so that the image asks nothing at first boot.
     *
     * @param base the profile that a clone starts with. What the job does not say stays as it is there
     * @param rootPassword empty to keep the base's, or else to turn password login off
     */
    InstallProfile applyTo(InstallProfile profile, InstallProfile base, boolean windows, String rootPassword) {
        InstallProfile unattended = profile.unattended(base, timezone);
        if (windows) {
            return unattended.forWindows(rootPassword);
        }
        OsAccount root = rootPassword.isEmpty() && base.root().isPasswordSet()
                ? base.root()
                : OsAccount.newRoot(rootPassword, base.root());
        return unattended
                .forLinux(base, keyboard, firewall, selinux)
                .withKernelParameters(base, kernelParameters)
                .withRoot(root.withSshKeys(sshKeys));
    }

    private static String pick(Parameters parameters, String name, String kind, Collection<String> choices)
            throws UForgeException {
        String text = parameters.text(name);
        return text.isEmpty()
                ? ""
                : parameters.checked(name, "", given -> Names.pick(kind, text, choices, Function.identity()));
    }
}
