package io.jenkins.plugins.uforge.engine.faults;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the fault sweep disturbs of building template files. */
final class TemplateFileScenarios {
    private static final String STACK =
            """
            stack:
              name: shop
              version: 1
              os: {name: CentOS, version: 7, arch: x86_64, profile: Minimal, updateTo: 01-30-2019}
              installation: {nics: [{name: eth0, order: "${ORDER}"}]}
            """;
    private static final String TWO_REGIONS =
            """
            builders:
              - {type: Outscale, account: {name: demo-outscale}, region: eu-west-2}
              - {type: Outscale, account: {name: demo-outscale}, region: us-east-2}
            """;
    private static final String BUNDLE =
            """
              bundles:
              - {name: app, version: 2, files: [{name: b.txt, source: out/b.txt}]}
            """;
    /** Only the server reads it, so any other text fails the import itself. */
    private static final String ORDER = "1";

    private TemplateFileScenarios() {}

    static List<Scenario> all() {
        return List.of(
                new Scenario("template-file")
                        .file("template.yml", STACK + TWO_REGIONS)
                        .step("build one of two builders", play -> build(ORDER, "only", "1"))
                        .nextBuild()
                        .step(
                                "clone its template, reuse that, and build the other",
                                play -> build(ORDER, "reuse", true)),
                new Scenario("replace-template-file")
                        .comparing(play -> play.rig.server().templates().stream()
                                .map(it -> it.installProfile().get("rootUser.password"))
                                .toList())
                        .file("template.yml", STACK + BUNDLE)
                        .setUp(play -> build(ORDER))
                        .nextBuild()
                        .file("out/b.txt", "changed")
                        .failingStep("fail to replace a file's template", play -> build("never", "ifExists", "replace"))
                        .credential(new Credential("", "r00t-secret", ""))
                        .step("import it again, with a changed bundle", play -> build(ORDER, "ifExists", "replace"))
                        .step("delete the earlier import", Play::passBuild));
    }

    private static Operation build(String order, Object... more) throws UForgeException {
        return new BuildTemplateFile(Rig.given(
                Stream.concat(Stream.of("file", "template.yml", "variables", Map.of("ORDER", order)), Stream.of(more))
                        .toArray()));
    }
}
