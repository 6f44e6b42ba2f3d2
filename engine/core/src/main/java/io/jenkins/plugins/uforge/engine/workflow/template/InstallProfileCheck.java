package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.InstallProfiles.Accounts;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.TimeZones;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Compares the install profile that was sent with the one that the server holds now, by what they mean for the image. */
record InstallProfileCheck(Session session, Element template, Element before, Element sent, Element actual) {
    /** If one of these is false, the image stops at first boot to ask. */
    private static final List<String> ANSWERS = List.of(
            "firewallAuto",
            "internetSettingsAuto",
            "keyboardAuto",
            "partitionAuto",
            "skipLicenses",
            "timezoneAuto",
            "rootUser/passwordAuto");

    static Optional<Element> named(List<Element> items, String name) {
        return items.stream()
                .filter(item -> item.name().strip().equals(name.strip()))
                .findFirst();
    }

    static List<String> words(String list) {
        return Stream.of(list.split("[,\\s]+")).filter(word -> !word.isEmpty()).toList();
    }

    static boolean isSameUser(Element sent, Element actual) {
        return difference(sent, actual).isEmpty();
    }

    /** @param zoneGiven whether the job named the time zone, so that a server which does not tell it leaves a doubt */
    void run(boolean zoneGiven) throws UForgeException {
        for (String answer : ANSWERS) {
            if (sent.flag(answer) && (actual.denies(answer) || before.has(answer) && !actual.has(answer))) {
                throw differs(answer, "true", "false, which would make the image ask at first boot");
            }
        }
        checkZone(zoneGiven);
        for (String flag : List.of("firewallEnabled", "runSysprep")) {
            if (sent.has(flag) && sent.flag(flag) != actual.flag(flag)) {
                throw differs(flag, sent.text(flag), actual.text(flag));
            }
        }
        checkWord("keyboard", "us");
        checkWord("seLinuxMode", "disabled");
        checkKernelParameters();
        if (sent.has("rootUser")) {
            checkUser(sent.child("rootUser"), actual.child("rootUser"));
        }
        for (Accounts kind : Accounts.values()) {
            checkAccounts(kind);
        }
    }

    /** For a password that the job gave. It still serves at the console where SSH login with it is off. */
    void checkRootPassword() throws UForgeException {
        if (hasOtherPassword(sent.child("rootUser"), actual.child("rootUser"))) {
            throw failure("The server did not take the password of '" + sent.text("rootUser/name") + "'", "");
        }
    }

    private void checkZone(boolean given) throws UForgeException {
        String wanted = sent.text("timezone");
        String zone = actual.text("timezone").strip();
        if (wanted.isBlank()) {
            return;
        }
        if (zone.isEmpty() && !given) {
            warn("timezone", wanted, zone);
        } else if (Stream.of(zone, zone + "/" + actual.text("timezoneCity").strip())
                .noneMatch(it -> it.equalsIgnoreCase(wanted.strip())
                        || TimeZones.agree(wanted, it, session.time().instant()))) {
            throw differs("timezone", wanted, zone);
        }
    }

    private void checkWord(String field, String whenAbsent) throws UForgeException {
        String value =
                actual.text(field).isBlank() ? whenAbsent : actual.text(field).strip();
        if (!sent.text(field).isBlank()
                && !value.equalsIgnoreCase(sent.text(field).strip())) {
            throw differs(field, sent.text(field), actual.text(field));
        }
    }

    /** A server may add parameters of its own, but it must not lose ours. */
    private void checkKernelParameters() throws UForgeException {
        String field = "kernelParameters";
        if (!sent.has(field)) {
            return;
        }
        List<String> wanted = words(sent.text(field));
        List<String> extra = new ArrayList<>(words(actual.text(field)));
        boolean whole = extra.containsAll(wanted);
        extra.removeAll(wanted);
        extra.removeAll(List.of("rhgb", "quiet"));
        if (!whole) {
            throw differs(field, sent.text(field), actual.text(field));
        }
        if (!extra.isEmpty()) {
            warn(field, sent.text(field), actual.text(field));
        }
    }

