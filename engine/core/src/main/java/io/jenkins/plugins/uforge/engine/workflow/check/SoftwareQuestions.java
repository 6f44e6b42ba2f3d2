package io.jenkins.plugins.uforge.engine.workflow.check;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.workflow.check.Scratch.Key;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The open questions about uploads. They concern the first component, which never goes into an image. */
final class SoftwareQuestions {
    private SoftwareQuestions() {}

    static Finding listing(Session session, Scratch scratch) throws IOException, InterruptedException {
        List<Element> artifacts = new Components(session.client()).artifacts(scratch.get(Key.SOFTWARE_ID));
        Element plain = artifacts.stream()
                .filter(SoftwareQuestions::isPlain)
                .findFirst()
                .orElseThrow(
                        () -> new UForgeException("The server does not list " + SampleFiles.SINGLE + " by that name."));
        List<String> facts = new ArrayList<>(List.of(checksums(plain)));
        artifacts.stream()
                .filter(artifact -> !isPlain(artifact))
                .forEach(rpm -> facts.add(
                        rpm.name().equalsIgnoreCase(SampleFiles.RPM)
                                ? "RPMs keep their names"
                                : "RPMs are named from their header"));
        if (!plain.has("installLocation")) {
            facts.add("no installLocation");
        } else if (plain.text("installLocation").endsWith(SampleFiles.SINGLE)) {
            facts.add("installLocation ends with the file name");
        }
        if (plain.flag("install")) {
            facts.add("install is true for plain files");
        }
        String answer = String.join("; ", facts);
        return plain.has("sha256sum") || plain.has("md5sum") ? Finding.ok(answer) : Finding.warning(answer);
    }

    private static String checksums(Element artifact) {
        if (artifact.has("sha256sum")) {
            return "With SHA-256";
        }
        return artifact.has("md5sum") ? "With MD5 alone" : "Without checksums, so only an upload's size is confirmed";
    }

    static Finding equalNames(Session session, Scratch scratch) throws IOException, InterruptedException {
        Components components = new Components(session.client());
        String id = scratch.get(Key.SOFTWARE_ID);
        Element twin = Element.create()
                .with("installLocation", scratch.folder() + "-twin")
                .with("name", SampleFiles.SINGLE);
        if (Probe.isRefused(
                () -> session.client().post(components.resource(id).slash("artifacts"), "softwareFile", twin))) {
            return Finding.ok("A name is allowed once in a component, so trees need the archive that the steps send");
        }
        return Finding.ok("A name may be repeated in other folders");
    }

    private static boolean isPlain(Element artifact) {
        return artifact.name().equalsIgnoreCase(SampleFiles.SINGLE);
    }
}
