package io.jenkins.plugins.uforge.engine.resources.profile;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Compares the install profile that was sent with the one that the server holds now, by what they mean for the image. */
record InstallProfileCheck(
        Session session, StoredTemplate template, InstallProfile before, InstallProfile sent, InstallProfile actual) {
    /** If one of these is false, the image stops at first boot to ask. */
    private static final List<String> ANSWERS = List.of(
            "firewallAuto",
            "internetSettingsAuto",
            "keyboardAuto",
            "partitionAuto",
            "skipLicenses",
            "timezoneAuto",
            "rootUser/passwordAuto");

    /** @param zoneGiven whether the job named the time zone. If not, a server that does not show it only draws a warning */
    void run(boolean zoneGiven) throws UForgeException {
        Element wanted = sent.element();
        Element found = actual.element();
        for (String answer : ANSWERS) {
            if (wanted.flag(answer) && (found.denies(answer) || before.element().has(answer) && !found.has(answer))) {
                throw differs(answer, "true", "false, which would make the image ask at first boot");
            }
        }
        checkZone(wanted.text("timezone"), found, zoneGiven);
        for (String flag : List.of("firewallEnabled", "runSysprep")) {
            if (wanted.has(flag) && wanted.flag(flag) != found.flag(flag)) {
                throw differs(flag, wanted.text(flag), found.text(flag));
            }
        }
        checkWord("keyboard", "us");
        checkWord("seLinuxMode", "disabled");
        if (wanted.has("kernelParameters")) {
            checkKernelParameters(wanted.text("kernelParameters"), found.text("kernelParameters"));
        }
        checkAccount(sent.root(), actual.root());
        for (OsAccount.Kind kind : OsAccount.Kind.values()) {
            for (OsAccount account : sent.accounts(kind)) {
                checkAccount(
                        account,
                        actual.account(kind, account.name())
                                .orElseThrow(() -> failure(
                                        "The server dropped the " + kind.item + " '" + account.name() + "'", "")));
            }
        }
    }

    /** Checks root's password even if login with it is off, since it still serves at the console. */
    void checkRootPassword() throws UForgeException {
        if (sent.root().hasOtherPasswordThan(actual.root())) {
            throw failure(
                    "The server did not take the password of '" + sent.root().name() + "'", "");
        }
    }

    private void checkZone(String wanted, Element found, boolean given) throws UForgeException {
        String zone = found.text("timezone");
        if (wanted.isEmpty()) {
            return;
        }
        if (zone.isEmpty() && !given) {
            warn("timezone", wanted, zone);
        } else if (Stream.of(zone, zone + "/" + found.text("timezoneCity"))
                .noneMatch(it -> it.equalsIgnoreCase(wanted)
                        || TimeZones.agree(wanted, it, session.time().instant()))) {
            throw differs("timezone", wanted, zone);
        }
    }

    private void checkWord(String field, String whenAbsent) throws UForgeException {
        String wanted = sent.element().text(field);
        String found = actual.element().text(field);
        if (!wanted.isEmpty() && !wanted.equalsIgnoreCase(found.isEmpty() ? whenAbsent : found)) {
            throw differs(field, wanted, found);
        }
    }

    /** A server may add parameters of its own, but it must not lose ours. */
    private void checkKernelParameters(String wanted, String found) throws UForgeException {
        List<String> extra = new ArrayList<>(InstallProfile.words(found));
        if (!extra.containsAll(InstallProfile.words(wanted))) {
            throw differs("kernelParameters", wanted, found);
        }
        extra.removeAll(InstallProfile.words(wanted + ",rhgb,quiet"));
        if (!extra.isEmpty()) {
            warn("kernelParameters", wanted, found);
        }
    }

    private void checkAccount(OsAccount wanted, OsAccount found) throws UForgeException {
        List<String> dropped = SshKeys.missing(wanted.sshKeys(), found.sshKeys());
        String who = "'" + wanted.name() + "'";
        if (!dropped.isEmpty()) {
            throw failure(
                    "The server dropped the SSH key " + SshKeys.label(dropped.get(0)) + " of " + who,
                    SshKeys.advice(dropped));
        }
        Optional<String> field = wanted.differenceIn(found);
        if (field.isPresent()) {
            throw failure("The server did not take the " + field.get() + " of " + who, "");
        }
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

    /** @param advice empty unless the cause is known, in which case another try would end the same way */
    private UForgeException failure(String what, String advice) {
        String message =
                what + " in the install profile of template " + template.label() + ", so the image would be wrong.";
        return advice.isEmpty()
                ? UnavailableException.notApplied(
                        message + " Run the build again, and if it recurs, run uforgeCheckServer.")
                : new UForgeException(message + advice);
    }
}
