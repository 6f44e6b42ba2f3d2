package io.jenkins.plugins.uforge.engine.workflow.check;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.workflow.check.Scratch.Key;
import io.jenkins.plugins.uforge.engine.workflow.image.DownloadImage;
import io.jenkins.plugins.uforge.engine.workflow.image.GenerateImage;
import io.jenkins.plugins.uforge.engine.workflow.packages.AddPackages;
import io.jenkins.plugins.uforge.engine.workflow.software.UploadSoftware;
import io.jenkins.plugins.uforge.engine.workflow.template.CreateTemplate;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Starts the operation of each topic, and reads its result. The steps are the real ones, so they fail as a job's would. */
record ScratchSteps(Scratch scratch) {
    private static final String IMAGE_FILE = "image";

    Operation start(Topic topic) throws UForgeException {
        return switch (topic) {
            case CREATE -> template(
                    Map.of(
                            "description",
                            TemplateQuestions.DESCRIPTION,
                            "sshKeys",
                            scratch.isLinux() ? SampleKeys.rsa(scratch.id()) : ""),
                    scratch.get(Key.UPDATE_TO));
            case SECOND -> template(Map.of(), scratch.get(Key.UPDATE_TO));
            case SETTINGS -> template(
                    Map.of(
                            "firewall",
                            true,
                            "kernelParameters",
                            "quiet audit=1",
                            "users",
                            List.of(Map.of(
                                    "name",
                                    "check",
                                    "groups",
                                    "checkers",
                                    "sudo",
                                    true,
                                    "sshKeys",
                                    SampleKeys.rsa(scratch.id())))),
                    "");
            case CLONE -> new CreateTemplate(scratch.parameters(
                    Map.of(
                            "name",
                            Scratch.NAME,
                            "version",
                            scratch.id() + "-clone",
                            "base",
                            Scratch.NAME,
                            "baseVersion",
                            scratch.id()),
                    Key.ORG));
            case ADD_PACKAGE -> new AddPackages(scratch.parameters(Map.of(), Key.TEMPLATE_ID, Key.PACKAGE));
            case UPLOAD -> upload(
                    "first",
                    scratch.get(Key.PACKAGE_TYPE).equalsIgnoreCase("RPM")
                            ? SampleFiles.SINGLE + "," + SampleFiles.RPM
                            : SampleFiles.SINGLE,
                    "");
            case UPLOAD_FILE -> upload("file", SampleFiles.SINGLE, SampleFiles.SINGLE_MODE);
            case UPLOAD_TREE, UPLOAD_AGAIN -> upload("tree", SampleFiles.TREE + "/**", SampleFiles.treeMode());
            case GENERATE -> new GenerateImage(
                    scratch.parameters(Map.of("compress", true), Key.TEMPLATE_ID, Key.FORMAT));
            case DOWNLOAD -> new DownloadImage(scratch.parameters(Map.of("path", IMAGE_FILE), Key.IMAGE_ID));
            case DELETE -> new Removal(scratch);
            default -> new Probe(topic, scratch);
        };
    }

    /** Called in the tick that ended the operation, while its files are still there. */
    Finding conclude(Topic topic, Map<String, Object> result, ScratchSession session, Set<Topic> passed)
            throws IOException {
        switch (topic) {
            case CREATE, SECOND -> scratch.take(Key.TEMPLATE_ID, result);
            case UPLOAD -> scratch.take(Key.SOFTWARE_ID, result);
            case GENERATE -> scratch.take(Key.IMAGE_ID, result);
            default -> {}
        }
        return switch (topic) {
            case UPLOAD_AGAIN -> String.valueOf(result.get("uploadedBytes")).equals("0")
                    ? Finding.ok("Sends nothing")
                    : Finding.warning("Is sent again, so images will not be reused either");
            case GENERATE -> Finding.ok("Works, as " + scratch.get(Key.FORMAT));
            case DOWNLOAD -> inspect(session);
            case DELETE -> deletion(passed);
            default -> topic.isQuestion() ? (Finding) result.get(Probe.FINDING) : Finding.ok("Works");
        };
    }

    /** A deletion that found nothing to delete proves nothing. */
    private static Finding deletion(Set<Topic> passed) {
        if (!passed.contains(Topic.CREATE)) {
            return Finding.skipped(Topic.CREATE.asObstacle());
        }
        return Finding.ok(
                passed.contains(Topic.UPLOAD)
                        ? "Works for templates and software"
                        : "Works for templates; no software was uploaded");
    }

    private Finding inspect(ScratchSession session) throws IOException {
        if (!ImageInspection.ARCHIVES.contains(scratch.get(Key.PRIMITIVE))) {
            return ImageInspection.cannotLook("that needs the format targz or lxc");
        }
        try (InputStream image = session.workspace().read(IMAGE_FILE)) {
            return ImageInspection.of(image, scratch.folder());
        }
    }

    private Operation template(Map<String, ?> settings, String updateTo) throws UForgeException {
        Map<String, Object> all = new HashMap<>(settings);
        all.putAll(Map.of("name", Scratch.NAME, "version", scratch.id(), "updateTo", updateTo));
        return new CreateTemplate(scratch.parameters(all, Key.ORG, Key.OS, Key.OS_VERSION, Key.ARCH, Key.PROFILE));
    }

    private Operation upload(String part, String files, String mode) throws UForgeException {
        return new UploadSoftware(scratch.parameters(
                Map.of(
                        "name",
                        Scratch.NAME + "-" + part,
                        "version",
                        scratch.id(),
                        "files",
                        files,
                        "destination",
                        scratch.folder(),
                        "mode",
                        scratch.isLinux() ? mode : ""),
                Key.TEMPLATE_ID));
    }
}
