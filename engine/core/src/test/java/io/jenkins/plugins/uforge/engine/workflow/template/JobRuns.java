package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.resources.TemplateHistory;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.util.List;
import java.util.stream.Stream;

/** Whole builds of the job "shop", and what they leave on the server. */
record JobRuns(Rig rig) {
    /** Creates a template in a build that then passes, and returns its ID. */
    String template(Object... create) throws Exception {
        return template(rig.newBuild(), create);
    }

    String template(TestRun build, Object... create) throws Exception {
        String id = build.id("templateId", Steps.create(create));
        build.pass();
        return id;
    }

    /** As {@link #template}, in a build that fails. */
    String failedTemplate(Object... create) throws Exception {
        TestRun build = rig.newBuild();
        String id = build.id("templateId", Steps.create(create));
        build.end();
        return id;
    }

    /** The template that "shop" 1.0 means to a build that has set up none. */
    String current() throws Exception {
        TestRun reader = rig.newBuild();
        return TemplateHistory.read(reader, "shop", "1.0")
                .required(reader)
                .get(0)
                .id();
    }

    /** A build that adds nginx and generates with {@code reuse}, and then passes. It returns the image's ID. */
    String image(TestRun build, Object... create) throws Exception {
        String image = imageWhileHolding(build, create);
        build.pass();
        return image;
    }

    String imageWhileHolding(TestRun build, Object... create) throws Exception {
        String id = build.id("templateId", Steps.create(create));
        build.run(Steps.packages(id, "packages", "nginx"));
        return build.id("imageId", Steps.generate(id, "reuse", true));
    }

    TestRun onBranch(String branch) {
        return rig.newBuild().on(branch);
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

    /** The IDs of the templates of "shop", oldest first. */
    List<String> ids() {
        return rig.server().templates().stream()
                .filter(it -> it.name().equals("shop"))
                .map(TemplateView::id)
                .toList();
    }

    TemplateView newest() {
        List<TemplateView> all = rig.server().templates();
        return all.get(all.size() - 1);
    }

    /** The versions of "shop" on the server, sorted, with a star for what is random in a suffix. */
    List<String> versions() {
        return rig.server().templates().stream()
                .filter(it -> it.name().equals("shop"))
                .map(it -> it.version().replaceFirst("-b\\p{XDigit}{12}$", "-b*"))
                .sorted()
                .toList();
    }

    List<String> imageIds() {
        return rig.server().images().stream().map(ImageView::id).toList();
    }

    /** Parameters for a template on the base "platform" 3. */
    static Object[] onBase(Object... more) {
        return Stream.concat(
                        Stream.of("os", "", "osVersion", "", "base", "platform", "baseVersion", "3"), Stream.of(more))
                .toArray();
    }
}
