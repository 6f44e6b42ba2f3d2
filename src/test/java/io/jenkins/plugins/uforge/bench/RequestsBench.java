package io.jenkins.plugins.uforge.bench;

import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.workflow.image.GenerateImage;
import io.jenkins.plugins.uforge.simulator.ProgressCurve;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import io.jenkins.plugins.uforge.testkit.SkippingClock;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** How little is asked of the server. */
public class RequestsBench {
    private static final String NO_HAMMR = "hammr is not installed";
    private static final String STATUS = ".*/images/\\d+/status";
    private static final String STACK = """
            stack:
              name: bench
              version: "%s"
              os: {name: CentOS, version: "7", arch: x86_64, profile: Minimal, pkgs: [{name: nginx}]}
              installation: {diskSize: 8192}
              bundles: [{name: app, version: "%<s", files: [{name: app.bin, source: app.bin}]}]
            builders:
              - {type: VirtualBox, hardwareSettings: {memory: 1024}}
            """;

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Test
    public void unchangedRerun() throws Exception {
        try (Simulator server = Simulator.builder().start()) {
            Terminal terminal = withSoftware(server);
            String ours = secondRun(server, () -> {
                String template = terminal.template("1");
                terminal.uforge("add-packages --packages nginx" + template);
                terminal.uforge("upload-software --name app --files app.bin" + template);
                return terminal.uforge("generate-image --format VirtualBox --reuse" + template);
            });
            Files.writeString(terminal.directory().resolve("hammr.yml"), STACK.formatted("2"));
            Report.row(
                    "Unchanged re-run, with 10 MiB of software",
                    ours,
                    Terminal.HAMMR.isEmpty() ? NO_HAMMR : secondRun(server, () -> buildWithHammr(terminal)));
        }
    }

    @Test
    public void threeFormats() throws Exception {
        try (Simulator server =
                Simulator.builder().jobDuration(Duration.ofSeconds(20)).start()) {
            Terminal terminal = withSoftware(server);
            String file = STACK + "  - {type: KVM, hardwareSettings: {memory: 1024}}\n  - {type: OpenStack QCOW2}\n";
            Files.writeString(terminal.directory().resolve("ours.yml"), file.formatted("1"));
            Files.writeString(terminal.directory().resolve("hammr.yml"), file.formatted("2"));
            String work = "A template file with three formats of 20 s each";

            double ours = Report.seconds(() -> terminal.uforge("build ours.yml"));

            assertEquals(3, server.generations());
            if (Terminal.HAMMR.isEmpty()) {
                Report.row(work, Report.format("%.1f s", ours), NO_HAMMR);
                return;
            }
            server.clearRequests();
            double hammr = Report.seconds(() -> buildWithHammr(terminal));
            assertEquals(6, server.generations());
            Report.row(
                    work,
                    Report.format("%.1f s: %.2f times as fast", ours, hammr / ours),
                    Report.format(
                            "%.1f s, with %d status requests in 60 s of generating",
                            hammr, server.count("GET", STATUS)));
        }
    }

    /** How late the end is noticed depends on where it falls between two polls, so several ends are tried. */
    @Test
    public void polling() throws Exception {
        SkippingClock clock = new SkippingClock();
        try (Simulator server = Simulator.builder().clock(clock).start()) {
            Terminal terminal = new Terminal(server, folder.getRoot().toPath());
            String template = terminal.template("1").replaceAll("\\D", "");
            for (ProgressCurve progress : ProgressCurve.values()) {
                int requests = 0;
                long lateMillis = 0;
                for (int end = 0; end < 20; end++) {
                    Duration duration = Duration.ofMinutes(30).plusMillis(730L * end);
                    server.jobDuration(duration);
                    server.progress(progress);
                    server.clearRequests();
                    Instant due = clock.instant().plus(duration);
                    QuietSession.beside(terminal, clock)
                            .perform(GenerateImage::new, Map.of("templateId", template, "format", "VirtualBox"));
                    requests = Math.max(requests, server.count("GET", STATUS));
                    lateMillis = Math.max(
                            lateMillis, Duration.between(due, clock.instant()).toMillis());
                }
                Report.row(
                        "A 30-minute generation, " + progress.name().toLowerCase(Locale.ROOT) + " progress",
                        Report.format(
                                "at most %d status requests; the end noticed within %.1f s",
                                requests, lateMillis / 1e3),
                        "");
            }
        }
    }

    private Terminal withSoftware(Simulator server) throws Exception {
        Terminal terminal = new Terminal(server, folder.getRoot().toPath());
        terminal.shell("head -c 10485760 /dev/urandom > app.bin");
        return terminal;
    }

    private static Void buildWithHammr(Terminal terminal) throws Exception {
        terminal.hammr("template create --force --file hammr.yml");
        List<TemplateView> templates = terminal.server().templates();
        terminal.hammr("template build --file hammr.yml --id "
                + templates.get(templates.size() - 1).id());
        return null;
    }

    private static String secondRun(Simulator server, Callable<?> run) throws Exception {
        run.call();
        long bytes = server.uploadedBytes();
        int generations = server.generations();
        run.call();
        return Text.bytes(server.uploadedBytes() - bytes) + " uploaded, "
                + Text.count(server.generations() - generations, "generation");
    }
}
