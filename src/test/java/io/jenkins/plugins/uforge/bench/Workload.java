package io.jenkins.plugins.uforge.bench;

import io.jenkins.plugins.uforge.engine.operation.Timekeeper;
import io.jenkins.plugins.uforge.engine.workflow.image.GenerateImage;
import io.jenkins.plugins.uforge.engine.workflow.software.UploadSoftware;
import io.jenkins.plugins.uforge.engine.workflow.template.CreateTemplate;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A job that uses every step, with the floor of each.
 *
 * @param items how many users, RPM files, builders and outdated versions there are
 * @param bytes the size of the tree, of all the RPM files, and of an image
 */
record Workload(String name, int items, int packages, int files, int bytes) {
    static final Workload SMALL = new Workload("small", 1, 3, 12, 1 << 20);
    static final Workload LARGE = new Workload("large", 20, 300, 2_000, 100 << 20);

    private static final String TREE_CALL = "uforgeUploadSoftware name: 'site', files: 'site/**'";
    private static final String RPMS_CALL = "uforgeUploadSoftware name: 'app', files: 'rpms/*'";
    private static final String GENERATE_CALL =
            "uforgeGenerateImage format: 'Amazon AWS', diskSize: '8GB', compress: true, reuse: true";
    private static final String PUBLISH_CALL =
            "uforgePublishImage account: 'demo-aws', settings: [region: 'eu-west-1'], reuse: true";

    // A floor has a word for each round trip that the API leaves no way around: a write in capitals, or a read.
    // A word that ends in "@cli" or "@jenkins" counts only there.

    /** A template is always sent whole, so its lists have to be known before its marker or its software can change. */
    private static final String REWRITE = "software projects PUT template ";

    private static final String CONTENTS = "profile packages settings software projects ";
    private static final String CREATE =
            "orgs systems profiles history POST POST template settings PUT settings PUT template ";
    private static final String CLONE = "history history systems " + CONTENTS + "bootscripts artifacts artifacts "
            + "POST template packages bootscripts PUT template settings PUT settings " + REWRITE;
    private static final String ATTACH = "template systems search artifacts template " + REWRITE;
    private static final String UPLOAD = ATTACH + "POST PUT component ";
    private static final String FILE = "POST BYTES ";
    private static final String PUBLISH =
            "image accounts template publications POST " + REWRITE + "status publication ";
    private static final String DELETE = "images history software DELETE template ";
    private static final String DELETE_SOFTWARE = "users DELETE component ";
    private static final String MARK_GOOD = "PUT@cli template@cli ";
    private static final String CHECK =
            "user status quotas accounts platforms formats search search errata PUT template "
                    + CREATE.repeat(2) + CLONE + "template systems search packages PUT packages "
                    + (UPLOAD + FILE).repeat(2)
                    + "search artifacts " + DELETE.repeat(3) + DELETE_SOFTWARE.repeat(2);

    /**
     * @param call as a Pipeline writes it
     * @param bytes what has to be hashed, counted twice if both ends have to
     */
    record Step(String label, String call, String floor, long bytes) {
        Step(String label, String call, String floor) {
            this(label, call, floor, 0);
        }

        boolean takesABlock() {
            return call.startsWith("uforgeWithInstance");
        }

        long trips(String host) {
            return Stream.of(floor.split(" "))
                    .filter(word -> word.matches("\\w+(@" + host + ")?"))
                    .count();
        }
    }

    Simulator server() {
        return Simulator.builder().packageCount(packages * 200).imageSize(bytes).start();
    }

    /** The steps of a first build, and of a second in which nothing has changed. */
    List<List<Step>> builds(Simulator server) {
        List<String> names = new ArrayList<>(server.packageNames());
        Collections.shuffle(names, new Random(1));
        String users = each(n -> "[name: 'user" + n + "', groups: 'team" + n % 3 + "']", ", ");
        Step create = new Step(
                "Create a template",
                "uforgeCreateTemplate name: 'shop', version: '1', os: 'CentOS', osVersion: '7', users: [" + users + "]",
                CREATE);
        Step add = new Step(
                "Add packages",
                "uforgeAddPackages packages: '" + String.join(",", names.subList(0, packages)) + "'",
                "template systems " + searches() + "packages PUT packages");
        return List.of(first(create, add), second(create, add));
    }

