package io.jenkins.plugins.uforge.stored;

import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import io.jenkins.plugins.uforge.stored.Recording.Event;
import io.jenkins.plugins.uforge.stored.Recording.Step;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A server and its builds, which first repeat what a release recorded and then go on under today's code. */
final class Replay implements AutoCloseable {
    final RecordedServer server = new RecordedServer();
    final JobSession session;

    private final Set<String> names = new TreeSet<>(Set.of("shop"));

    /** What the older release has left with nothing to tie it to a name, so that no clean-up may take it. */
    private List<Object> orphans = List.of();

    Replay(Path workspace) {
        session = new JobSession(server.simulator.url(), server.clock, workspace, event -> {});
    }

    void recorded(List<Event> events) throws IOException, InterruptedException {
        for (Event event : events) {
            server.replay(event);
            session.replay(event);
        }
        noteOrphans();
    }

    void noteOrphans() {
        Simulator simulator = server.simulator;
        boolean deleted = simulator.count("DELETE", ".*/appliances/\\d+") > 0;
        orphans = Stream.<Object>concat(
                        simulator.imports().stream()
                                .filter(it -> it.entries().isEmpty()
                                        || deleted
                                                && simulator.templates().stream()
                                                        .noneMatch(template ->
                                                                template.id().equals(it.templateId()))),
                        simulator.software().stream()
                                .filter(it -> !it.description().contains(" for=")
                                        && simulator.templates().stream().noneMatch(template -> template.software()
                                                .contains(it.name() + " " + it.version()))))
                .toList();
    }

    Operation run(Step step) throws IOException, InterruptedException {
        session.begin(step);
        return session.finish(session.newOperation());
    }

    /** The contents of the images in a step's result, or else those of its template. For a clean-up, what has stayed. */
    String given(Map<String, Object> result) {
        if (result.containsKey("kept")) {
            String newest = Collections.max(versions(true));
            return versions(true).stream()
                            .filter(it -> !versions(false).contains(it) || it.equals(newest))
                            .toList() + " "
                    + server.simulator.images().stream()
                            .map(it -> server.image(it.id()))
                            .toList();
        }
        if (imagesIn(result).isEmpty() && result.get("templateId") instanceof String id) {
            return server.template(id);
        }
        return imagesIn(result).stream().map(server::image).toList().toString();
    }

    /** A version with a half-made template stays for a day, since a clean-up cannot tell who is making it. */
    private List<String> versions(boolean ready) {
        return server.simulator.templates().stream()
                .filter(it -> it.description().contains(" ready=") == ready)
                .map(it -> it.name() + " " + it.version().replaceFirst("-.*", ""))
                .distinct()
                .sorted()
                .toList();
    }

    static List<String> imagesIn(Map<String, Object> result) {
        Stream<?> images = result.containsKey("publications") && result.get("images") instanceof List<?> all
                ? all.stream()
                : Stream.of(result);
        return images.map(image -> ((Map<?, ?>) image).get("imageId"))
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .toList();
    }

    void assertACleanUpLeavesNothing() throws IOException, InterruptedException {
        Simulator simulator = server.simulator;
        simulator.templates().stream().map(TemplateView::name).forEach(names::add);
        for (String name : names) {
            Map<String, Object> all = Map.of("name", name, "keep", 0, "includePublished", true, "allOwners", true);
            run(new Step(1000, "tidy", null, null, "Cleanup", all, null, null));
        }
        assertEquals(
                List.of(),
                Stream.of(
                                simulator.templates().stream()
                                        .map(it -> it.version() + " " + it.description())
                                        .toList(),
                                simulator.software(),
                                simulator.images(),
                                simulator.imports())
                        .flatMap(List::stream)
                        .filter(it -> !orphans.contains(it))
                        .toList());
    }

    @Override
    public void close() {
        server.close();
    }
}
