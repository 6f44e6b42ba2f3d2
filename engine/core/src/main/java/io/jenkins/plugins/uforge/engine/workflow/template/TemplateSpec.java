package io.jenkins.plugins.uforge.engine.workflow.template;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import java.io.IOException;
import java.io.Serializable;
import java.time.Instant;
import java.util.Map;

/** The template that a job asks for, by names. */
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
        String updateTo)
        implements Serializable {
    /** The same, as the server knows it. */
    record Resolved(
            String systemId,
            String systemUri,
            String systemLabel,
            boolean windows,
            String profileName,
            String profileUri,
            String orgUri,
            @CheckForNull PackageDate date)
            implements Serializable {}

    static TemplateSpec from(Parameters parameters) throws UForgeException {
        PackageDate.from(parameters, Instant.EPOCH);
        return new TemplateSpec(
                parameters.required("name"),
                parameters.required("version"),
                parameters.text("description"),
                parameters.required("os"),
                parameters.required("osVersion"),
                parameters.text("arch", Catalogue.DEFAULT_ARCH),
                parameters.text("profile"),
                parameters.text("org"),
                InstallSettings.from(parameters),
                parameters.text("updateTo"));
    }

    Resolved resolve(Session session) throws IOException, InterruptedException {
        Catalogue catalogue = new Catalogue(session.client());
        Element system = catalogue.system(os, osVersion, arch);
        Element osProfile = catalogue.profile(system, profile);
        boolean windows = Catalogue.isWindows(system);
        install.check(session, windows);
        if (windows && !updateTo.isEmpty()) {
            throw new UForgeException("A Windows template takes no 'updateTo', since it has no packages. Remove it.");
        }
        return new Resolved(
                system.id(),
                system.uri(),
                Catalogue.label(system),
                windows,
                osProfile.name(),
                osProfile.uri(),
                catalogue.organisation(org).uri(),
                PackageDate.from(
                        new Parameters(Map.of("updateTo", updateTo)),
                        session.time().instant()));
    }
}
