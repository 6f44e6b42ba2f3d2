package io.jenkins.plugins.uforge.stored;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.simulator.ImageContents;
import io.jenkins.plugins.uforge.simulator.ImageEntry;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import io.jenkins.plugins.uforge.stored.Recording.Event;
import io.jenkins.plugins.uforge.stored.Recording.Snapshot;
import io.jenkins.plugins.uforge.stored.Recording.Write;
import io.jenkins.plugins.uforge.testkit.SkippingClock;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The simulator as recordings are made and replayed on it. The same writes at the same times give the same state. */
public final class RecordedServer implements AutoCloseable {
    /** Just after the files in {@code stored-1.0/running} were stored. */
    private static final Instant START = Instant.parse("2026-12-21T17:00:00Z");

    static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public final SkippingClock clock = new SkippingClock();
    public final Simulator simulator;

    public RecordedServer() {
        advanceTo(0);
        simulator = Simulator.builder()
                .clock(clock)
                .packageCount(100)
                .imageSize(1024)
                .jobDuration(Duration.ofSeconds(10))
                // Release 1.0 works only on a server that is lenient in these ways.
                .quirks(
                        Quirk.ANY_TIME_ZONE,
                        Quirk.INSTALL_AS_SENT,
                        Quirk.UPDATE_AT_ANY_FORM,
                        Quirk.DOWNLOAD_TAKES_CREDENTIALS)
                .start();
    }

    long second() {
        return Duration.between(START, clock.instant()).toSeconds();
    }

    private void advanceTo(long second) {
        clock.elapse(Duration.between(clock.instant(), START.plusSeconds(second)));
    }

    /** Brings the server to where it was after that event. */
    public void replay(Event event) throws IOException, InterruptedException {
        if (event instanceof Snapshot snapshot) {
            advanceTo(snapshot.second());
        } else if (event instanceof Recording.PipelineStep step) {
            advanceTo(step.second());
        } else if (event instanceof Write write) {
            send(write);
        } else if (event instanceof Recording.Update update) {
            // A resumed job may have taken longer than the recorded one.
            advanceTo(Math.max(second(), update.second()));
            simulator.releaseSecurityUpdate(update.name(), update.version());
        }
    }

    private void send(Write write) throws IOException, InterruptedException {
        advanceTo(write.second());
        String login = Simulator.LOGIN + ":" + Simulator.PASSWORD;
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(simulator.url() + write.uri()))
                .header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)))
                .method(
                        write.method(),
                        HttpRequest.BodyPublishers.ofByteArray(
                                write.text() == null
                                        ? write.bytes()
                                        : write.text().getBytes(UTF_8)));
        if (write.type() != null) {
            request.header("Content-Type", write.type());
        }
        HttpResponse<String> reply = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        if (reply.statusCode() != write.status()) {
            throw new AssertionError("The simulator no longer answers " + write + " as it did: " + reply.body());
        }
    }

    /** How often each thing that costs time or money was done. */
    Map<String, Integer> paid() {
        return Map.of(
                "generations", simulator.generations(),
                "publications", simulator.publications(),
                "imports", simulator.count("POST", ".*/imports/.*/uploads"));
    }

    int uploads() {
        return simulator.count("POST", ".*/artifacts/.*/bin.*");
    }

    /** What is in the clouds, and the accounts for them. */
    List<String> clouds() {
        List<String> lines = new ArrayList<>();
        simulator.accounts().stream()
                .filter(each -> !each.name().startsWith("demo-"))
                .forEach(each -> lines.add("account " + each.name() + new TreeMap<>(each.values())));
        simulator
                .published()
                .forEach(each -> lines.add("publication " + each.account() + " " + each.state()
                        + new TreeMap<>(each.settings()) + " of " + image(each.imageId())));
        return lines;
    }

    /** All that is in an image. It leaves out IDs, markers and suffixes, which may differ between releases. */
    String image(String id) {
        ImageView image = simulator.images().stream()
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new AssertionError("Image " + id + " is gone"));
        ImageContents contents = simulator.imageContents(id);
        return image.format() + " " + image.state() + " " + image.packages() + " from " + describe(contents.template())
                + contents.bootScripts() + contents.installedPackages() + contents.problems()
                + contents.entries().values().stream()
                        .filter(entry -> entry.type() != ImageEntry.Type.FOLDER)
                        .toList();
    }

    String template(String id) {
        return describe(simulator.templates().stream()
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new AssertionError("Template " + id + " is gone")));
    }

    private static String describe(TemplateView template) {
        Map<String, String> settings = new TreeMap<>(template.installProfile());
        // Unless the job gives a root password, it is 32 random characters.
        settings.computeIfPresent("rootUser.password", (name, password) -> password.replaceFirst(".{32}", "random"));
        // Release 1.0 sent a name that the vendor does not list. Both mean the same time.
        settings.replace("timezone", "UTC", "Atlantic/Reykjavik");
        return template.name() + " " + template.version().replaceFirst("-.*", "") + " with "
                + template.software().stream()
                        .map(each -> each.split(" ")[0])
                        .sorted()
                        .toList()
                + template.packages().stream().sorted().toList() + settings + template.sshKeys() + template.users();
    }

    @Override
    public void close() {
        simulator.close();
    }
}
