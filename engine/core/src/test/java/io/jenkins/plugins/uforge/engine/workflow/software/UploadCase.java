package io.jenkins.plugins.uforge.engine.workflow.software;

import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.ImageContents;
import io.jenkins.plugins.uforge.simulator.Quirk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.Before;
import org.junit.Rule;

/** Uploads to one template, and looks at the image that it then gives. */
public abstract class UploadCase {
    @Rule
    public final Rig rig = new Rig();

    TestRun run;
    String template;
    private Object uploaded;

    @Before
    public void startAServer() throws Exception {
        serverWith();
    }

    void serverWith(Quirk... quirks) throws Exception {
        rig.start(server -> server.jobDuration(Duration.ZERO).packageCount(1).quirks(quirks));
        rerun();
    }

    /** Starts a new run, with a template of its own. */
    void rerun(Object... more) throws Exception {
        run = rig.newRun();
        template = run.id("templateId", Steps.create(more));
    }

    Map<String, Object> upload(Object... more) throws Exception {
        Map<String, Object> result = run.run(Steps.upload(template, more));
        uploaded = result.get("softwareId");
        return result;
    }

    ImageContents generate() throws Exception {
        ImageContents contents = rig.server().imageContents(run.id("imageId", Steps.generate(template)));
        assertEquals(List.of(), contents.problems());
        return contents;
    }

    /** Each entry's path, mode and owner, and then a file's text, a link's target or a slash. */
    List<String> image() throws Exception {
        return generate().entries().values().stream()
                .map(it -> it.path() + " " + it.mode() + " " + it.owner() + " "
                        + switch (it.type()) {
                            case FILE -> it.text();
                            case LINK -> "-> " + it.linkTarget();
                            case FOLDER -> "/";
                        })
                .toList();
    }

    /** The names of the last upload's artifacts, with the hash left out of an archive's. */
    List<String> artifacts() {
        return rig.server().software().stream()
                .filter(it -> it.id().equals(uploaded))
                .flatMap(it -> it.artifacts().stream())
                .map(it -> it.name().replaceAll("-h1-\\p{XDigit}+", ""))
                .toList();
    }

    List<String> warnings() {
        return run.log.stream().filter(line -> line.startsWith("Warning")).toList();
    }

    /** A file that all may read, whatever the umask. */
    void file(String path, String text) throws IOException {
        rig.file(path, text);
        chmod(path, "rw-r--r--");
    }

    void chmod(String path, String permissions) throws IOException {
        Files.setPosixFilePermissions(rig.workspace().resolve(path), PosixFilePermissions.fromString(permissions));
    }

    void folder(String path) throws IOException {
        Files.createDirectories(rig.workspace().resolve(path));
        chmod(path, "rwxr-xr-x");
    }

    void link(String path, String target) throws IOException {
        Files.createSymbolicLink(rig.workspace().resolve(path), Path.of(target));
    }
}
