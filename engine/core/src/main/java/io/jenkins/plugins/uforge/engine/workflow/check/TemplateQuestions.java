package io.jenkins.plugins.uforge.engine.workflow.check;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Dates;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.workflow.check.Scratch.Key;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** The open questions about templates. They leave the first scratch template damaged, so no image comes from it. */
final class TemplateQuestions {
    /** Longer than a database's usual 255 characters. */
    static final String DESCRIPTION =
            "Made to check this server, and safe to delete. ".repeat(6).strip();

    private static final DateTimeFormatter VENDOR_DATE =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private TemplateQuestions() {}

    static Finding replies(Session session, Scratch scratch) throws IOException, InterruptedException {
        Element template = scratch.template(session);
        String description = template.text("description");
        return Finding.ok((description.contains(DESCRIPTION)
                        ? "Long descriptions are kept"
                        : "Descriptions are cut after " + description.length() + " characters")
                + "; URIs are " + (template.uri().contains("://") ? "absolute" : "relative"));
    }

    static Finding dates(Session session, Scratch scratch) throws IOException, InterruptedException {
        Instant before = Instant.parse(scratch.get(Key.UPDATE_TO));
        Instant wanted = before.minus(Duration.ofDays(7));
        Resource move = new Templates(session)
                .osProfile(scratch.template(session))
                .slash("updates")
                .with("at", VENDOR_DATE.format(wanted));
        if (Probe.isRefused(() -> session.client().put(move))) {
            return Finding.ok("Refuses yyyy-MM-dd HH:mm:ss, so the steps use another form");
        }
        Instant kept = Dates.parse(scratch.template(session).text("lastPkgUpdate"))
                .filter(date -> Duration.between(wanted, date).abs().toDays() < 2)
                .orElseThrow(Probe::ignored);
        return Finding.ok("Takes yyyy-MM-dd HH:mm:ss"
                + (kept.equals(wanted)
                        ? ", in UTC"
                        : ", but moves it by "
                                + Text.duration(Duration.between(wanted, kept).abs())));
    }

    /** Takes out the package that the check added. */
    static Finding packageChanges(Session session, Scratch scratch) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        Element template = scratch.template(session);
        Predicate<Element> added = listed -> listed.name().equals(scratch.get(Key.PACKAGE));
        for (Element listed :
                templates.packages(template).stream().filter(added).toList()) {
            session.client()
                    .put(
                            templates.osProfile(template).slash("pkgs"),
                            "packages",
                            Element.create()
                                    .with("deletedPkgUris", Element.create().with("uri", listed.uri())));
        }
        List<Element> left = templates.packages(template);
        if (left.stream().anyMatch(added)) {
            throw Probe.ignored();
        }
        return Finding.ok(
                left.isEmpty()
                        ? "Replaces the whole list, so the steps send all of it"
                        : "Changes only the packages that are named");
    }

    static Finding timeZones(Session session, Scratch scratch) throws IOException, InterruptedException {
        UForgeClient client = session.client();
        Resource profile = new Templates(session).installProfile(scratch.template(session));
        Element before = client.get(profile);
        if (!before.has("timezone")) {
            return Finding.warning("Does not show a template's time zone, so a step that sets one cannot confirm it");
        }
        if (Probe.isRefused(() -> client.put(profile, "installProfile", before.with("timezone", "UTC")))) {
            return Finding.ok(
                    "Refuses zones that the vendor does not list, such as UTC, so the steps send a listed one");
        }
        if (!client.get(profile).text("timezone").equalsIgnoreCase("UTC")) {
            throw Probe.ignored();
        }
        return Finding.ok("Also takes zones that the vendor does not list, such as UTC");
    }

    static Finding sshKeys(Session session, Scratch scratch) throws IOException, InterruptedException {
        UForgeClient client = session.client();
        Resource resource = new Templates(session).installProfile(scratch.template(session));
        // The new RSA key tells a dropped key from an ignored request.
        List<String> keys = List.of(SampleKeys.rsa("second " + scratch.id()), SampleKeys.ed25519(scratch.id()));
        Element list = Element.create()
                .with(
                        "sshKey",
                        keys.stream()
                                .map(key -> Element.create()
                                        .with("name", key.split(" ")[0])
                                        .with("publicKey", key))
                                .toList());
        Element profile = client.get(resource);
        if (Probe.isRefused(() -> client.put(
                resource,
                "installProfile",
                profile.with("rootUser", profile.child("rootUser").with("sshKeys", list))))) {
            return Finding.ok("Refuses ssh-ed25519 keys: use ssh-rsa");
        }
        List<Element> kept = client.get(resource).all("rootUser/sshKeys/sshKey");
        Predicate<String> isKept =
                key -> kept.stream().anyMatch(stored -> stored.text("publicKey").contains(key.split(" ")[1]));
        if (!isKept.test(keys.get(0))) {
            throw Probe.ignored();
        }
        return Finding.ok(
                isKept.test(keys.get(1))
                        ? "Keeps ssh-rsa and ssh-ed25519 keys"
                        : "Drops ssh-ed25519 keys, which the steps notice: use ssh-rsa");
    }
}
