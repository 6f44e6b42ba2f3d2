package io.jenkins.plugins.uforge.engine.workflow.template;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import edu.umd.cs.findbugs.annotations.Nullable;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Variables;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.Quotas;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Creates a template, or brings the one of that name and version back to what the job says now. */
public final class CreateTemplate extends Operation {
    private static final long serialVersionUID = 1L;

    private enum Phase {
        DECIDE,
        CREATE,
        CLEAR,
        PROFILE,
        SETTINGS
    }

    private final TemplateSpec spec;
    private final String ifExists;
    private Phase phase = Phase.DECIDE;
    private String id = "";
    private String outcome = "Created";

    /** Set by the first phase. */
    @Nullable
    private TemplateSpec.Resolved resolved;

    @CheckForNull
    private PackageDate date;

    public CreateTemplate(Parameters parameters) throws UForgeException {
        spec = TemplateSpec.from(parameters);
        ifExists = parameters.choice("ifExists", "reset", "keep", "replace", "fail");
    }

    @Override
    public String status() {
        return "creating the template '" + spec.name() + "' " + spec.version();
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        if (resolved == null) {
            resolved = spec.resolve(session);
            date = resolved.date();
        }
        if (!tryLock(session, Templates.lockName(session.client(), spec.name(), spec.version()))
                || !id.isEmpty() && !tryLock(session, Templates.lockName(id))) {
            return Next.AWAIT_LOCK;
        }
        Templates templates = new Templates(session);
        return switch (phase) {
            case DECIDE -> decide(templates);
            case CREATE -> create(templates);
            case CLEAR -> clear(templates);
            case PROFILE -> installOsProfile(templates);
            case SETTINGS -> applySettings(templates);
        };
    }

    private Next decide(Templates templates) throws IOException, InterruptedException {
        Session session = templates.session();
        Element existing = templates.find(spec.name(), spec.version()).orElse(null);
        if (existing == null) {
            id = "";
            return enter(Phase.CREATE);
        }
        if (!existing.id().equals(id)) {
            // Look again once this template's turn is ours.
            id = existing.id();
            return Next.NOW;
        }
        Element template = templates.get(id);
        switch (new ExistingTemplate(templates, template).decide(ifExists, resolved)) {
            case KEEP -> {
                outcome = "Kept as it is:";
                return finish(session, Templates.whole(template));
            }
            case REPLACE -> {
                outcome = "Replaced";
                session.client().delete(templates.resource(id));
                id = "";
                return enter(Phase.CREATE);
            }
            default -> {
                outcome = "Reset";
                date = date != null || resolved.windows()
                        ? date
                        : PackageDate.of(template).orElse(null);
                return enter(Phase.CLEAR);
            }
        }
    }

    /** Name and version are unique, and the marker names this run, so an earlier attempt is easy to recognise. */
    private Next create(Templates templates) throws IOException, InterruptedException {
        Session session = templates.session();
        Optional<Element> existing = templates.find(spec.name(), spec.version());
        if (existing.isPresent()) {
            id = existing.get().id();
            boolean ours = Marker.of(templates.get(id))
                    .filter(marker -> marker.get(Marker.RUN).equals(session.run()))
                    .isPresent();
            return enter(ours ? Phase.PROFILE : Phase.DECIDE);
        }
        Element body = Element.create()
                .with(
                        "description",
                        claimed(Marker.pending("", spec.name(), spec.version()), session)
                                .description())
                .with("distributionUri", resolved.systemUri())
                .with("name", spec.name())
                .with("orgUri", resolved.orgUri())
                .with("version", spec.version());
        try {
            id = session.client()
                    .post(session.client().user("appliances"), "appliance", body)
                    .id();
        } catch (ApiException e) {
            if (templates.find(spec.name(), spec.version()).isPresent()) {
                return Next.NOW;
            }
            throw Quotas.explain(e, session.client(), 0, Quotas.TEMPLATES);
        }
        return enter(Phase.PROFILE);
    }

    /** The first write of a reset stamps the template, so other runs notice even if this one gets no further. */
    private Next clear(Templates templates) throws IOException, InterruptedException {
        Element template = templates.get(id);
        if (!templates.trySave(template, claimed(marker(template), templates.session()), List.of(), List.of())) {
            throw new UForgeException("The server did not take the software list of template "
                    + Templates.label(template) + ". Use a new version, or ifExists 'replace'.");
        }
        phase = Phase.PROFILE;
        return Next.NOW;
    }

    private Next installOsProfile(Templates templates) throws IOException, InterruptedException {
        UForgeClient client = templates.session().client();
        Element template = stillOurs(templates);
        if (!template.idAt("osProfileUri").isEmpty()) {
            client.delete(templates.osProfile(template));
        }
        client.post(
                templates.resource(id).slash("osprofile"),
                resolved.windows() ? "windowsProfile" : "linuxProfile",
                Element.create()
                        .with("name", resolved.profileName())
                        .with("standardProfileUri", resolved.profileUri()));
        return enter(Phase.SETTINGS);
    }

    private Next applySettings(Templates templates) throws IOException, InterruptedException {
        Session session = templates.session();
        Element template = stillOurs(templates);
        if (date != null) {
            date.applyTo(templates, id);
        }
        Marker marker = spec.install()
                .writeTo(templates, template, marker(template), resolved.windows(), Optional.empty())
                .readyAs(id);
        templates.mark(template, marker);
        return finish(session, template.with("description", marker.description()));
    }

    private Next finish(Session session, Element template) throws IOException {
        returns("templateId", id);
        returns("name", spec.name());
        returns("version", spec.version());
        returns("uri", template.uri());
        sets(Variables.TEMPLATE_ID, id);
        sets(Variables.APPLIANCE_ID, id);
        String resetBy =
                Marker.of(template).map(marker -> marker.get(Marker.RUN)).orElse("");
        session.reporter()
                .record(Activity.succeeded(
                        Activity.Kind.TEMPLATE,
                        id,
                        id,
                        spec.name(),
                        elapsed(session),
                        Map.of("version", spec.version(), "os", resolved.systemLabel(), Activity.RESET_BY, resetBy)));
        session.reporter().log(outcome + " template " + Templates.label(template) + " on " + resolved.systemLabel());
        return Next.DONE;
    }

    /** Another controller takes no turns, and a kill can take this operation back to before it gave up its own. */
    private Element stillOurs(Templates templates) throws IOException, InterruptedException {
        Element template = templates.get(id);
        marker(template);
        return Templates.resetBy(templates.session().run(), template);
    }

    private Marker claimed(Marker marker, Session session) {
        return new Marker(spec.description(), marker.fields())
                .with(Marker.OWNER, session.owner())
                .with(Marker.RUN, session.run())
                .with(Marker.READY, "");
    }

    private static Marker marker(Element template) throws UForgeException {
        return Marker.of(template)
                .orElseThrow(
                        () -> new UForgeException(
                                "The template " + Templates.label(template)
                                        + " has lost the marker at the end of its description. Delete it in UForge, and use a shorter description."));
    }

    private Next enter(Phase next) {
        phase = next;
        return Next.SAVE;
    }
}
