package io.jenkins.plugins.uforge.engine.workflow.software;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;

import java.util.List;
import org.junit.Before;
import org.junit.Test;

public class BootScriptsTest extends UploadCase {
    @Before
    public void writeScripts() throws Exception {
        for (String path : List.of("z/z1.sh", "z/z2.sh", "m/m.sh", "a/a.sh")) {
            file(path, "#!/bin/sh\n");
        }
    }

    @Test
    public void theyRunInTheOrderOfTheStepsWhateverEarlierRunsUploaded() throws Exception {
        steps("z", "m", "a");
        assertEquals(List.of("z1.sh", "z2.sh", "m.sh", "a.sh"), order());
        rerun();
        assertEquals(0, steps("z", "m", "a"));
        rerun();
        steps("m", "a", "z");
        assertEquals(List.of("m.sh", "a.sh", "z1.sh", "z2.sh"), order());
        assertThat(warnings(), empty());
    }

    @Test
    public void aKeptTemplateIsUnchangedByTheSameStepsAndFollowsOthers() throws Exception {
        steps("z", "m");
        rerun("ifExists", "keep");
        assertEquals(0, steps("z", "m"));
        rerun("ifExists", "keep");
        steps("m", "z");
        assertEquals(List.of("m.sh", "z1.sh", "z2.sh"), order());
        rerun("ifExists", "keep");
        assertEquals(0, steps("m", "z"));
    }

    @Test
    public void theTemplatesOwnScriptsRunFirst() throws Exception {
        rig.server().colleague().addBootScript(template, "platform.sh", 7);
        steps("a");
        assertEquals(List.of("platform.sh", "a.sh"), order());
    }

    @Test
    public void aGivenVersionCanHaveAnotherPlaceInAnotherTemplate() throws Exception {
        Object[] shared = {"name", "a", "files", "a/*", "bootScript", "firstboot", "version", "1"};
        upload(shared);
        String first = template;
        rerun("name", "other");
        steps("z");
        assertEquals("1", upload(shared).get("version"));

        assertEquals(List.of("z1.sh", "z2.sh", "a.sh"), order());
        template = first;
        assertEquals(List.of("a.sh"), order());
        assertEquals(List.of("a 1"), rig.server().templates().get(0).software());
    }

    @Test
    public void aFirstLineThatEndsInCrIsWarnedOfOnLinux() throws Exception {
        file("a/a.sh", "#!/bin/sh\r\ntrue\r\n");
        file("a/b.sh", "#!/bin/sh\nprintf '\r\n'\n");
        upload("files", "a/*");
        assertThat(warnings(), empty());
        steps("a");
        assertThat(warnings(), contains(allOf(containsString("'a/a.sh' cannot run"), containsString("dos2unix"))));

        rerun("name", "win", "os", "Windows", "osVersion", "Server2016");
        steps("a");
        assertThat(run.log, not(hasItem(containsString("cannot run"))));
    }

    /** Uploads each folder in a step of its own, and returns the bytes that were sent. */
    private long steps(String... folders) throws Exception {
        long before = rig.server().uploadedBytes();
        for (String folder : folders) {
            upload("name", folder, "files", folder + "/*", "bootScript", "firstboot");
        }
        return rig.server().uploadedBytes() - before;
    }

    private List<String> order() throws Exception {
        return generate().bootScripts().stream()
                .map(script -> script.replace("firstboot ", ""))
                .toList();
    }
}
