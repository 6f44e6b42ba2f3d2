package io.jenkins.plugins.uforge.engine.model;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.hasItem;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.engine.workflow.image.FindImage;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The jobs of the model. Each step notes what it asks for, or checks what it gets. */
record Jobs(World world, Random random) {
    static final String SHOP = "shop";
    static final String PLATFORM = "platform";
    private static final Pattern SOURCE = Pattern.compile("template .* from .*\\(ID (\\d+)\\), made by");
    private static final List<String> BRANCHES = List.of("main", "main", "main", "feature", "PR-1");
    private static final String FILE =
            """
            stack:
              name: shop
              version: "1.0"
              os: {name: CentOS, version: 7, arch: x86_64, profile: Minimal, pkgs: [{name: %s}]}
              bundles: [{name: site, version: 1, files: [{name: site.txt, source: v%d/site.txt}]}]
            builders: [{type: OpenStack QCOW2}]
            """;

    static void writeFiles(Rig rig) throws IOException {
        for (int variant = 0; variant < 2; variant++) {
            rig.file("v" + variant + "/site.txt", "site " + variant);
            rig.file("v" + variant + "/agent.txt", "agent " + variant);
            for (String name : Wish.PACKAGES.subList(0, 2)) {
                rig.file(name + variant + ".yml", FILE.formatted(name, variant));
            }
        }
    }

    /** Starts a build of any job that can run now. */
    void startAny() {
        switch (random.nextInt(10)) {
            case 0, 1 -> base();
            case 2 -> cleanUp(world.start("tidy", "job:tidy"), true);
            case 3 -> nightly();
            case 4 -> release();
            default -> shop(world.start(SHOP, "job:shop"), false);
        }
    }

    private void base() {
        Build build = world.start(PLATFORM, "job:platform");
        build.makes = PLATFORM;
        create(build, "", "name", PLATFORM, "ifExists", any("reset", "replace"));
        add(build, any("jq", "htop"));
        upload(build, "agent");
        if (random.nextBoolean()) {
            generate(build);
        }
        if (random.nextInt(3) == 0) {
            build.then(
                    () -> {
                        build.called = world.start(SHOP, "job:shop");
                        build.called.run.caller = build.run;
                        shop(build.called, true);
                        return null;
                    },
                    result -> {});
        }
        if (random.nextInt(3) == 0) {
            cleanUp(build, false);
        }
    }

    private void shop(Build build, boolean called) {
        String branch = BRANCHES.get(random.nextInt(BRANCHES.size()));
        build.makes = SHOP;
        build.run = branch.equals("main") ? build.run : build.run.on(branch);
        String ifExists = any("reset", "reset", "replace");
        int kind = called ? 0 : random.nextInt(3);
        for (int attempts = random.nextInt(5) == 0 ? 2 : 1; attempts > 0; attempts--) {
            if (kind == 1) {
                buildFile(build, ifExists);
            } else if (kind == 0 && (called || world.current(PLATFORM) != null)) {
                create(
                        build,
                        PLATFORM,
                        "ifExists",
                        ifExists,
                        "os",
                        "",
                        "osVersion",
                        "",
                        "base",
                        PLATFORM,
                        "baseVersion",
                        "1.0");
            } else {
                create(build, "", "ifExists", ifExists);
            }
            // Changing an imported template must not reach the next build of its file.
            if (kind != 1 || random.nextInt(4) == 0) {
                add(build, any("nginx", "git"));
                if (random.nextBoolean()) {
                    upload(build, "site");
                }
                generate(build);
            }
        }
        if (random.nextInt(6) == 0) {
            build.then(() -> Steps.publish(build.imageId), result -> world.published.add(build.imageId));
        }
        if (random.nextInt(3) == 0) {
            cleanUp(build, false);
        }
    }

    private void nightly() {
        if (world.current(SHOP) != null) {
            Build build = world.start("nightly", "job:nightly");
            build.makes = SHOP;
            create(build, SHOP, "ifExists", "keep");
            generate(build);
        }
    }

