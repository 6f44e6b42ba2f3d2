package io.jenkins.plugins.uforge.engine.workflow;

import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredComponent;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/**
 * The upgrade from release 1.0 costs neither an upload nor a generation. The markers here are those that the command
 * line of 1.0 wrote for these jobs, with placeholders for the IDs. Never adjust them to suit today's code.
 */
public class UpgradeTest {
    @Rule
    public final Rig rig = new Rig();

    private Credential rootPassword;
    private List<?> create = List.of();
    private List<?> upload = List.of();
    private String format = Steps.OPENSTACK;

    @Before
    public void startAServerThatRelease1CouldUse() throws Exception {
        rig.start(server -> server.jobDuration(Duration.ZERO)
                .packageCount(1)
                .quirks(Quirk.ANY_TIME_ZONE, Quirk.INSTALL_AS_SENT, Quirk.UPDATE_AT_ANY_FORM));
        rig.file("out/a.txt", "abc");
        rig.file("out/lib/b.txt", "def");
    }

    @Test
    public void aJobWithTheDefaults() throws Exception {
        assertCarriesOver(
                "[uforge-images/1 id=%s owner=cli run=6e61baa9-22b4-4540-80a7-62fcd5e2b978 ready=true images=%s:01532ce4218afe428f82]",
                "[uforge-images/1 id=%s owner=cli content=h1-ca425e1da4e904b0e87d6ea53b761f30 ready=true]");
    }

    @Test
    public void aJobWithEverySetting() throws Exception {
        rootPassword = new Credential("", "r00t-secret", "");
        create = List.of(
                "timezone",
                "Europe/Paris",
                "keyboard",
                "fr",
                "sshKeys",
                "ssh-rsa AAAA me",
                "updateTo",
                "2019-06-30",
                "description",
                "Our shop");
        upload = List.of("version", "2", "mode", "0640", "owner", "app:app", "destination", "/srv/app", "pack", false);
        format = "VirtualBox";
        assertCarriesOver(
                "Our shop\n[uforge-images/1 id=%s owner=cli run=1a164191-c591-4dce-88ef-9215cb08b2aa root=fc1eed88b1ed8168 ready=true images=%s:333439de38241b0e9a05]",
                "[uforge-images/1 id=%s owner=cli content=h1-e8f184b0de08b74d6ac1296fc888dae4 ready=true]");

        // Unless it gives pack: false, the job's folders now get the owner too, so the old image would be wrong.
        rig.file("out/a.txt", "abc");
        build();
        assertEquals(2, rig.server().generations());
        upload = upload.subList(0, upload.indexOf("pack"));
        build();
        assertEquals(3, rig.server().generations());
    }

    private void assertCarriesOver(String templateMarker, String softwareMarker) throws Exception {
        Simulator server = rig.server();
        // Release 1.0 sent every file singly.
        String image = build("pack", false);
        String template = server.templates().get(0).id();
        String software = server.software().get(0).id();
        server.colleague().describe(template, templateMarker.formatted(template, image));
        Components components = new Components(rig.newRun().client());
        StoredComponent component = components.get(software);
        components.mark(
                component,
                component.name(),
                Marker.of(component.element().with("description", softwareMarker.formatted(software))));
        long uploaded = server.uploadedBytes();

        for (int day = 0; day < 2; day++) {
            rig.clock.elapse(Duration.ofDays(1));
            assertEquals(image, build());
        }
        assertEquals(uploaded, server.uploadedBytes());

        rig.file("out/a.txt", "changed");
        build();
        assertEquals(2, server.generations());
    }

    private String build(Object... moreForUpload) throws Exception {
        TestRun run = rig.newRun("cli", rig.connection(Route.DIRECT));
        run.credential = rootPassword;
        String template = run.id("templateId", Steps.create(create.toArray()));
        run.run(Steps.packages(template, "packages", "nginx"));
        run.run(Steps.upload(
                template,
                Stream.concat(upload.stream(), Stream.of(moreForUpload)).toArray()));
        return run.id("imageId", Steps.generate(template, "format", format, "reuse", true));
    }
}