    private List<Step> first(Step create, Step add) {
        return List.of(
                new Step("Check the server", "uforgeCheckServer()", CHECK),
                new Step(
                        "Create an account",
                        "uforgeCreateCloudAccount name: 'k5', platform: 'K5', cloudCredentialsId: 'cloud'",
                        "platforms accounts POST accounts"),
                create,
                add,
                new Step("Upload a tree", TREE_CALL, UPLOAD + FILE, 2L * bytes),
                new Step("Upload RPM files", RPMS_CALL, UPLOAD + FILE.repeat(items), 2L * bytes),
                new Step("Generate", GENERATE_CALL, "formats systems history " + generation(2)),
                new Step("Publish", PUBLISH_CALL, "holder@cli " + PUBLISH),
                new Step(
                        "Start and end a machine",
                        "uforgeWithInstance()",
                        "holder@cli template publication machines POST status machine DELETE machines"),
                new Step("Download", "uforgeDownloadImage path: 'image.bin'", "holder@cli image bytes", bytes),
                new Step(
                        "Write an SBOM",
                        "uforgeWriteSbom path: 'sbom.json'",
                        "image template "
                                + ("holder systems installed artifacts artifacts archive " + CONTENTS)
                                        .replace(" ", "@cli ")),
                new Step(
                        "Build a file",
                        "uforgeBuild file: 'template.yml'",
                        "systems profiles formats accounts history search " + searches() + FILE
                                + "status import template PUT component packages bootscripts settings " + REWRITE
                                + generation(1) + PUBLISH.repeat(items)),
                new Step("Write a manifest", "uforgeWriteManifest()", "publications@cli accounts@cli template@cli"));
    }

    private List<Step> second(Step create, Step add) {
        return List.of(
                create,
                add,
                new Step("Upload an unchanged tree", TREE_CALL, ATTACH, bytes),
                new Step("Upload unchanged RPM files", RPMS_CALL, ATTACH, bytes),
                // A list of packages has no total, so only an empty page shows that no update was missed.
                new Step(
                        "Reuse an image",
                        GENERATE_CALL,
                        "template formats systems history " + CONTENTS + "artifacts artifacts image installed "
                                + searches().repeat(2) + "PUT template " + MARK_GOOD),
                new Step("Reuse a publication", PUBLISH_CALL, "holder@cli image accounts template publications"),
                new Step(
                        "Find an image",
                        "uforgeFindImage name: 'shop', version: '1'",
                        "history images image publications accounts"),
                new Step("Create from a base", "uforgeCreateTemplate name: 'child', version: '1', base: 'shop'", CLONE),
                new Step(
                        "Clean up",
                        "uforgeCleanup name: 'old', keep: 1, allOwners: true",
                        "machines history software images "
                                + ("images publications " + DELETE + DELETE_SOFTWARE).repeat(items)));
    }

    /** The template is read at both ends, since a change meanwhile may have reached the image. */
    private static String generation(int components) {
        return ("template " + CONTENTS + "artifacts ".repeat(components)).repeat(2)
                + "images POST status image PUT template installed@jenkins " + MARK_GOOD;
    }

    private String searches() {
        return "search ".repeat((packages + 49) / 50);
    }

    /** Writes the job's files, and gives the server the outdated versions. */
    void prepare(Terminal terminal) throws Exception {
        Random random = new Random(2);
        Path root = terminal.directory();
        for (int n = 0; n < files; n++) {
            write(root.resolve("site/" + random.nextInt(9) + "/" + random.nextInt(20) + "/" + n), files, random);
        }
        for (int n = 0; n < items; n++) {
            write(root.resolve("rpms/app" + n + "-1.0-1.x86_64.rpm"), items, random);
        }
        Files.writeString(root.resolve("template.yml"), """
                stack:
                  name: filed
                  version: "1"
                  os: {name: CentOS, version: "7", arch: x86_64, profile: Minimal, pkgs: [%s]}
                  bundles: [{name: conf, version: "1", files: [{name: notes, source: notes.txt}]}]
                builders:
                %s
                """.formatted(
                        terminal.server().packageNames().stream()
                                .limit(packages)
                                .collect(Collectors.joining("}, {name: ", "{name: ", "}")),
                        each(
                                n -> "- {type: Amazon AWS, account: {name: demo-aws}, region: eu-west-" + n
                                        + ", installation: {diskSize: 8GB}}",
                                "\n")));
        QuietSession session = QuietSession.beside(terminal, Timekeeper.REAL);
        for (int n = 0; n <= items; n++) {
            Files.writeString(root.resolve("notes.txt"), "Version " + n);
            Object id = session.perform(
                            CreateTemplate::new, Map.of("name", "old", "version", n, "os", "CentOS", "osVersion", 7))
                    .get("templateId");
            session.perform(UploadSoftware::new, Map.of("templateId", id, "name", "notes", "files", "notes.txt"));
            session.perform(GenerateImage::new, Map.of("templateId", id, "format", "VirtualBox"));
        }
    }

    private void write(Path file, int among, Random random) throws Exception {
        byte[] content = new byte[bytes / among / 2 + random.nextInt(bytes / among)];
        random.nextBytes(content);
        Files.createDirectories(file.getParent());
        Files.write(file, content);
    }

    private String each(IntFunction<String> item, String separator) {
        return IntStream.rangeClosed(1, items).mapToObj(item).collect(Collectors.joining(separator));
    }
}
