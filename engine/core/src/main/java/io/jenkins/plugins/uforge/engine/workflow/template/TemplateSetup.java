package io.jenkins.plugins.uforge.engine.workflow.template;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.InstallProfiles;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The writes that make a template what a job asks for. Each can be repeated, and confirms its effect. */
record TemplateSetup(Templates templates, TemplateSpec spec, TemplateSpec.Resolved wanted, TemplatePlan plan) {
    /** Whatever has the version that the template is to be made with. It searches as the choice of that version did. */
    Optional<Element> find() throws IOException, InterruptedException {
        return templates
                .search(spec.name(), spec.version())
                .at(plan.slotWhileMade().serverVersion());
    }

    /** Creates or clones the template, and returns its ID. */
    String create() throws IOException, InterruptedException {
        UForgeClient client = session().client();
        Element body = Element.create()
                .with("description", claimed(pending()).description())
                .with("distributionUri", spec.hasBase() ? null : wanted.systemUri())
                .with("name", spec.name())
                .with("orgUri", wanted.orgUri())
                .with("version", plan.slotWhileMade().serverVersion());
        String id = client.post(
                        spec.hasBase()
                                ? templates.resource(wanted.baseId()).slash("clones")
                                : client.user("appliances"),
                        "appliance",
                        body)
                .id();
        if (id.isEmpty() || id.equals(wanted.baseId())) {
            throw UnavailableException.notApplied(
                    "The server accepted the template '" + spec.name() + "', but did not create it.");
        }
        return id;
    }

    /** Marks a template as ours and half made, and changes nothing else. */
    void claim(Element template) throws IOException, InterruptedException {
        templates.mark(template, claimed(Templates.markerOf(template)));
    }

    /**
     * The first write of a reset also claims the template, so other runs notice even if this one gets no further.
     *
     * @return what the server would not let go of; empty if nothing
     */
    String clear(String id) throws IOException, InterruptedException {
        Element template = templates.get(id);
        if (!templates.trySave(template, claimed(Templates.markerOf(template)), List.of(), List.of())) {
            return "software";
        }
        return templates.projects(id).isEmpty() ? "" : "catalogue projects";
    }

    /** As {@link #clear}, for a clone. A fresh one still has the description of its base. */
    String restore(String id, BaseTemplate base) throws IOException, InterruptedException {
        Element template = templates.get(id);
        Marker marker = plan.staged() ? pending().on(id) : Templates.markerOf(template);
        return base.restore(template, claimed(marker), wanted.windows());
    }

    void installOsProfile(String id) throws IOException, InterruptedException {
        UForgeClient client = session().client();
        Element template = stillOurs(id);
        if (!template.idAt("osProfileUri").isEmpty()) {
            client.deleteAndConfirm(templates.osProfile(template));
        }
        client.post(
                templates.resource(id).slash("osprofile"),
                wanted.windows() ? "windowsProfile" : "linuxProfile",
                Element.create().with("name", wanted.profileName()).with("standardProfileUri", wanted.profileUri()));
        if (templates.get(id).idAt("osProfileUri").isEmpty()) {
            throw UnavailableException.notApplied(
                    "The server accepted the OS profile of template " + Templates.label(template) + ", but has none.");
        }
    }

    /**
     * Sets the date and the install profile, and marks the template as whole.
     *
     * @param date null to leave the one that the server gave
     */
    Element applySettings(String id, @CheckForNull PackageDate date) throws IOException, InterruptedException {
        Element template = stillOurs(id);
        Marker marker = new Marker(
                spec.description(), claimed(Templates.markerOf(template)).fields());
        if (date != null) {
            date.applyTo(templates, template);
            marker = date.writeTo(marker);
        }
        Optional<Element> inherited = spec.hasBase()
                ? Optional.of(InstallProfiles.read(templates, BaseTemplate.get(templates, wanted.baseId())))
                : Optional.empty();
        marker = spec.install()
                .writeTo(templates, template, marker, wanted.windows(), inherited)
                .readyAs(id);
        templates.mark(template, marker);
        return template.with("description", marker.description());
    }

    /** Fails if another run has reset the template, as one on another controller, or after a kill, could. */
    private Element stillOurs(String id) throws IOException, InterruptedException {
        Element template = templates.get(id);
        Templates.markerOf(template);
        return Templates.resetBy(session().run(), template);
    }

    /** The user's text comes later, so that a server which cuts descriptions cannot leave a new template unmarked. */
    private Marker pending() {
        return Marker.pending("", spec.name(), plan.slotWhileMade().serverVersion());
    }

    private Marker claimed(Marker marker) {
        Marker ours = marker.with(Marker.OWNER, session().owner())
                .with(Marker.RUN, session().run())
                .with(Marker.READY, "")
                .with(Marker.NAME, spec.name())
                .with(Marker.BASE, plan.baseDigest());
        return plan.dates()
                .writeTo(plan.slotWhileMade().writeTo(ours), session().branch());
    }

    private Session session() {
        return templates.session();
    }
}
