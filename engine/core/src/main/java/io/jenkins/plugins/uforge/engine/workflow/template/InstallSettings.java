package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.InstallProfile;
import io.jenkins.plugins.uforge.engine.resources.KernelParameters;
import io.jenkins.plugins.uforge.engine.resources.OsAccount;
import io.jenkins.plugins.uforge.engine.resources.SshKeys;
import io.jenkins.plugins.uforge.engine.resources.SystemGroups;
import io.jenkins.plugins.uforge.engine.resources.TimeZones;
import java.io.IOException;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * How the job wants the system in the image set up. An empty value is one that the job did not give.
 *
 * @param firewall "true", "false" or empty
 */
record InstallSettings(
        String keyboard,
        String timezone,
        List<String> sshKeys,
        List<OsUser> users,
        String firewall,
        String selinux,
        List<String> kernelParameters)
        implements Serializable {
    static InstallSettings from(Parameters parameters) throws UForgeException {
        return new InstallSettings(
                pick(parameters, "keyboard", "keyboard", InstallProfile.KEYBOARDS),
                pick(parameters, "timezone", "time zone", ZoneId.getAvailableZoneIds()),
                SshKeys.from(parameters),
                OsUser.allFrom(parameters),
                parameters.flag("firewall").map(String::valueOf).orElse(""),
                parameters.choice("selinux", "enforcing", "permissive", "disabled"),
                KernelParameters.from(parameters));
    }

    void checkForWindows() throws UForgeException {
        Set<String> linuxOnly = new TreeSet<>();
        Map.of(
                        "keyboard",
                        keyboard.isEmpty(),
                        "sshKeys",
                        sshKeys.isEmpty(),
                        "users",
                        users.isEmpty(),
                        "firewall",
                        firewall.isEmpty(),
                        "selinux",
                        selinux.isEmpty(),
                        "kernelParameters",
                        kernelParameters.isEmpty())
                .forEach((name, absent) -> {
                    if (!absent) {
                        linuxOnly.add(name);
                    }
                });
        if (!linuxOnly.isEmpty()) {
            throw new UForgeException("A Windows template takes no " + Names.quoted(linuxOnly)
                    + ", since UForge sets those on Linux only. Remove them.");
        }
    }

    /** Refuses missing or useless credentials before anything is created, and warns of what the server may not take. */
    void check(Session session, boolean windows) throws IOException, InterruptedException {
        Passwords.of(session, users, windows);
        Stream.concat(
                        Stream.of(TimeZones.doubt(zoneToSend(), session.time().instant())),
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

    String zoneToSend() {
        return timezone.isEmpty() || TimeZones.isUtc(timezone) ? TimeZones.LISTED_UTC : timezone;
    }

    private static String pick(Parameters parameters, String name, String kind, Collection<String> choices)
            throws UForgeException {
        String text = parameters.text(name);
        return text.isEmpty()
                ? ""
                : parameters.checked(name, "", given -> Names.pick(kind, text, choices, Function.identity()));
    }
}
