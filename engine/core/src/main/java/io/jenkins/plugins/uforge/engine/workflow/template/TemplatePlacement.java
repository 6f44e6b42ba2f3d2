package io.jenkins.plugins.uforge.engine.workflow.template;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Builds;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Quotas;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TemplateHistory;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Proposals;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;

/**
 * Gives a new template its place among those of its name and version, for steps and template files alike. It needs no
 * lock: the server allows a version once, and the key tells this step's template from any other.
 */
public final class TemplatePlacement implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final String version;
    private final String ifExists;
    private String key = "";
    private String id = "";
    /** Whether this is the first template of its name and version, which gets the version without a suffix. */
    private boolean first;

    private boolean quotaFull;

    @CheckForNull
    private Instant started;

    /** Whether the request has certainly not been sent. It is not saved, so that a restart leaves that in doubt. */
    private transient boolean unsent;

    /** @param ifExists empty for {@code reset} */
    public TemplatePlacement(String name, String version, String ifExists) {
        this.name = name;
        this.version = version;
        this.ifExists = ifExists;
    }

    /**
     * Reads the templates that exist, and refuses what {@code ifExists} forbids.
     *
     * @param same whether a template is known to hold what this one would, so that any job may make it again
     * @param otherwise what to say of a current template that does not, if {@code ifExists} is {@code fail}
     */
    public TemplateHistory look(Session session, Predicate<StoredTemplate> same, String otherwise)
            throws IOException, InterruptedException {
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
        List<StoredTemplate> current = history.current();
        if (ifExists.equals("fail") && !current.isEmpty() && current.stream().noneMatch(same)) {
            throw refusal(current.get(0), otherwise);
        }
        if (!ifExists.equals("replace")
                && kept(session, history).isEmpty()
                && history.templates().stream().noneMatch(same)) {
            requireOwner(session, history);
        }
        return history;
    }

    /** The templates that the new one is to start from; empty unless {@code ifExists} is {@code keep}. */
    List<StoredTemplate> kept(Session session, TemplateHistory history) throws UForgeException {
        return ifExists.equals("keep") ? history.meant(session) : List.of();
    }

    /**
     * Chooses the version on the server. The caller saves this object before it goes on.
     *
     * @return the deletion of spare templates, which is to run first
     */
    public Operation reserve(Session session, TemplateHistory history) throws IOException, InterruptedException {
        key = UUID.randomUUID().toString().substring(0, 6);
        id = "";
        unsent = true;
        first = history.templates().isEmpty();
        session.holds().take(Activity.Kind.TEMPLATE, StoredTemplate.holdOn(key));
        return Proposals.spares(session, quotaFull ? TemplateHistory.ofEachVersion(session, "") : List.of(history));
    }

    /** Call this when the quota of templates is full. The first time, the next {@link #reserve} deletes spare templates of every name. The second time, it fails. */
    public void makeRoom(String refusal) throws UForgeException {
        if (quotaFull) {
            throw new UForgeException(refusal + " Each image that is kept needs its template, so delete old ones with"
                    + " uforgeCleanup. Published images go only with includePublished.");
        }
        quotaFull = true;
    }

    public String key() {
        return key;
    }

    /** Empty until the template exists. */
    public String id() {
        return id;
    }

    public String serverVersion() {
        return first ? version : StoredTemplate.withSuffix(version, key);
    }

    /** A copy of that marker which says who is making the template, and under which name and version. */
    public Marker sign(Session session, Marker marker) {
        Builds builds = session.builds();
        Instant start = started == null ? builds.start().orElseGet(session.time()::instant) : started;
        started = start;
        return marker.with(Marker.OWNER, session.owner())
                .with(Marker.NAME, name)
                .with(Marker.VERSION, version)
                .with(Marker.KEY, key)
                .with(Marker.CONTROLLER, builds.controller())
                .with(Marker.BRANCH, session.branch())
                .with(Marker.ROLE, builds.role())
                .with(Marker.BUILD, builds.number())
                .with(Marker.STARTED, start)
                .with(Marker.REPLACES, ifExists.equals("replace"));
    }

    /**
     * Creates the template at most once.
     *
     * @return false if the caller has to look again, since the plain version, the source or the quota has changed
     */
    public boolean create(Session session, TemplateRecipe recipe) throws IOException, InterruptedException {
        boolean certain = unsent;
        unsent = false;
        String sent = certain ? "" : own(TemplateHistory.read(session, name, version));
        return take(session, sent.isEmpty() ? send(session, recipe) : sent);
    }

    /** Takes a template as this step's own, and holds it for the build. False if the ID is empty. */
    public boolean take(Session session, String templateId) throws IOException {
        if (!templateId.isEmpty()) {
            session.holds().take(Activity.Kind.TEMPLATE, templateId);
        }
        id = templateId;
        return !id.isEmpty();
    }

    /** Gives a clone a marker of its own, and the plain version if it is the first. */
    public StoredTemplate claim(Session session, TemplateRecipe recipe) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        StoredTemplate clone = templates.get(id);
        Marker marker = sign(session, recipe.marker().withText("")).on(id);
        if (first) {
            try {
                return templates.mark(clone.withVersion(version), marker);
            } catch (ApiException e) {
                // Another build may have taken the plain version. If the cause is another, the next write fails too.
                first = false;
            }
        }
        return templates.mark(clone, marker);
    }

    /** Whether another build has taken the plain version, which this one was to have. */
    public boolean isOvertaken(TemplateHistory history) {
        return first && !history.templates().isEmpty() && own(history).isEmpty();
    }

    /**
     * Puts a template on the build's record and in its log.
     *
     * @param sourceId that of its base, or of the template that it keeps; empty if it has neither
     */
    public static void report(
            Session session,
            StoredTemplate template,
            String system,
            Duration age,
            String outcome,
            String origin,
            String sourceId)
            throws IOException {
        Map<String, String> details = new HashMap<>(Map.of("version", template.version(), "os", system));
        if (template.isOurs()) {
            details.put(Activity.MADE, "true");
        }
        if (!sourceId.isEmpty()) {
            details.put(Activity.SOURCE, sourceId);
        }
        if (!template.serverVersion().equals(template.version())) {
            details.put("serverVersion", template.serverVersion());
        }
        session.reporter()
                .record(Activity.succeeded(
                        Activity.Kind.TEMPLATE, template.id(), template.id(), template.name(), age, details));
        session.reporter().log(outcome + " template " + template.label() + " on " + system + origin);
    }

    private static void requireOwner(Session session, TemplateHistory history) throws UForgeException {
        // A job that has only cloned another's template with 'keep' does not come to own its name and version.
        List<StoredTemplate> originals = history.templates().stream()
                .filter(it -> it.isMarked() && !it.marker().get(Marker.GUEST))
                .toList();
        if (!originals.isEmpty() && originals.stream().noneMatch(it -> it.isOwnedBy(session))) {
            throw refusal(
                    originals.get(0),
                    "belongs to " + originals.get(0).owner(session)
                            + ". Use another version, or ifExists 'replace' to take this one over");
        }
    }

    private String send(Session session, TemplateRecipe recipe) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        // At the plain version, a clone without its marker could not be told from someone's own template.
        String asked = recipe.clones() ? StoredTemplate.withSuffix(version, key) : serverVersion();
        // The user's text comes later, so that a server which cuts descriptions cannot leave the template unmarked.
        Marker marker = sign(session, Marker.NONE.pending(name, asked));
        try {
            return templates.create(name, asked, marker, recipe.sourceId(), recipe.systemUri(), recipe.orgUri());
        } catch (ApiException e) {
            TemplateHistory history = TemplateHistory.read(session, name, version);
            boolean sourceIsGone =
                    recipe.clones() && templates.find(recipe.sourceId()).isEmpty();
            if (own(history).isEmpty() && !isOvertaken(history) && !sourceIsGone) {
                makeRoom(e.getMessage() + " "
                        + Quotas.ofTemplatesIfFull(session.client()).orElseThrow(() -> e));
            }
            return own(history);
        }
    }

    /** The ID of the template that has our key; empty if there is none. */
    private String own(TemplateHistory history) {
        return history.templates().stream()
                .filter(it -> it.key().equals(key))
                .map(StoredTemplate::id)
                .findFirst()
                .orElse("");
    }

    private static UForgeException refusal(StoredTemplate template, String reason) {
        return new UForgeException("The template " + template.label() + " " + reason + ".");
    }
}