    private void checkAccounts(Accounts kind) throws UForgeException {
        for (Element wanted : kind.of(sent)) {
            Element found = named(kind.of(actual), wanted.name())
                    .orElseThrow(
                            () -> failure("The server dropped the " + kind.item() + " '" + wanted.name() + "'", ""));
            checkUser(wanted, found);
        }
    }

    private void checkUser(Element wanted, Element found) throws UForgeException {
        List<String> dropped = SshKeys.missing(SshKeys.of(wanted), SshKeys.of(found));
        String who = "'" + wanted.name() + "'";
        if (!dropped.isEmpty()) {
            throw failure(
                    "The server dropped the SSH key " + SshKeys.label(dropped.get(0)) + " of " + who,
                    SshKeys.advice(dropped));
        }
        Optional<String> field = difference(wanted, found);
        if (field.isPresent()) {
            throw failure("The server did not take the " + field.get() + " of " + who, "");
        }
    }

    /** The first thing that differs between two users, in words. Fields that were not sent do not count. */
    private static Optional<String> difference(Element wanted, Element found) {
        if (!SshKeys.missing(SshKeys.of(wanted), SshKeys.of(found)).isEmpty()
                || wanted.has("sshKeys")
                        && !SshKeys.missing(SshKeys.of(found), SshKeys.of(wanted))
                                .isEmpty()) {
            return Optional.of("SSH keys");
        }
        if (wanted.has("disablePasswordLogin")
                && wanted.flag("disablePasswordLogin") != found.flag("disablePasswordLogin")) {
            return Optional.of("password login (disablePasswordLogin " + wanted.text("disablePasswordLogin") + ")");
        }
        if (!wanted.flag("disablePasswordLogin") && hasOtherPassword(wanted, found)) {
            return Optional.of("password");
        }
        if (wanted.has("sudo") && wanted.number("sudo", 0) != found.number("sudo", 0)) {
            return Optional.of("sudo level " + wanted.text("sudo"));
        }
        String shell = found.text("shell").isBlank()
                ? "/bin/bash"
                : found.text("shell").strip();
        if (!wanted.text("shell").isBlank() && !wanted.text("shell").strip().equals(shell)) {
            return Optional.of("shell " + wanted.text("shell"));
        }
        return wanted.has("secondaryGroups") && !groups(wanted).equals(groups(found))
                ? Optional.of("groups [" + wanted.text("secondaryGroups") + "]")
                : Optional.empty();
    }

    private static boolean hasOtherPassword(Element wanted, Element found) {
        return isReadable(wanted)
                && isReadable(found)
                && !wanted.text("password")
                        .strip()
                        .equals(found.text("password").strip());
    }

    private static Set<String> groups(Element user) {
        Set<String> groups = new HashSet<>(words(user.text("secondaryGroups")));
        groups.remove(user.name().strip());
        return groups;
    }

    /** A server may hash, mask or leave out a password, and then it cannot be compared. */
    private static boolean isReadable(Element user) {
        return !user.flag("encrypted")
                && !user.text("password").strip().matches("[*xX\u2022]*|\\$\\w+\\$.+|\\p{XDigit}{32,}");
    }

    private void warn(String field, String wanted, String value) {
        session.reporter()
                .warn("The server gives " + field + " as '" + session.client().quote(value) + "', where '" + wanted
                        + "' was sent.");
    }

    private UForgeException differs(String field, String wanted, String value) {
        return failure(
                "The server gives " + field + " as '" + session.client().quote(value) + "' instead of '" + wanted + "'",
                "");
    }

    private UForgeException failure(String what, String advice) {
        return UnavailableException.notApplied(what + " in the install profile of template " + Templates.label(template)
                + ", so the image would be wrong."
                + (advice.isEmpty() ? " Run the build again, and if it recurs, run uforgeCheckServer." : advice));
    }
}
