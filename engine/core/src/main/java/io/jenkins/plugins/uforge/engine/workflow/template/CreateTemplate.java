package io.jenkins.plugins.uforge.engine.workflow.template;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Variables;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TemplateHistory;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Makes a new template that holds what the job says now: from a system, from a base, or from the current one. */
public final class CreateTemplate extends Operation {
    private static final long serialVersionUID = 1L;

    private final TemplateSpec spec;
    private final String ifExists;

    /** Each of these three is null until the step has come that far. */
    @CheckForNull
    private TemplatePlacement placement;

    @CheckForNull
    private TemplateRecipe recipe;

    @CheckForNull
    private String templateId;

    private boolean cloneConfirmed;

    public CreateTemplate(Parameters parameters) throws UForgeException {
        spec = TemplateSpec.from(parameters);
        ifExists = parameters.choice("ifExists", "reset", "keep", "replace", "fail");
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
    protected List<Operation> parts() {
        return placement == null ? List.of() : placement.parts();
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        if (placement == null) {
            // A step that an upgrade has caught midway begins here too, and may still have locks.
            unlockAll(session);
            placement = new TemplatePlacement(session, spec.name(), spec.version(), ifExists);
        }
        Optional<Next> tidying = placement.tidy(session);
        if (tidying.isPresent()) {
            return tidying.get();
        }
        if (recipe == null) {
            return decide(session, placement);
        }
        return templateId == null ? create(session, placement, recipe) : setUp(session, placement, recipe, templateId);
    }

    private Next decide(Session session, TemplatePlacement place) throws IOException, InterruptedException {
        RecipePlanner planner = new RecipePlanner(session, spec);
        TemplateHistory history = place.look(session);
        List<StoredTemplate> kept = ifExists.equals("keep") ? history.meant(session) : List.of();
        if (!kept.isEmpty() && !kept.get(0).isOurs()) {
            planner.requireUsableAsItIs(kept.get(0));
            session.holds().take(Activity.Kind.TEMPLATE, kept.get(0).id());
            return finish(session, kept.get(0), planner.system(), "Kept as it is:", "");
        }
        if (ifExists.equals("fail") && !history.current().isEmpty()) {
            throw new UForgeException("The template " + history.current().get(0).label()
                    + " exists already, and ifExists is 'fail'. Use another version.");
        }
        if (kept.isEmpty()) {
            place.requireOwner(session, history);
        }
        TemplateRecipe planned = kept.isEmpty() ? planner.afresh() : planner.keeping(kept, history);
        place.reserve(session, history);
        recipe = planned;
        return PackageDate.await(planned.date(), session);
    }

    private Next create(Session session, TemplatePlacement place, TemplateRecipe planned)
            throws IOException, InterruptedException {

        Element body = Element.create()
                .with(
                        "distributionUri",
                        planned.clones() ? null : planned.system().systemUri())
                .with("orgUri", planned.system().orgUri());
        templateId = place.create(session, planned.sourceId(), body).orElse(null);
        recipe = templateId == null ? null : planned;
        return Next.SAVE;
    }

    /** Nobody else knows of the template yet, so this needs no lock. Each write can be repeated. */
    private Next setUp(Session session, TemplatePlacement place, TemplateRecipe planned, String id)
            throws IOException, InterruptedException {
        Templates templates = new Templates(session);

        if (planned.clones() && !cloneConfirmed) {
            planned.requireCopiedBy(templates, place.claim(session, id, planned.marker("")));
            cloneConfirmed = true;
            return Next.SAVE;
        }
        Element template = planned.clones() ? templates.get(id) : withOsProfile(templates, planned.system(), id);
        PackageDate date = planned.date();
        if (date != null) {
            date.applyTo(templates, template);
        }
        Marker marker = place.sign(session, planned.marker(spec.description()));
        marker = spec.install()
                .writeTo(templates, template, marker, planned.system().windows(), planned.clones())
                .readyAs(id);
        Element made = planned.clones() ? templates.mark(template, marker) : templates.markEmpty(template, marker);
        return finish(
                session,
                StoredTemplate.of(made),
                planned.system(),
                "Created",
                planned.clones() ? ", from " + planned.sourceLabel() : "");
    }

    private static Element withOsProfile(Templates templates, TemplateSpec.Resolved system, String id)
            throws IOException, InterruptedException {
        Element template = templates.get(id);
        if (template.idAt("osProfileUri").isEmpty()) {
            templates
                    .session()
                    .client()
                    .post(
                            templates.resource(id).slash("osprofile"),
                            system.windows() ? "windowsProfile" : "linuxProfile",
                            Element.create()
                                    .with("name", system.profileName())
                                    .with("standardProfileUri", system.profileUri()));
            template = templates.get(id);
        }
        if (template.idAt("osProfileUri").isEmpty()) {
            throw UnavailableException.notApplied(
                    "The server accepted the OS profile of template " + Templates.label(template) + ", but has none.");
        }
        return template;
    }

    private Next finish(
            Session session, StoredTemplate template, TemplateSpec.Resolved system, String outcome, String origin)
            throws IOException {
        returns("templateId", template.id());
        returns("name", spec.name());
        returns("version", spec.version());
        returns("serverVersion", template.serverVersion());
        returns("uri", template.element().uri());
        sets(Variables.TEMPLATE_ID, template.id());
        sets(Variables.APPLIANCE_ID, template.id());
        TemplatePlacement.report(
                session,
                template,
                system.systemLabel(),
                elapsed(session),
                outcome + " template " + template.label() + " on " + system.systemLabel() + origin);
        return Next.DONE;
    }
}
