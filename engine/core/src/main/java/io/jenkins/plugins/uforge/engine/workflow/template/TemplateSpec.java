package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.Spelling;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.UpdatePolicy;
import io.jenkins.plugins.uforge.engine.resources.catalogue.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredSystem;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/** The template that a job asks for, by names. It has either a system or a base. */
record TemplateSpec(
        String name,
        String version,
        String description,
        String os,
        String osVersion,
        String arch,
        String profile,
        String org,
        InstallSettings install,
        String updateTo,
        String base,
        String baseVersion)
        implements Serializable {
    private static final String OWN_BASE =
            "A template cannot be its own base, since a base is never changed. Use another name or version.";

    /** The system, profile and organisation that those names mean on the server. The profile is empty with a base. */
    record ResolvedSystem(
            String systemId,
            String systemUri,
            String systemLabel,
            boolean windows,
            String profileName,
            String profileUri,
            String orgUri)
            implements Serializable {}

    static TemplateSpec from(Parameters parameters) throws UForgeException {
        String name = parameters.required("name");
        String version = parameters.required("version");
        boolean hasBase = !(parameters.text("base") + parameters.text("baseVersion")).isEmpty();
        if (hasBase) {
            checkBase(parameters);
        } else if (parameters.text("os").isEmpty()) {
            parameters.refuse("os", "'os' is required, unless 'base' names a template to start from.");
        }
        String updateTo = parameters.text("updateTo");
        if (!updateTo.isEmpty()
                && !UpdatePolicy.isWord(updateTo)
                && PackageDate.parse(updateTo).isEmpty()) {
            parameters.refuseAsNot("updateTo", "'security', 'available', 'now' or a date such as 2019-06-30");
        }
        return new TemplateSpec(
                name,
                version,
                parameters.text("description"),
                parameters.line("os"),
                hasBase ? parameters.line("osVersion") : parameters.required("osVersion"),
                parameters.text("arch", hasBase ? "" : Catalogue.DEFAULT_ARCH),
                parameters.text("profile"),
                parameters.text("org"),
                InstallSettings.from(parameters),
                updateTo,
                parameters.text("base"),
                parameters.text("baseVersion"));
    }

    boolean hasBase() {
        return !base.isEmpty();
    }

    UpdatePolicy updatePolicy() {
        return updateTo.isEmpty() && hasBase() ? UpdatePolicy.BASE : UpdatePolicy.of(updateTo);
    }

    ResolvedSystem resolveOn(Session session, StoredTemplate baseTemplate) throws IOException, InterruptedException {
        if (baseTemplate.name().equals(name) && baseTemplate.version().equals(version)) {
            throw new UForgeException(OWN_BASE);
        }
        Catalogue catalogue = new Catalogue(session.client());
        StoredSystem system = catalogue.systemOf(baseTemplate);
        if (!arch.isEmpty() && !arch.equalsIgnoreCase(system.arch())) {
            throw new UForgeException("The base template " + baseTemplate.label() + " is on " + system.label()
                    + ", not " + arch + ". Remove 'arch'.");
        }
        String orgUri = org.isEmpty() && !baseTemplate.organisationUri().isEmpty()
                ? baseTemplate.organisationUri()
                : catalogue.organisation(org).uri();
        return resolved(session, system, "", "", orgUri);
    }

    ResolvedSystem resolve(Session session) throws IOException, InterruptedException {
        Catalogue catalogue = new Catalogue(session.client());
        Catalogue.Organisation organisation = catalogue.organisation(org);
        StoredSystem system = catalogue.in(organisation).system(os, osVersion, arch);
        if (catalogue.in(organisation).isOfAnotherOrganisation(system)) {
            session.reporter()
                    .warn(system.label() + " is offered by another of your organisations, and not by '"
                            + organisation.name() + "'. If the server refuses it, give that organisation as 'org'.");
        }
        StoredSystem.Profile chosen = catalogue.profile(system, profile);
        return resolved(session, system, chosen.name(), chosen.uri(), organisation.uri());
    }

    void checkForWindows() throws UForgeException {
        if (!updateTo.isEmpty()) {
            throw new UForgeException(UpdatePolicy.NOT_ON_WINDOWS);
        }
        install.checkForWindows();
    }

    private ResolvedSystem resolved(
            Session session, StoredSystem system, String profileName, String profileUri, String orgUri)
            throws IOException, InterruptedException {
        boolean windows = system.isWindows();
        if (windows) {
            checkForWindows();
        }
        install.check(session, windows);
        return new ResolvedSystem(system.id(), system.uri(), system.label(), windows, profileName, profileUri, orgUri);
    }

    private static void checkBase(Parameters parameters) throws UForgeException {
        for (String other : List.of("os", "osVersion", "profile")) {
            if (!parameters.text(other).isEmpty()) {
                parameters.refuse(
                        other,
                        "'" + other + "' cannot be given with 'base' or 'baseVersion', since the base"
                                + " template decides the system and its packages. Remove one or the other.");
            }
        }
        String base = parameters.required("base");
        String baseVersion = parameters.line("baseVersion");
        if (baseVersion.isEmpty() && Spelling.alike(base, parameters.text("name"))) {
            parameters.refuse(
                    "baseVersion",
                    "A template cannot be its own base, and the latest build of this name would be. Give 'baseVersion'.");
        } else if (baseVersion.equals(parameters.text("version")) && base.equals(parameters.text("name"))) {
            parameters.refuse("base", OWN_BASE);
        }
    }
}
