package io.jenkins.plugins.uforge.cli;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.SimulatorBuilder;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Serves the simulator until the process is stopped. */
final class Simulate {
    private static final int HIGHEST_PORT = 65_535;

    private Simulate() {}

    static Command command() {
        return new Command("simulate", "Serve a UForge stand-in on loopback. It makes no bootable image.")
                .optional("port", "N", "Default: a free one.")
                .optional("jobSeconds", "S", "How long a generation or a publication takes. Default: 5.")
                .optional("packages", "N", "About how many builds each repository holds. Default: 3000.")
                .optional("latencyMs", "MS", "Added to every request. Default: 0.")
                .optional(
                        "imageSize", "SIZE", "Of every image but a targz one, in MB or with a unit. Default: 256 KiB.")
                .optional("keepUploads", "SIZE", "The largest upload that a targz image can hold. Default: 256 MB.")
                .optional(
                        "updateSeconds",
                        "S",
                        "Releases a package update this often. With the quirk ERRATA, every third is a security update.")
                .optional(
                        "quirk",
                        "NAMES",
                        "Behaves as another server might: switches between commas, or ALL that go together.")
                .footer(
                        "%nIt prints the connection as shell commands. To set up this shell:%n  eval \"$(uforge simulate &)\"")
                .does(Simulate::serve);
    }

    private static void serve(Parameters given, Host host) throws UForgeException {
        try (Simulator simulator = Misuse.unless(() -> configure(given)).start()) {
            host.output()
                    .log("Simulating UForge at " + simulator.url()
                            + ". It makes no bootable image, and reaches no cloud.");
            host.output()
                    .log("Stop it with Ctrl-C or 'kill "
                            + ProcessHandle.current().pid() + "'.");
            host.output()
                    .result(String.join(
                            "\n",
                            "export UFORGE_URL=" + simulator.url(),
                            "export UFORGE_LOGIN=" + Simulator.LOGIN,
                            "export UFORGE_PUBLIC_KEY=" + Simulator.PUBLIC_KEY,
                            "export UFORGE_SECRET_KEY=" + Simulator.SECRET_KEY));
            host.output().endResults();
            Thread.sleep(Long.MAX_VALUE);
        } catch (UncheckedIOException e) {
            throw new UForgeException("Cannot listen on port " + given.text("port", "0") + ": "
                    + Text.sentence(String.valueOf(e.getCause().getMessage())) + " Choose another with --port.");
        } catch (InterruptedException e) {
            host.output().log("The simulator has stopped.");
        }
    }

    private static SimulatorBuilder configure(Parameters given) throws UForgeException {
        // Nothing reads the request log here, and it would grow for as long as the process runs.
        SimulatorBuilder builder = Simulator.builder().logLimit(0);
        int port = number(given, "port", 0);
        if (port > HIGHEST_PORT) {
            given.refuseAsNot("port", HIGHEST_PORT + " or less");
        }
        given.matching("jobSeconds", "\\d{1,7}(\\.\\d{1,3})?", "a number of seconds, such as 5 or 0.5");
        Optional.ofNullable(given.megabytes("imageSize", 1)).ifPresent(size -> builder.imageSize((long) size << 20));
        Optional.ofNullable(given.megabytes("keepUploads", 0))
                .ifPresent(size -> builder.keepUploadsUpTo((long) size << 20));
        if (!given.text("updateSeconds").isEmpty()) {
            builder.updatesEvery(Duration.ofSeconds(given.count("updateSeconds", 1)));
        }
        for (String name : given.list("quirk", "[,\\s]+")) {
            builder.quirks(
                    name.equalsIgnoreCase("ALL")
                            ? Quirk.allCompatible()
                            : new Quirk[] {Names.pick("switch", name, List.of(Quirk.values()), Quirk::name)});
        }
        return builder.port(port)
                .jobDuration(Duration.parse("PT" + given.text("jobSeconds", "5") + "S"))
                .packageCount(number(given, "packages", 3000))
                .latency(Duration.ofMillis(number(given, "latencyMs", 0)));
    }

    private static int number(Parameters given, String name, int otherwise) throws UForgeException {
        return given.text(name).isEmpty() ? otherwise : given.count(name, 0);
    }
}