    private void release() {
        if (world.current(SHOP) != null) {
            Build build = world.start("release", "job:release");
            build.reads = SHOP;
            build.then(
                    () -> new FindImage(Rig.given("name", SHOP, "version", "1.0", "format", Steps.OPENSTACK)),
                    result -> {
                        String image = (String) result.get("imageId");
                        assertTrue(
                                "Image " + image + " is not that of " + build.meant,
                                build.meant.stream()
                                        .anyMatch(id ->
                                                world.makers.get(id).imageId.equals(image)));
                        build.images.add(image);
                    });
        }
    }

    private void create(Build build, String source, Object... parameters) {
        int[] patch = {0};
        build.then(
                () -> {
                    build.reads = source;
                    patch[0] = source.equals(PLATFORM) ? 0 : world.patches;
                    return Steps.create(parameters);
                },
                result ->
                        made(build, result, (source.isEmpty() ? Wish.NOTHING : inherited(build)).withPatch(patch[0])));
    }

    private Wish inherited(Build build) {
        Matcher source = SOURCE.matcher(build.run.log.get(build.run.log.size() - 1));
        assertTrue("The log names no source", source.find());
        String id = source.group(1);
        assertThat("The source", build.meant, hasItem(id));
        if (build.reads.equals(build.makes)) {
            build.contentNumber = world.makers.get(id).contentNumber;
        }
        return world.wishes.get(id);
    }

    private void buildFile(Build build, String ifExists) {
        String name = any("nginx", "nginx", "git");
        int variant = random.nextInt(2);
        int[] patch = {0};
        build.then(
                () -> {
                    patch[0] = world.patches;
                    world.generationsAsked++;
                    return new BuildTemplateFile(
                            Rig.given("file", name + variant + ".yml", "ifExists", ifExists, "reuse", true));
                },
                result -> {
                    made(
                            build,
                            result,
                            Wish.NOTHING
                                    .withPackage(name)
                                    .withFile("site.txt", "site " + variant)
                                    .withPatch(patch[0]));
                    returned(build, (Map<?, ?>) ((List<?>) result.get("images")).get(0));
                });
    }

    private void add(Build build, String name) {
        build.then(
                () -> Steps.packages(build.templateId, "packages", name),
                result -> world.wishes.compute(build.templateId, (id, wish) -> wish.withPackage(name)));
    }

    private void upload(Build build, String name) {
        int variant = random.nextInt(2);
        String version = any("", "1");
        build.then(
                () -> Steps.upload(
                        build.templateId,
                        "name",
                        name,
                        "version",
                        version,
                        "files",
                        "v" + variant + "/" + name + ".txt"),
                result -> world.wishes.compute(
                        build.templateId, (id, wish) -> wish.withFile(name + ".txt", name + " " + variant)));
    }

    private void generate(Build build) {
        boolean reuse = random.nextInt(5) > 0;
        build.then(
                () -> {
                    world.generationsAsked++;
                    return Steps.generate(build.templateId, "reuse", reuse);
                },
                result -> returned(build, result));
    }

    private void cleanUp(Build build, boolean allOwners) {
        String name = build.makes.isEmpty() ? any(SHOP, PLATFORM) : build.makes;
        int keepImages = random.nextInt(2);
        build.then(
                () -> Steps.cleanup(1, "name", name, "keepImages", keepImages, "allOwners", allOwners), result -> {});
    }

    private void made(Build build, Map<String, Object> result, Wish wish) {
        build.templateId = (String) result.get("templateId");
        assertNull("Template " + build.templateId + " was given out twice", world.wishes.put(build.templateId, wish));
        world.makers.put(build.templateId, build);
        build.templates.add(build.templateId);
    }

    private void returned(Build build, Map<?, ?> result) {
        build.imageId = (String) result.get("imageId");
        Wish wish = world.wishes.get(build.templateId);
        // A second attempt gets the image of the first, whatever has come out in between.
        (build.templates.size() > 1 ? wish.withPatch(0) : wish).assertIsIn(world.server, build.imageId);
        build.images.add(build.imageId);
    }

    private String any(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
