package io.jenkins.plugins.uforge.engine.workflow.software;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasSize;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.files.LocalFile;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.resources.Artifact;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredComponent;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import java.util.List;
import java.util.Map;
import org.junit.Before;
import org.junit.Test;

/** The hashes here are those that release 1.0 gave these files. */
public class FirstReleaseTest extends UploadCase {
    private static final String TREE = "h1-ca425e1da4e904b0e87d6ea53b761f30";
    private static final String SCRIPT = "h1-21c3bef7c21f0d30553cc0933c74875a";

    @Before
    public void writeFiles() throws Exception {
        file("out/a.txt", "abc");
        file("out/lib/b.txt", "def");
        file("boot/b.sh", "#!/bin/sh\n");
        file("boot/c.sh", "#!/bin/sh\n");
    }

    @Test
    public void aTreeThatWentSinglyIsNeitherSentNorGeneratedAgain() throws Exception {
        String id = stage("app", TREE, file("a.txt"), file("lib/b.txt"));
        run.run(Steps.generate(template, "reuse", true));
        rerun();

        Map<String, Object> result = upload();
        assertEquals(
                List.of(id, TREE.substring(0, 15), 0L),
                List.of(result.get("softwareId"), result.get("version"), result.get("uploadedBytes")));
        assertEquals(true, run.run(Steps.generate(template, "reuse", true)).get("reused"));

        upload("pack", true);
        assertEquals(List.of("files.tar"), artifacts());
    }

    @Test
    public void aBootScriptIsSentAgainOnlyIfItsOrderWasWrong() throws Exception {
        LocalFile script = LocalFile.measure(new LocalWorkspace(rig.workspace(), true), "boot/b.sh", "b.sh");
        stage("b", SCRIPT, new Artifact(script, "/opt/b", false, false, "", "", "everyboot", 0, false));
        for (String earlier : List.of("firstboot", "everyboot")) {
            rerun();
            upload("name", "c", "files", "boot/c.sh", "bootScript", earlier);
            assertEquals(
                    earlier.equals("firstboot") ? 0L : 10L,
                    upload("name", "b", "files", "boot/b.sh", "bootScript", "everyboot")
                            .get("uploadedBytes"));
        }
    }

    @Test
    public void itsSoftwareCountsAsATemplatesOnlyByBothOwnerAndName() throws Exception {
        Components components = new Components(run.client());
        Templates templates = new Templates(run);
        StoredComponent software = components.get(stage("app", TREE, file("a.txt"), file("lib/b.txt")));
        rerun();
        List<StoredTemplate> own = List.of(templates.get(template));
        TestRun stranger = rig.newRun("job:other", rig.connection(Route.DIRECT));
        StoredTemplate foreign = templates.get(stranger.id("templateId", Steps.create("name", "x")));
        assertThat(components.uploadedFor(templates, "shop", own), empty());

        templates.attach(own.get(0), software);
        templates.attach(foreign, software);

        assertThat(components.uploadedFor(templates, "shop", own), hasSize(1));
        assertThat(components.uploadedFor(templates, "x", List.of(foreign)), empty());
    }

    private Artifact file(String path) throws Exception {
        LocalFile file = LocalFile.measure(new LocalWorkspace(rig.workspace(), true), "out/" + path, path);
        String location = file.directory().isEmpty() ? "/opt/app" : "/opt/app/" + file.directory();
        return new Artifact(file, location, false, false, "", "", "", 0, false);
    }

    /** Uploads and attaches a component as release 1.0 did. */
    private String stage(String name, String content, Artifact... artifacts) throws Exception {
        Components components = new Components(run.client());
        String id = components.create(name, content.substring(0, 15), Marker.NONE, "/opt/" + name);
        for (Artifact artifact : artifacts) {
            new ArtifactUpload(artifact, null).send(run, id, List.of());
        }
        String marker = "[uforge-images/1 id=" + id + " owner=job:shop content=" + content + " ready=true]";
        components.mark(
                components.get(id), name, Marker.of(components.get(id).element().with("description", marker)));
        Templates templates = new Templates(run);
        templates.attach(templates.get(template), components.get(id));
        return id;
    }
}
