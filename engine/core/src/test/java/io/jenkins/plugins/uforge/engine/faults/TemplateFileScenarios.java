package io.jenkins.plugins.uforge.engine.faults;

import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import java.util.List;

/** What the fault sweep disturbs of building template files. */
final class TemplateFileScenarios {
    private static final String FILE =
            """
            stack:
              name: shop
              version: 1
              os: {name: CentOS, version: 7, arch: x86_64, profile: Minimal}
            builders:
              - {type: Outscale, account: {name: demo-outscale}, region: eu-west-2}
            """;

    private TemplateFileScenarios() {}

    static List<Scenario> all() {
        return List.of(new Scenario("template-file")
                .file("template.yml", FILE)
                .step("build template file", play -> new BuildTemplateFile(Rig.given("file", "template.yml"))));
    }
}
