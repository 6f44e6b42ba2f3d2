package io.jenkins.plugins.uforge.engine.templatefile;

import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.engine.workflow.template.ConfirmTemplate;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Template files for tests, and the operation that builds them. */
final class Samples {
    static final String PASSWORD = "hunter2-Zq8";

    static final String STACK =
            """
            stack:
              name: shop
              version: 1.10
              os: {name: CentOS, version: 7, arch: x86_64, profile: Minimal}
            """;

    /** Continues {@link #STACK}, and needs {@link #sources}. */
    static final String CONTENTS =
            """
              installation:
                rootUser: {password: hunter2-Zq8}
              bundles:
              - name: app
                version: 2.0
                files:
                - {name: app.jar, source: target/app.jar}
              config:
              - {name: init.sh, source: init.sh, type: bootscript, frequency: firstboot}
            """;

    static final String ONE_BUILDER = """
            builders:
            - type: VirtualBox
            """;

    static final String THREE_BUILDERS =
            """
            builders:
            - type: Docker
              entrypoint: [/usr/sbin/nginx, -g, "daemon off;"]
            - type: Amazon AWS
              installation: {diskSize: 8GB}
              account: {name: demo-aws, secretAccessKeyId: hunter2-Zq8}
              region: eu-west-1
            - type: VirtualBox
            """;

    private Samples() {}

    static void sources(Rig rig) throws IOException {
        rig.file("target/app.jar", "classes");
        rig.file("init.sh", "#!/bin/sh");
    }

    /** Writes template.yml and returns the operation, with further parameters as names and values. */
    static BuildTemplateFile build(Rig rig, String text, Object... more) throws IOException {
        rig.file("template.yml", text);
        return new BuildTemplateFile(Rig.given(Stream.concat(Stream.of("file", "template.yml"), Stream.of(more))
                .toArray()));
    }

    static BuildTemplateFile replacing(Rig rig, String text, Object... more) throws IOException {
        return build(
                rig,
                text,
                Stream.concat(Stream.of("ifExists", "replace"), Stream.of(more)).toArray());
    }

    /** Runs a file as the command line does, which then notes that its template is good. */
    static Map<String, Object> command(TestRun run, Operation build) throws IOException, InterruptedException {
        Map<String, Object> result = run.run(build);
        run.run(new ConfirmTemplate(build.builtTemplate().orElseThrow()));
        return result;
    }

    static TemplateView newestTemplate(Rig rig) {
        List<TemplateView> templates = rig.server().templates();
        return templates.get(templates.size() - 1);
    }

    /** The size of the first file in each template's first bundle, oldest template first. */
    static List<Long> jarSizes(Rig rig) {
        return rig.server().templates().stream()
                .flatMap(template -> rig.server().software().stream()
                        .filter(it -> template.software().indexOf(it.name() + " " + it.version()) == 0))
                .map(it -> it.artifacts().get(0).size())
                .toList();
    }

    /** One key of each entry in a result's list. */
    static List<Object> column(Map<String, Object> result, String list, String key) {
        return ((List<?>) result.get(list))
                .stream().<Object>map(row -> ((Map<?, ?>) row).get(key)).toList();
    }

    static List<String> leftovers(Rig rig) throws IOException {
        return rig.files().stream().filter(name -> name.startsWith(".")).toList();
    }
}
