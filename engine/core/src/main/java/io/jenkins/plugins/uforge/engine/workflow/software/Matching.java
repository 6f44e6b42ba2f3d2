package io.jenkins.plugins.uforge.engine.workflow.software;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.workflow.software.Comparison.Difference;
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
 * Pairs a component's artifacts with the wanted ones: by the ID that an upload got, else by checksum and by all that
 * the server says of it. Places and names only decide which pairs are tried first.
 */
final class Matching {
    private final Session session;
    private final String componentId;
    private final boolean sent;
    private final Set<Parcel> missing;
    private final List<Element> surplus;
    private final Map<Parcel, Element> pairs = new LinkedHashMap<>();

    private final Marker marker;

    /**
     * @param marker the component's, if it has been read
     * @param sent whether all were sent, so that an artifact may merely not be flagged as uploaded yet
     */
    Matching(Session session, String componentId, Marker marker, List<Parcel> wanted, boolean sent)
            throws IOException, InterruptedException {
        this.session = session;
        this.componentId = componentId;
        this.marker = marker;
        this.sent = sent;
        missing = new LinkedHashSet<>(wanted);
        surplus = new ArrayList<>(new Components(session.client()).artifacts(componentId));
        Map<String, List<Parcel>> byId = index(Parcel::sentAs);
        Map<String, List<Parcel>> byPlace = index(parcel -> parcel.artifact().place());
        Map<String, List<Parcel>> byName =
                index(parcel -> Comparison.skeleton(parcel.artifact().file().fileName()));
        pair(listed -> byId.getOrDefault(listed.id(), List.of()));
        // An artifact that we sent and that differs must not be paired with another file.
        List<Element> wrong =
                surplus.stream().filter(listed -> byId.containsKey(listed.id())).toList();
        surplus.removeAll(wrong);
        pair(listed -> byPlace.getOrDefault(Artifact.place(listed), List.of()));
        pair(listed -> Comparison.spellings(listed)
                .distinct()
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
    List<Parcel> deleteSurplus() throws IOException, InterruptedException {
        for (Element artifact : surplus) {
            session.client()
                    .deleteAndConfirm(new Components(session.client())
                            .resource(componentId)
                            .slash("artifacts", artifact.id()));
            session.reporter()
                    .log("Deleted the unfinished, damaged or unwanted upload '" + Text.oneLine(artifact.name())
                            + "' from software " + componentId);
        }
        return List.copyOf(missing);
    }

    /** An upload that was sent, but that the server does not say it has. */
    Optional<Parcel> unconfirmed() {
        return pairs.keySet().stream()
                .filter(parcel -> isPending(pairs.get(parcel)))
                .findFirst();
    }

    /** The component's marker, with what the server says of the archive if there is one. */
    Marker verified() {
        return pairs.keySet().stream()
                .filter(Parcel::isArchive)
                .map(parcel -> marker.withArchive(Checksum.of(pairs.get(parcel)).hex()))
                .findFirst()
                .orElse(marker);
    }

    /** Says how an incomplete match falls short. */
    String fault() throws IOException, InterruptedException {
        if (missing.isEmpty()) {
            return "The server lists a file '"
                    + session.client().quote(surplus.get(0).name()) + "' that was not sent";
        }
        Parcel parcel = missing.iterator().next();
        for (Element listed : surplus) {
            boolean itsCopy = parcel.sentAs().isEmpty()
                    ? new Comparison(parcel.artifact(), listed).isNamedAlike()
                    : parcel.sentAs().equals(listed.id());
            if (itsCopy) {
                return "The server's copy of " + parcel.label() + " differs from what was sent"
                        + contradiction(parcel, listed)
                                .map(it -> " (" + it + ")")
                                .orElse("");
            }
        }
        return "The server does not list " + parcel.label();
    }

    /** One warning for each field that came back otherwise, without making the image wrong. */
    Collection<String> warnings() {
        Map<String, String> byField = new LinkedHashMap<>();
        pairs.forEach((parcel, listed) -> new Comparison(parcel.artifact(), listed)
                .oddity()
                .ifPresent(odd -> byField.putIfAbsent(
                        odd.field(), "The server has " + parcel.label() + " whole, but its " + odd + ".")));
        return byField.values();
    }

    private Map<String, List<Parcel>> index(Function<Parcel, String> key) {
        Map<String, List<Parcel>> index = new HashMap<>();
        missing.forEach(parcel -> index.computeIfAbsent(key.apply(parcel), none -> new ArrayList<>())
                .add(parcel));
        return index;
    }

    private void pair(Function<Element, Collection<Parcel>> candidates) throws IOException, InterruptedException {
        List<Element> unpaired = List.copyOf(surplus);
        surplus.clear();
        for (Element listed : unpaired) {
            Parcel parcel = firstFit(listed, candidates.apply(listed));
            if (parcel == null) {
                surplus.add(listed);
            } else {
                missing.remove(parcel);
                pairs.put(parcel, listed);
            }
        }
    }

    @CheckForNull
    private Parcel firstFit(Element listed, Collection<Parcel> candidates) throws IOException, InterruptedException {
        if (!sent && !listed.flag("uploaded") && !Checksum.of(listed).isPresent()) {
            return null;
        }
        for (Parcel parcel : candidates) {
            if (missing.contains(parcel) && contradiction(parcel, listed).isEmpty()) {
                return parcel;
            }
        }
        return null;
    }

    /** If a listed artifact fits a missing file as well as the one that it was paired with, both are sent again. */
    private void unpairDoubtful() throws IOException, InterruptedException {
        Map<String, List<Parcel>> missingByName =
                index(parcel -> parcel.artifact().file().fileName());
        for (Parcel parcel : List.copyOf(pairs.keySet())) {
            Element listed = pairs.get(parcel);
            List<Parcel> namesakes =
                    missingByName.getOrDefault(parcel.artifact().file().fileName(), List.of());
            boolean certain =
                    parcel.sentAs().equals(listed.id()) || new Comparison(parcel.artifact(), listed).isLiteral();
            if (!certain && firstFit(listed, namesakes) != null) {
                pairs.remove(parcel);
                missing.add(parcel);
                surplus.add(listed);
            }
        }
    }

    private Optional<Difference> contradiction(Parcel parcel, Element listed) throws IOException, InterruptedException {
        Optional<Difference> options = new Comparison(parcel.artifact(), listed).contradiction();
        if (options.isPresent() || isPending(listed)) {
            return options;
        }
        Checksum reported = Checksum.of(listed);
        if (!reported.isPresent()) {
            long size = parcel.artifact().file().size();
            return listed.number("size", size) == size
                    ? Optional.empty()
                    : Optional.of(new Difference("size", Long.toString(size), listed.text("size")));
        }
        if (parcel.isArchive() && marker.vouchesFor(reported.hex())) {
            return Optional.empty();
        }
        String own = parcel.checksum(reported.algorithm(), session);
        return own.equals(reported.hex())
                ? Optional.empty()
                : Optional.of(new Difference(reported.algorithm(), own, reported.hex()));
    }

    /** A checksum shows that the server has bytes, whatever the flag says. */
    private static boolean isPending(Element listed) {
        return listed.denies("uploaded") && !Checksum.of(listed).isPresent();
    }
}
