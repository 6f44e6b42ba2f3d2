package io.jenkins.plugins.uforge.engine.workflow.software;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.ArtifactComparison;
import io.jenkins.plugins.uforge.engine.resources.ArtifactComparison.Difference;
import io.jenkins.plugins.uforge.engine.resources.Checksum;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredArtifact;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Finds out which of the wanted files a component has, and what else it has. A listed artifact is a wanted file if its
 * checksum and its options fit. IDs, paths and names only decide which pairs are tried first.
 */
final class ArtifactMatching {
    private final Session session;
    private final String componentId;
    private final boolean sent;
    private final Set<ArtifactUpload> missing;
    private final List<StoredArtifact> surplus;
    private final Map<ArtifactUpload, StoredArtifact> pairs = new LinkedHashMap<>();

    private final Marker marker;

    /**
     * @param marker the component's, if it has been read
     * @param sent whether every file has been sent, so that one without bytes is only waiting for the server
     */
    ArtifactMatching(Session session, String componentId, Marker marker, List<ArtifactUpload> wanted, boolean sent)
            throws IOException, InterruptedException {
        this.session = session;
        this.componentId = componentId;
        this.marker = marker;
        this.sent = sent;
        missing = new LinkedHashSet<>(wanted);
        surplus = new ArrayList<>(new Components(session.client()).artifacts(componentId));
        Map<String, List<ArtifactUpload>> byId = index(ArtifactUpload::sentAs);
        Map<String, List<ArtifactUpload>> byPlace =
                index(upload -> upload.artifact().place());
        Map<String, List<ArtifactUpload>> byName = index(upload -> StoredArtifact.plainName(upload.fileName()));
        pair(listed -> byId.getOrDefault(listed.id(), List.of()));
        // An artifact that we sent and that differs must not be paired with another file.
        List<StoredArtifact> wrong =
                surplus.stream().filter(listed -> byId.containsKey(listed.id())).toList();
        surplus.removeAll(wrong);
        pair(listed -> byPlace.getOrDefault(listed.place(), List.of()));
        pair(listed -> listed.plainNames()
                .flatMap(name -> byName.getOrDefault(name, List.of()).stream())
                .toList());
        pair(listed -> missing);
        surplus.addAll(wrong);
        if (!sent) {
            unpairDoubtful();
        }
    }

    boolean isComplete() {
        return missing.isEmpty() && surplus.isEmpty();
    }

    /** Clears away the artifacts that are not wanted, and returns what is still to be sent. */
    List<ArtifactUpload> deleteSurplus() throws IOException, InterruptedException {
        for (StoredArtifact artifact : surplus) {
            new Components(session.client()).deleteArtifact(componentId, artifact.id());
            session.reporter()
                    .log("Deleted the unfinished, damaged or unwanted upload '" + Text.oneLine(artifact.name())
                            + "' from software " + componentId);
        }
        return List.copyOf(missing);
    }

    /** An upload that was sent, but that the server does not say it has. */
    Optional<ArtifactUpload> unconfirmed() {
        return pairs.keySet().stream()
                .filter(upload -> pairs.get(upload).isPending())
                .findFirst();
    }

    /** The component's marker, with what the server says of the archive if there is one. */
    Marker verified() {
        return pairs.keySet().stream()
                .filter(ArtifactUpload::isArchive)
                .map(upload -> marker.withArchive(pairs.get(upload).checksum().hex()))
                .findFirst()
                .orElse(marker);
    }

    /** Says how an incomplete match falls short. */
    String fault() throws IOException, InterruptedException {
        if (missing.isEmpty()) {
            return "The server lists a file '"
                    + session.client().quote(surplus.get(0).name()) + "' that was not sent";
        }
        ArtifactUpload upload = missing.iterator().next();
        for (StoredArtifact listed : surplus) {
            boolean itsCopy = upload.sentAs().isEmpty()
                    ? listed.isNamedLike(upload.fileName())
                    : upload.sentAs().equals(listed.id());
            if (itsCopy) {
                return "The server's copy of " + upload.label() + " differs from what was sent"
                        + contradiction(upload, listed)
                                .map(it -> " (" + it + ")")
                                .orElse("");
            }
        }
        return "The server does not list " + upload.label();
    }

    /** One warning for each field that came back otherwise, without making the image wrong. */
    Collection<String> warnings() {
        Map<String, String> byField = new LinkedHashMap<>();
        pairs.forEach((upload, listed) -> new ArtifactComparison(upload.artifact(), listed)
                .harmlessDifference()
                .ifPresent(odd -> byField.putIfAbsent(
                        odd.field(), "The server has " + upload.label() + " whole, but its " + odd + ".")));
        return byField.values();
    }

    private Map<String, List<ArtifactUpload>> index(Function<ArtifactUpload, String> key) {
        Map<String, List<ArtifactUpload>> index = new HashMap<>();
        missing.forEach(upload -> index.computeIfAbsent(key.apply(upload), none -> new ArrayList<>())
                .add(upload));
        return index;
    }

    private void pair(Function<StoredArtifact, Collection<ArtifactUpload>> candidates)
            throws IOException, InterruptedException {
        List<StoredArtifact> unpaired = List.copyOf(surplus);
        surplus.clear();
        for (StoredArtifact listed : unpaired) {
            ArtifactUpload upload = firstFit(listed, candidates.apply(listed));
            if (upload == null) {
                surplus.add(listed);
            } else {
                missing.remove(upload);
                pairs.put(upload, listed);
            }
        }
    }

    @CheckForNull
    private ArtifactUpload firstFit(StoredArtifact listed, Collection<ArtifactUpload> candidates)
            throws IOException, InterruptedException {
        if (!sent && !listed.hasArrived()) {
            return null;
        }
        for (ArtifactUpload upload : candidates) {
            if (missing.contains(upload) && contradiction(upload, listed).isEmpty()) {
                return upload;
            }
        }
        return null;
    }

    /** If two files of one name both fit an artifact, it cannot be told which arrived, so both are sent again. */
    private void unpairDoubtful() throws IOException, InterruptedException {
        Map<String, List<ArtifactUpload>> missingByName = index(ArtifactUpload::fileName);
        for (ArtifactUpload upload : List.copyOf(pairs.keySet())) {
            StoredArtifact listed = pairs.get(upload);
            List<ArtifactUpload> namesakes = missingByName.getOrDefault(upload.fileName(), List.of());
            boolean certain = upload.sentAs().equals(listed.id())
                    || listed.place().equals(upload.artifact().place());
            if (!certain && firstFit(listed, namesakes) != null) {
                pairs.remove(upload);
                missing.add(upload);
                surplus.add(listed);
            }
        }
    }

    private Optional<Difference> contradiction(ArtifactUpload upload, StoredArtifact listed)
            throws IOException, InterruptedException {
        Optional<Difference> options = new ArtifactComparison(upload.artifact(), listed).contradiction();
        if (options.isPresent() || listed.isPending()) {
            return options;
        }
        Checksum reported = listed.checksum();
        if (!reported.isPresent()) {
            long size = upload.artifact().file().size();
            return listed.size(size) == size
                    ? Optional.empty()
                    : Optional.of(new Difference("size", Long.toString(size), Long.toString(listed.size(size))));
        }
        if (upload.isArchive() && marker.vouchesFor(reported.hex())) {
            return Optional.empty();
        }
        String own = upload.checksum(reported.algorithm(), session);
        return own.equals(reported.hex())
                ? Optional.empty()
                : Optional.of(new Difference(reported.algorithm(), own, reported.hex()));
    }
}
