package io.jenkins.plugins.uforge.engine.workflow.template;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Builds;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Quotas;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TemplateHistory;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Deleter;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Proposals;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/**
 * Gives a new template its place among those of its name and version, for steps and template files alike. It needs no
 * lock: the server allows a version once, and the key tells this step's template from any other.
 */
public final class TemplatePlacement implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final String version;
    private final String ifExists;
    private final String key = UUID.randomUUID().toString().substring(0, 6);
    private final Instant started;
    private boolean first;
    private boolean madeRoom;

    @CheckForNull
    private Deleter spares;

    /** Reset on restoring, since a request may have gone out after the snapshot was taken. */
    private boolean unsent = true;

    /** @param ifExists empty for {@code reset} */
    public TemplatePlacement(Session session, String name, String version, String ifExists) {
        this.name = name;
        this.version = version;
        this.ifExists = ifExists;
        started = session.builds().start().orElseGet(session.time()::instant);
    }

    /** Reads the templates that exist, and refuses a version that is not ours to add to. */
    public TemplateHistory look(Session session) throws IOException, InterruptedException {
        TemplateHistory history = TemplateHistory.read(session, name, version);
        StoredTemplate outsider = history.outsider().orElse(null);
        if (outsider != null && outsider.isOurs()) {
            throw refusal(outsider, "is one build of version " + outsider.version() + ". Use another version");
        }
        if (outsider != null && !ifExists.equals("keep")) {
            throw refusal(
                    outsider,
                    "exists but was not made by this plugin, so it is left alone."
                            + " Use another version, or name it as the 'base' of one");
        }
        return history;
    }

    /** Refuses to start afresh with another owner's name and version, unless the job replaces them. */
    public void requireOwner(Session session, TemplateHistory history) throws UForgeException {
        // A job that only keeps the template up to date does not come to own it.
        List<StoredTemplate> originals = history.templates().stream()
                .filter(it -> it.isMarked() && !it.marker().has(Marker.GUEST))
                .toList();
        if (!ifExists.equals("replace")
                && !originals.isEmpty()
                && originals.stream().noneMatch(it -> it.isOwnedBy(session))) {
            throw refusal(
                    originals.get(0),
                    "belongs to " + originals.get(0).owner(session)
                            + ". Use another version, or ifExists 'replace' to take this one over");
        }
    }

    /** Chooses the version on the server. The caller saves this object before it goes on. */
    public void reserve(Session session, TemplateHistory history) throws IOException {
        session.holds().take(Activity.Kind.TEMPLATE, StoredTemplate.holdOn(key));
        first = history.templates().isEmpty();
        spares = Proposals.spares(session, List.of(history));
    }

    /** Deletes spare templates. It returns empty once that is over. */
    public Optional<Next> tidy(Session session) throws IOException, InterruptedException {
        Next next = Next.DONE;
        try {
            next = spares == null ? next : spares.tick(session);
        } catch (UForgeException e) {
            session.reporter().warn("A spare template stays for now. " + e.getMessage());
        }
        spares = next.done() ? null : spares;
        return Optional.of(next).filter(it -> !it.done());
    }

    public List<Operation> parts() {
        return spares == null ? List.of() : List.of(spares);
    }

    /** Answers a full quota: once by giving {@link #tidy} the spare templates of every name, and then by failing. */
    public void makeRoom(Session session, String refusal) throws IOException, InterruptedException {
        if (madeRoom) {
            throw new UForgeException(refusal + " Each image that is kept needs its template, so delete old ones with"
                    + " uforgeCleanup. Published images go only with includePublished.");
        }
        spares = Proposals.spares(session, TemplateHistory.ofEachVersion(session, ""));
        madeRoom = true;
    }

    public String key() {
        return key;
    }

    public String serverVersion() {
        return first ? version : StoredTemplate.withSuffix(version, key);
    }

    /** That marker, with who is making the template. */
    public Marker sign(Session session, Marker marker) {
        Builds builds = session.builds();

        return marker.with(Marker.OWNER, session.owner())
                .with(Marker.NAME, name)
                .with(Marker.VERSION, version)
                .with(Marker.KEY, key)
                .with(Marker.CONTROLLER, builds.controller())
                .with(Marker.BRANCH, session.branch())
                .with(Marker.ROLE, builds.role())
                .with(Marker.BUILD, builds.number())
                .with(Marker.STARTED, started)
                .with(Marker.REPLACES, ifExists.equals("replace"));
    }

    /**
     * Creates the template, or a clone of that source, at most once.
     *
     * @param sourceId empty for none
     * @param body what else the request needs
     * @return empty if the caller has to look again, since the plain version, the source or the quota has changed
     */
    public Optional<String> create(Session session, String sourceId, Element body)
            throws IOException, InterruptedException {
        boolean certain = unsent;
        unsent = false;
        Optional<String> id = certain ? Optional.empty() : own(TemplateHistory.read(session, name, version));
        if (id.isEmpty()) {
            id = send(session, sourceId, body);
        }
        if (id.isPresent()) {
            session.holds().take(Activity.Kind.TEMPLATE, id.get());
        }
        return id;
    }

    /** Gives a clone a marker of its own, and the plain version if it is the first. */
    public Element claim(Session session, String cloneId, Marker fields) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        Element clone = templates.get(cloneId);
        Marker marker = sign(session, fields).on(cloneId);
        if (first) {
            try {
                return templates.mark(clone.with("version", version), marker);
            } catch (ApiException e) {
                // Another build has taken the plain version meanwhile. Any other refusal comes again below.
                first = false;
            }
        }
        return templates.mark(clone, marker);
    }

    /** Whether another build has taken the plain version, which this one was to have. */
    public boolean isOvertaken(TemplateHistory history) {
        return first
                && history.templates().stream().anyMatch(it -> !it.key().equals(key))
                && own(history).isEmpty();
    }

    /** Puts a template on the build's record and in its log. */
    public static void report(Session session, StoredTemplate template, String system, Duration age, String line)
            throws IOException {
        Map<String, String> details = new HashMap<>(Map.of("version", template.version(), "os", system));
        if (template.isOurs()) {
            details.put(Activity.MADE, "true");
        }
        if (!template.serverVersion().equals(template.version())) {
            details.put("serverVersion", template.serverVersion());
        }
        session.reporter()
                .record(Activity.succeeded(
                        Activity.Kind.TEMPLATE, template.id(), template.id(), template.name(), age, details));
        session.reporter().log(line);
    }

    private Optional<String> send(Session session, String sourceId, Element body)
            throws IOException, InterruptedException {
        UForgeClient client = session.client();
        Templates templates = new Templates(session);
        // At the plain version, a clone without its marker could not be told from someone's own template.
        String asked = sourceId.isEmpty() ? serverVersion() : StoredTemplate.withSuffix(version, key);
        // The user's text comes later, so that a server which cuts descriptions cannot leave the template unmarked.
        Element request = body.with(
                        "description",
                        sign(session, Marker.NONE.pending(name, asked)).description())
                .with("name", name)
                .with("version", asked)
                .inOrder(List.of("description", "distributionUri", "name", "orgUri", "version"));
        Resource target = sourceId.isEmpty()
                ? client.user("appliances")
                : templates.resource(sourceId).slash("clones");
        try {
            String id = client.post(target, "appliance", request).id();
            if (id.isEmpty() || id.equals(sourceId)) {
                throw UnavailableException.notApplied(
                        "The server accepted the template '" + name + "', but did not create it.");
            }
            return Optional.of(id);
        } catch (ApiException e) {
            TemplateHistory history = TemplateHistory.read(session, name, version);
            boolean sourceIsGone = !sourceId.isEmpty()
                    && client.find(templates.resource(sourceId)).isEmpty();
            if (own(history).isEmpty() && !isOvertaken(history) && !sourceIsGone) {
                makeRoom(
                        session,
                        e.getMessage() + " " + Quotas.ofTemplatesIfFull(client).orElseThrow(() -> e));
            }
            return own(history);
        }
    }

    private Optional<String> own(TemplateHistory history) {
        return history.templates().stream()
                .filter(it -> it.key().equals(key))
                .map(StoredTemplate::id)
                .findFirst();
    }

    private Object readResolve() {
        unsent = false;
        return this;
    }

    private static UForgeException refusal(StoredTemplate template, String reason) {
        return new UForgeException("The template " + template.label() + " " + reason + ".");
    }
}
