package io.jenkins.plugins.uforge.simulator.http;

import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.files.Digester;
import io.jenkins.plugins.uforge.simulator.xml.JsonWriter;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import io.jenkins.plugins.uforge.simulator.xml.XmlWriter;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Map;

/** Chooses how an entity goes on the wire: as XML, as JSON, or not at all. */
public final class ReplyEncoder {
    private static final Map<String, String> CONCRETE_ROOTS = Map.of(
            "LinuxProfile", "linuxProfile",
            "WindowsProfile", "windowsProfile",
            "SoftwareFile", "softwareFile",
            "BootScript", "bootScript",
            "OSPackage", "osPackage");

    private final Settings settings;
    private final Rewording rewording;

    public ReplyEncoder(Settings settings, Rewording rewording) {
        this.rewording = rewording;
        this.settings = settings;
    }

    public Reply encode(ApiRequest request, Reply reply) {
        if (reply.entity().isEmpty()) {
            return reply;
        }
        if (request.method().equals("DELETE") && reply.status() == 200 && !settings.has(Quirk.DELETE_ANSWERS_200)) {
            return Reply.empty(204);
        }
        Xml root = root(reply.entity().orElseThrow());
        String accept = request.header("Accept").orElse("");
        boolean json = accept.contains("application/json") && !accept.contains("application/xml");
        Xml worded = root(rewording.apply(reply.entity().orElseThrow()));
        String text = json ? JsonWriter.write(worded) : XmlWriter.write(worded);
        // No charset parameter: the vendor's SDK parses a reply only if the type is exactly this.
        Reply encoded =
                reply.with(root, Payload.of(text)).with("Content-Type", json ? "application/json" : "application/xml");
        String modified = reply.headers().get("Last-Modified");
        return modified == null ? encoded : conditional(request, encoded, text, modified);
    }

    private Xml root(Xml entity) {
        String concrete = CONCRETE_ROOTS.get(entity.type());
        return concrete != null && settings.has(Quirk.CONCRETE_ROOTS) ? entity.renamed(concrete) : entity;
    }

    private static Reply conditional(ApiRequest request, Reply reply, String text, String modified) {
        String tag = "\"" + Digester.sha256(text).substring(0, 32) + "\"";
        boolean unchanged = request.header("If-None-Match")
                .map(tags -> tags.contains(tag))
                .or(() -> request.header("If-Modified-Since").map(since -> isNotAfter(modified, since)))
                .orElse(false);
        return (unchanged ? Reply.empty(304).with("Last-Modified", modified) : reply).with("ETag", tag);
    }

    private static boolean isNotAfter(String modified, String since) {
        try {
            return !parse(modified).isAfter(parse(since));
        } catch (DateTimeParseException e) {
            // HTTP says to ignore a condition whose date is invalid.
            return false;
        }
    }

    private static Instant parse(String date) {
        return DateTimeFormatter.RFC_1123_DATE_TIME.parse(date, Instant::from);
    }
}
