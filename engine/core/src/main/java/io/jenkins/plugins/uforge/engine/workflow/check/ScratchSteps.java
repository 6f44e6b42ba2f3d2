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

/** Starts the operation of each topic, and reads its result. The steps are the real ones, so they fail as a job's would. */
record ScratchSteps(Scratch scratch) {
    private static final String IMAGE_FILE = "image";

    /** It is long, so that the check notices a server which would cut a job's description and marker. */
    private static final String DESCRIPTION =
            "Made to check this server, and safe to delete. ".repeat(6).strip();

    /** It is well formed, but no private key belongs to it, and no image gets it. */
    private static final String SSH_KEY = "ssh-rsa AAAAB3NzaC1yc2EAAAADAQABAAABAQDN" + "x".repeat(340);

    private static final Map<String, Object> USER =
            Map.of("name", "check", "groups", "checkers", "sudo", true, "sshKeys", SSH_KEY);
    private static final Map<String, Object> SETTINGS =
            Map.of("sshKeys", SSH_KEY, "users", List.of(USER), "firewall", true, "kernelParameters", "quiet audit=1");

    Operation start(Topic topic) throws UForgeException {
        return switch (topic) {
            case CREATE -> template(Map.of("description", DESCRIPTION, "updateTo", scratch.get(Key.UPDATE_TO)));
            case SETTINGS -> template(SETTINGS);
            case CLONE -> cloneOfTheTemplate();
            case ADD_PACKAGE -> new AddPackages(scratch.parameters(Map.of(), Key.TEMPLATE_ID, Key.PACKAGE));
            case UPLOAD_FILE -> upload("file", SampleFiles.SINGLE.path(), SampleFiles.SINGLE.mode());
            case UPLOAD_TREE, UPLOAD_AGAIN -> upload("tree", SampleFiles.TREE + "/**", SampleFiles.treeMode());
            case GENERATE -> new GenerateImage(
                    scratch.parameters(Map.of("compress", true), Key.TEMPLATE_ID, Key.FORMAT));
            case DOWNLOAD -> new DownloadImage(scratch.parameters(Map.of("path", IMAGE_FILE), Key.IMAGE_ID));
            case DELETE, DELETE_REST -> new Removal(scratch.id());
            default -> new Probe(topic, scratch);
        };
    }

    /** Called in the tick that ended the operation, while its files are still there. */
    Finding conclude(Topic topic, Map<String, Object> result, ScratchSession session) throws IOException {
        scratch.rememberIds(result);
        return switch (topic) {
            case UPLOAD_AGAIN -> String.valueOf(result.get("uploadedBytes")).equals("0")
                    ? Finding.ok("Sends nothing")
                    : Finding.warning("Is sent again, so images will not be reused either");
            case GENERATE -> Finding.ok("Works, as " + scratch.get(Key.FORMAT));
            case DOWNLOAD -> inspect(session);
            case DELETE_REST -> Finding.ok("Nothing is left");
            default -> (Finding) result.getOrDefault(Probe.FINDING, Finding.ok("Works"));
        };
    }

    private Finding inspect(ScratchSession session) throws IOException {
        if (!ImageInspection.ARCHIVES.contains(scratch.get(Key.PRIMITIVE))) {
            return ImageInspection.cannotLook("that needs the format targz or lxc");
        }
        try (InputStream image = session.workspace().read(IMAGE_FILE)) {
            return ImageInspection.of(image, scratch.folder());
        }
    }

    private Operation template(Map<String, ?> settings) throws UForgeException {
        Map<String, Object> all = new HashMap<>(settings);
        all.putAll(Map.of("name", Scratch.NAME, "version", scratch.version()));
        return new CreateTemplate(scratch.parameters(all, Key.ORG, Key.OS, Key.OS_VERSION, Key.ARCH, Key.PROFILE));
    }

    private Operation cloneOfTheTemplate() throws UForgeException {
        String name = Scratch.NAME;
        Map<String, String> names =
                Map.of("name", name, "version", scratch.id(), "base", name, "baseVersion", scratch.version());
        return new CreateTemplate(scratch.parameters(names, Key.ORG));
    }

    private Operation upload(String part, String files, String mode) throws UForgeException {
        Map<String, String> all = new HashMap<>(Map.of("name", Scratch.NAME + "-" + part, "version", scratch.id()));
        all.putAll(Map.of("files", files, "destination", scratch.folder(), "mode", scratch.isLinux() ? mode : ""));
        return new UploadSoftware(scratch.parameters(all, Key.TEMPLATE_ID));
    }
}
