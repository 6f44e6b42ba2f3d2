package io.jenkins.plugins.uforge.engine.workflow.template;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Variables;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TemplateHistory;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.profile.OsProfiles;
import io.jenkins.plugins.uforge.engine.workflow.packages.AddPackages;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes a new template that holds what the job says now: from a system, from a base, or from the current one. */
public final class CreateTemplate extends Operation {
    private static final long serialVersionUID = 1L;

    private static final String SUDO = "sudo";

    private final TemplateSpec spec;
    private final TemplatePlacement placement;

    /** Null until it is decided how the template is made. */
    @CheckForNull
    private TemplateSetUp decision;

    /** Whether the template is set up, and this step only waits for sudo to be added to it. */
    private boolean addingSudo;

    public CreateTemplate(Parameters parameters) throws UForgeException {
        spec = TemplateSpec.from(parameters);
        String ifExists = parameters.choice("ifExists", "reset", "keep", "replace", "fail");
        placement = new TemplatePlacement(spec.name(), spec.version(), ifExists);
    }

    /** Refuses the parameters that apply to Linux only. */
    public void checkForWindows() throws UForgeException {
        spec.checkForWindows();
    }

    @Override
    public String status() {
        return "creating the template '" + spec.name() + "' " + spec.version();
    }

    @Override
    protected Optional<Activity> row(Session session, Activity.State state) {
        String id = placement.id();
        String left = "It stays on the server, unfinished, until a later build deletes it as spare.";
        return super.row(session, state)
                .map(step -> id.isEmpty()
                        ? step
                        : step.making(Activity.Kind.TEMPLATE, id, id, spec.name(), spec.version(), left));
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        TemplateSetUp decided = decision;
        if (decided == null) {
            return decide(session);
        }
        if (placement.id().isEmpty()) {
            decision = placement.create(session, decided.recipe()) ? decided : null;
            return Next.SAVE;
        }
        Templates templates = new Templates(session);
        StoredTemplate template = addingSudo ? templates.get(placement.id()) : setUp(session, decided);
        if (!addingSudo && lacksSudo(templates, template)) {
            runFirst(new AddPackages(new Parameters(Map.of("templateId", template.id(), "packages", SUDO))));
            addingSudo = true;
            return Next.SAVE;
        }
        TemplateRecipe recipe = decided.recipe();
        return finish(
                session,
                template,
                decided.system(),
                "Created",
                recipe.clones() ? ", from " + recipe.sourceLabel() : "");
    }

    private Next decide(Session session) throws IOException, InterruptedException {
        RecipePlanner planner = new RecipePlanner(session, spec);
        TemplateHistory history =
                placement.look(session, it -> false, "exists already, and ifExists is 'fail'. Use another version");
        List<StoredTemplate> kept = placement.kept(session, history);
        if (!kept.isEmpty() && !kept.get(0).isOurs()) {
            planner.requireUsableAsItIs(kept.get(0));
            placement.take(session, kept.get(0).id());
            return finish(session, kept.get(0), planner.system(), "Kept as it is:", "");
        }
        TemplateSetUp decided = kept.isEmpty() ? planner.afresh() : planner.keeping(kept, history);
        runFirst(placement.reserve(session, history));
        decision = decided;
        return decided.recipe().await(session);
    }

    /** Nobody else knows of the template yet, so this needs no lock. Each write can be repeated. */
    private StoredTemplate setUp(Session session, TemplateSetUp decided) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        TemplateRecipe recipe = decided.recipe();
        boolean clones = recipe.clones();
        TemplateSpec.ResolvedSystem system = decided.system();
        StoredTemplate template = clones
                ? placement.claim(session, recipe)
                : new OsProfiles(templates)
                        .addTo(
                                templates.get(placement.id()),
                                system.profileName(),
                                system.profileUri(),
                                system.windows());
        if (clones) {
            decided.requireCopiedBy(templates, template);
        }
        recipe.applyDate(templates, template);
        Passwords passwords = Passwords.of(session, spec.install().users(), system.windows());
        decided.writeInstallProfile(templates, template, spec.install(), passwords);
        Marker marker = placement
                .sign(session, recipe.marker())
                .with(Marker.ROOT, passwords.digestAfter(recipe.marker().get(Marker.ROOT), session.client()))
                .readyAs(placement.id());
        return clones ? templates.mark(template, marker) : templates.mark(template, marker, List.of(), List.of());
    }

    private boolean lacksSudo(Templates templates, StoredTemplate template) throws IOException, InterruptedException {
        return spec.install().users().stream().anyMatch(OsUser::needsSudo)
                && new OsProfiles(templates)
                        .packages(template).stream().noneMatch(it -> it.name().equalsIgnoreCase(SUDO));
    }

    private Next finish(
            Session session, StoredTemplate template, TemplateSpec.ResolvedSystem system, String outcome, String origin)
            throws IOException {
        returns("templateId", template.id());
        returns("name", spec.name());
        returns("version", spec.version());
        returns("serverVersion", template.serverVersion());
        returns("uri", template.uri());
        sets(Variables.TEMPLATE_ID, template.id());
        sets(Variables.APPLIANCE_ID, template.id());
        TemplateSetUp decided = decision;
        String sourceId = decided == null ? "" : decided.recipe().sourceId();
        TemplatePlacement.report(session, template, system.systemLabel(), elapsed(session), outcome, origin, sourceId);
        return Next.DONE;
    }
}
