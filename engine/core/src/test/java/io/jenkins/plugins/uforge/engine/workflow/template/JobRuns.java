package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.util.List;

/** Whole builds of the job "shop", and what they leave on the server. */
record JobRuns(Rig rig) {
    /** Creates a template in a build that then ends, and returns its ID. */
    String template(Object... create) throws Exception {
        TestRun build = rig.newBuild();
        String id = build.id("templateId", Steps.create(create));
        build.end();
        return id;
    }

    /** A build that adds nginx and generates with {@code reuse}, and then ends. It returns the image's ID. */
    String image(TestRun build, Object... create) throws Exception {
        String image = imageWhileHolding(build, create);
        build.end();
        return image;
    }

    String imageWhileHolding(TestRun build, Object... create) throws Exception {
        String id = build.id("templateId", Steps.create(create));
        build.run(Steps.packages(id, "packages", "nginx"));
        return build.id("imageId", Steps.generate(id, "reuse", true));
    }

    TestRun onBranch(String branch) {
        TestRun build = rig.newBuild();
        build.branch = branch;
        return build;
    }

    TestRun ofAnotherJob() {
        return rig.newBuild("job:other", rig.connection(Route.DIRECT));
    }

    TemplateView view(String id) {
        return rig.server().templates().stream()
                .filter(it -> it.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    /** The versions of "shop" on the server, sorted. */
    List<String> versions() {
        return rig.server().templates().stream()
                .filter(it -> it.name().equals("shop"))
                .map(TemplateView::version)
                .sorted()
                .toList();
    }

    List<String> imageIds() {
        return rig.server().images().stream().map(ImageView::id).toList();
    }
}
