package io.jenkins.plugins.uforge.engine.resources.profile;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredPackage;
import java.io.IOException;
import java.util.List;

/** Reads and writes the OS profiles of templates, and the packages in them. */
public record OsProfiles(Templates templates) {
    public OsProfile read(StoredTemplate template) throws IOException, InterruptedException {
        return new OsProfile(templates.client().get(templates.osProfile(template)));
    }

    /** Gives a template one of the system's profiles unless it has one, and returns the template as it then is. */
    public StoredTemplate addTo(StoredTemplate template, String name, String standardUri, boolean windows)
            throws IOException, InterruptedException {
        if (!template.osProfileId().isEmpty()) {
            return template;
        }
        templates
                .client()
                .post(
                        templates.resource(template.id()).slash("osprofile"),
                        windows ? "windowsProfile" : "linuxProfile",
                        Element.create().with("name", name).with("standardProfileUri", standardUri));
        StoredTemplate changed = templates.get(template.id());
        if (changed.osProfileId().isEmpty()) {
            throw UnavailableException.notApplied(
                    "The server accepted the OS profile of template " + changed.label() + ", but has none.");
        }
        return changed;
    }

    public List<StoredPackage> packages(StoredTemplate template) throws IOException, InterruptedException {
        return StoredPackage.allOf(templates
                .client()
                .get(templates.osProfile(template).slash("pkgs"))
                .all(StoredPackage.LIST));
    }

    /**
     * Sends one request to change the packages, which the caller has to confirm.
     *
     * @param whole all that the profile is to have; null to send the difference alone
     */
    public void sendPackages(
            StoredTemplate template,
            List<ProfilePackage> added,
            List<ProfilePackage> deleted,
            @CheckForNull List<ProfilePackage> whole)
            throws IOException, InterruptedException {
        Element body = Element.create().with("addedPkgUris", uris(added)).with("deletedPkgUris", uris(deleted));
        if (whole != null) {
            List<Element> references =
                    whole.stream().map(ProfilePackage::reference).toList();
            body = body.with("pkgs", Element.create().with("pkg", references));
        }
        templates.client().put(templates.osProfile(template).slash("pkgs"), "packages", body);
    }

    @CheckForNull
    private static Element uris(List<ProfilePackage> packages) {
        List<String> uris = packages.stream()
                .map(ProfilePackage::uri)
                .filter(uri -> !uri.isEmpty())
                .distinct()
                .toList();
        return uris.isEmpty() ? null : Element.create().with("uri", uris);
    }
}
