package io.jenkins.plugins.uforge.simulator.state;

import io.jenkins.plugins.uforge.simulator.catalogue.Format;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;

/** What a test has asked to go wrong inside the server. Each happens once, but for the redirect and the missing service. */
public final class PlannedFailures {
    private final List<GenerationFailure> generationFailures = new ArrayList<>();
    private final Queue<String> publicationFailures = new ArrayDeque<>();
    private final Queue<String> deploymentFailures = new ArrayDeque<>();
    private final Queue<String> terminationFailures = new ArrayDeque<>();
    private final AtomicBoolean corruptUpload = new AtomicBoolean();
    private final AtomicBoolean corruptDownload = new AtomicBoolean();
    private Optional<String> downloadRedirect = Optional.empty();
    private volatile boolean deploymentService = true;

    private record GenerationFailure(Predicate<String> formatName, String reason) {}

    public void failGeneration(Predicate<String> formatName, String reason) {
        generationFailures.add(new GenerationFailure(formatName, reason));
    }

    public Optional<String> takeGenerationFailure(Format format) {
        Optional<GenerationFailure> due = generationFailures.stream()
                .filter(failure -> failure.formatName().test(format.name()))
                .findFirst();
        due.ifPresent(generationFailures::remove);
        return due.map(GenerationFailure::reason);
    }

    public void failPublication(String reason) {
        publicationFailures.add(reason);
    }

    public Optional<String> takePublicationFailure() {
        return Optional.ofNullable(publicationFailures.poll());
    }

    public void failDeployment(String reason) {
        deploymentFailures.add(reason);
    }

    public Optional<String> takeDeploymentFailure() {
        return Optional.ofNullable(deploymentFailures.poll());
    }

    public void failTermination(String reason) {
        terminationFailures.add(reason);
    }

    public Optional<String> takeTerminationFailure() {
        return Optional.ofNullable(terminationFailures.poll());
    }

    public void removeDeploymentService() {
        deploymentService = false;
    }

    public boolean hasDeploymentService() {
        return deploymentService;
    }

    public void corruptUpload() {
        corruptUpload.set(true);
    }

    boolean takeCorruptUpload() {
        return corruptUpload.getAndSet(false);
    }

    public void corruptDownload() {
        corruptDownload.set(true);
    }

    public boolean takeCorruptDownload() {
        return corruptDownload.getAndSet(false);
    }

    public void redirectDownloads(String url) {
        downloadRedirect = Optional.of(url);
    }

    public Optional<String> downloadRedirect() {
        return downloadRedirect;
    }
}
