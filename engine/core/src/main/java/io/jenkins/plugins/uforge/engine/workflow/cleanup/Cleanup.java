package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Dates;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Deletes the older versions of a template that we made, with their images and the software that only they use.
 * Software goes first: once a template is gone, a later run could not find what it left behind.
 */
public final class Cleanup extends Operation {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final int keep;
    private final boolean includePublished;
    private final boolean dryRun;
    private final ArrayList<Version> kept = new ArrayList<>();
    private final ArrayList<Version> deleted = new ArrayList<>();
    private final ArrayDeque<Version> candidates = new ArrayDeque<>();
    private boolean listed;

    /** Saved before the first deletion, so that a restart still reports all that went. */
    @CheckForNull
    private Version condemned;

    public Cleanup(Parameters parameters) throws UForgeException {
        name = parameters.required("name");
        keep = parameters.count("keep", 0);
        includePublished = parameters.flag("includePublished").orElse(false);
        dryRun = parameters.flag("dryRun").orElse(false);
    }

    @Override
    public String status() {
        return "cleaning up versions of '" + name + "'";
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        if (!listed) {
            list(templates);
            return Next.SAVE;
        }
        if (condemned != null) {
            return delete(templates, condemned);
        }
        unlockAll(session);
        return candidates.isEmpty() ? finish(session) : judge(templates, candidates.element());
    }

    private void list(Templates templates) throws IOException, InterruptedException {
        List<Element> versions = new ArrayList<>(templates.versionsOf(name));
        versions.sort(Comparator.comparing(
                        (Element it) -> Dates.parse(it.text("created")).orElse(Instant.MIN))
                .thenComparing(it -> new BigDecimal(it.id()))
                .reversed());
        int ours = 0;
        for (Element template : versions) {
            Version version = new Version(template.id(), template.text("version"), "", List.of());
            if (Marker.of(template).isEmpty()) {
                kept.add(version.because("not made by this plugin"));
            } else if (++ours <= keep) {
                kept.add(version.because("recent"));
            } else {
                candidates.add(version);
            }
        }
        listed = true;
    }

    private Next judge(Templates templates, Version version) throws IOException, InterruptedException {
        Session session = templates.session();
        Components components = new Components(session.client());
        if (session.client().find(templates.resource(version.id())).isEmpty()) {
            candidates.remove();
            return Next.NOW;
        }
        List<Element> software = templates.software(version.id());
        // All turns or none, so that no order of taking them can deadlock.
        for (String lockName : Stream.concat(
                        software.stream().map(it -> components.lockName(it.name())),
                        Stream.of(Templates.lockName(version.id())))
                .toList()) {
            if (!tryLock(session, lockName)) {
                unlockAll(session);
                return Next.after(Duration.ofSeconds(2));
            }
        }
        Optional<String> protection = protection(templates, version.id());
        if (protection.isPresent()) {
            kept.add(version.because(protection.get()));
            session.reporter()
                    .log("Keeping '" + name + "' " + version.version() + " (ID " + version.id() + "): "
                            + protection.get());
        } else {
            condemned = new Version(version.id(), version.version(), "", unshared(components, software, version.id()));
        }
        candidates.remove();
        return Next.SAVE;
    }

    private Optional<String> protection(Templates templates, String id) throws IOException, InterruptedException {
        Optional<String> job = templates.runningJob(id);
        if (job.isPresent() || includePublished) {
            return job;
        }
        for (Element publication : templates.publications(id)) {
            if (templates.publicationState(id, publication) == State.SUCCEEDED) {
                return Optional.of("published");
            }
        }
        return Optional.empty();
    }

    private List<String> unshared(Components components, List<Element> software, String templateId)
            throws IOException, InterruptedException {
        Set<String> going = new HashSet<>(Set.of(templateId));
        deleted.forEach(version -> going.add(version.id()));
        List<String> ids = new ArrayList<>();
        for (Element component : software) {
            if (Marker.of(components.get(component.id())).isPresent()
                    && going.containsAll(components.users(component.id()))) {
                ids.add(component.id());
            }
        }
        return ids;
    }

    private Next delete(Templates templates, Version version) throws IOException, InterruptedException {
        UForgeClient client = templates.session().client();
        if (!dryRun) {
            for (String softwareId : version.softwareIds()) {
                client.delete(new Components(client).resource(softwareId));
            }
            // Without "force", the server itself refuses if a job has started from elsewhere.
            client.delete(templates.resource(version.id()));
        }
        templates
                .session()
                .reporter()
                .log((dryRun ? "Would delete '" : "Deleted '") + name + "' " + version.version() + " (ID "
                        + version.id() + ")"
                        + (version.softwareIds().isEmpty()
                                ? ""
                                : " and software " + String.join(", ", version.softwareIds())));
        deleted.add(version);
        condemned = null;
        return Next.SAVE;
    }

    private Next finish(Session session) {
        returns("deleted", describe(deleted));
        returns("kept", describe(kept));
        session.reporter()
                .log("Versions of '" + name + "': " + deleted.size() + (dryRun ? " would be deleted, " : " deleted, ")
                        + kept.size() + " kept");
        return Next.DONE;
    }

    private static ArrayList<Map<String, Object>> describe(List<Version> versions) {
        return versions.stream().map(Version::describe).collect(Collectors.toCollection(ArrayList::new));
    }

    /** @param reason why it is kept; empty if it is not */
    private record Version(String id, String version, String reason, List<String> softwareIds) implements Serializable {
        Version because(String why) {
            return new Version(id, version, why, softwareIds);
        }

        Map<String, Object> describe() {
            Map<String, Object> map = new LinkedHashMap<>();
            map.put("templateId", id);
            map.put("version", version);
            map.put(
                    reason.isEmpty() ? "softwareIds" : "reason",
                    reason.isEmpty() ? new ArrayList<>(softwareIds) : reason);
            return map;
        }
    }
}
