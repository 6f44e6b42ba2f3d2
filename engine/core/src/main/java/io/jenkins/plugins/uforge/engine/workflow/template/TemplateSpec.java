package io.jenkins.plugins.uforge.engine.workflow.template;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.Slot;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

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
    /**
     * The same, as the server knows it.
     *
     * @param date null unless the job gave a date, or {@code now}
     * @param baseId empty without a base, as the profile is with one
     */
    record Resolved(
            String systemId,
            String systemUri,
            String systemLabel,
            boolean windows,
            String profileName,
            String profileUri,
            String orgUri,
            @CheckForNull PackageDate date,
            String baseId)
            implements Serializable {
        Resolved {
            // Release 1.0 stored no base.
            baseId = Objects.requireNonNullElse(baseId, "");
        }
    }

    TemplateSpec {
        base = Objects.requireNonNullElse(base, "");
        baseVersion = Objects.requireNonNullElse(baseVersion, "");
    }

    static TemplateSpec from(Parameters parameters) throws UForgeException {
        String name = parameters.required("name");
        String version = parameters.required("version");
        boolean hasBase = !(parameters.text("base") + parameters.text("baseVersion")).isEmpty();
        if (hasBase) {
            checkBase(parameters);
        } else if (parameters.text("os").isEmpty()) {
            throw new UForgeException("'os' is required, unless 'base' names a template to start from.");
        }
        String updateTo = parameters.text("updateTo");
        if (!updateTo.matches("(?i)|now")
                && UpdateRule.named(updateTo).isEmpty()
                && PackageDate.parse(updateTo).isEmpty()) {
            throw parameters.invalid("updateTo", "'security', 'available', 'now' or a date such as 2019-06-30");
        }
        return new TemplateSpec(
                name,
                version,
                parameters.text("description"),
                hasBase ? "" : parameters.required("os"),
                hasBase ? "" : parameters.required("osVersion"),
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

    Optional<UpdateRule> updateRule() {
        return UpdateRule.named(updateTo);
    }

    Resolved resolve(Session session) throws IOException, InterruptedException {
        Catalogue catalogue = new Catalogue(session.client());
        Element none = Element.create();
        if (hasBase()) {
            Element template = findBase(new Templates(session));
            Element system = catalogue.systemOf(template);
            if (!arch.isEmpty() && !arch.equalsIgnoreCase(system.text("arch"))) {
                throw new UForgeException("The base template " + Templates.label(template) + " is on "
                        + Catalogue.label(system) + ", not " + arch + ". Remove 'arch'.");
            }
            String orgUri = org.isEmpty() && template.has("orgUri")
                    ? template.text("orgUri")
                    : catalogue.organisation(org).uri();
            return resolved(session, system, none, orgUri, template.id());
        }
        Element organisation = catalogue.organisation(org);
        Element system = catalogue.in(organisation).system(os, osVersion, arch);
        if (catalogue.in(organisation).isOfAnotherOrganisation(system)) {
            session.reporter()
                    .warn(Catalogue.label(system) + " is offered by another of your organisations, and not by '"
                            + organisation.name() + "'. If the server refuses it, give that organisation as 'org'.");
        }
        return resolved(session, system, catalogue.profile(system, profile), organisation.uri(), "");
    }

    private Resolved resolved(Session session, Element system, Element osProfile, String orgUri, String baseId)
            throws IOException, InterruptedException {
        boolean windows = Catalogue.isWindows(system);
        if (windows && !updateTo.isEmpty()) {
            throw new UForgeException("A Windows template takes no 'updateTo', since it has no packages. Remove it.");
        }
        install.check(session, windows);
        return new Resolved(
                system.id(),
                system.uri(),
                Catalogue.label(system),
                windows,
                osProfile.name(),
                osProfile.uri(),
                orgUri,
                updateTo.equalsIgnoreCase("now")
                        ? PackageDate.now(session.time().instant())
                        : PackageDate.parse(updateTo).orElse(null),
                baseId);
    }

    private Element findBase(Templates templates) throws IOException, InterruptedException {
        Element template = BaseTemplate.find(templates, base, baseVersion);
        if (Templates.nameOf(template).equals(name)
                && Slot.of(template).version().equals(version)) {
            throw ownBase();
        }
        return template;
    }

    private static void checkBase(Parameters parameters) throws UForgeException {
        for (String other : List.of("os", "osVersion", "profile")) {
            if (!parameters.text(other).isEmpty()) {
                throw new UForgeException("'" + other + "' cannot be given with 'base' or 'baseVersion', since the base"
                        + " template decides the system and its packages. Remove one or the other.");
            }
        }
        String base = parameters.required("base");
        if (parameters.required("baseVersion").equals(parameters.text("version"))
                && base.equals(parameters.text("name"))) {
            throw ownBase();
        }
    }

    private static UForgeException ownBase() {
        return new UForgeException(
                "A template cannot be its own base, since a base is never changed. Use another name or version.");
    }
}
