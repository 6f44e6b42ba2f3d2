package io.jenkins.plugins.uforge.engine.workflow.software;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.rig.Steps;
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
    public void aScriptThatWasSavedForWindowsFailsOnLinux() throws Exception {
        file("m/b.sh", "#!/bin/sh\nprintf '\r\n'\n");
        file("m/binary", "\177ELF\0\r\n");
        steps("m");
        for (String text : List.of("#!/bin/sh\r\ntrue\r\n", "true\r\n", "#!/bin/sh\rtrue", "\uFEFF#!/bin/sh\n")) {
            file("a/a.sh", text);
            upload("files", "a/*");
            assertThat(
                    rig.refusal(Steps.upload(template, "files", "a/*", "bootScript", "firstboot")),
                    allOf(containsString("'a/a.sh' cannot run"), containsString("dos2unix")));
        }
        assertThat(warnings(), empty());

        rerun("name", "win", "os", "Windows", "osVersion", "Server2016");
        steps("a");
        assertEquals(List.of("a.sh"), order());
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
