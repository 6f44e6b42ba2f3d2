package io.jenkins.plugins.uforge.engine.workflow.template;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.resources.InstallProfiles;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Slot;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A template that a job starts from, as it is at one moment. Nothing here writes to it or to its software. */
record BaseTemplate(Templates templates, Element template, TemplateParts parts, Element installProfile) {
    /** The very template of that name and version, unless this build has set up a sibling of it. */
    static Element find(Templates templates, String name, String version) throws IOException, InterruptedException {
        String run = templates.session().run();
        var search = templates.search(name, version);
        Optional<Element> found = search.siblings(version).stream()
                .filter(it -> Slot.of(it).isActive()
                        && Marker.of(it).map(marker -> marker.get(Marker.RUN)).equals(Optional.of(run)))
                .findFirst()
                .or(() -> search.at(version));
        return get(templates, (found.isPresent() ? found.get() : pick(templates, name, version)).id());
    }

    static Element get(Templates templates, String id) throws IOException, InterruptedException {
        return templates
                .session()
                .client()
                .find(templates.resource(id))
                .orElseThrow(() -> new UForgeException("The base template with ID " + id
                        + " was deleted or replaced while this step ran. Run the build again."));
    }

    static BaseTemplate read(Templates templates, String id, boolean windows) throws IOException, InterruptedException {
        Element template = get(templates, id);
        requireSteady(templates, template);
        return new BaseTemplate(
                templates,
                template,
                TemplateParts.read(templates, template, windows),
                InstallProfiles.read(templates, template));
    }

    /** See {@link BaseDigest}. */
    String digest() throws IOException, InterruptedException {
        return new BaseDigest(this).value();
    }

    /** Whether a password that a job has overwritten could be put back only by cloning. */
    boolean hidesItsPassword() {
        Element root = installProfile.child("rootUser");
        return root.flag("passwordAuto") && !root.flag("disablePasswordLogin") && !root.has("password");
    }

    /**
     * Gives a clone that marker, and takes from it what earlier builds added.
     *
     * @return how it still differs from this base; empty if it does not
     */
    String restore(Element clone, Marker marker, boolean windows) throws IOException, InterruptedException {
        templates.trySave(clone, marker, parts.software(), parts.projects());
        TemplateParts its = TemplateParts.read(templates, clone, windows);
        List<Element> add = without(parts.packages(), its.packages());
        List<Element> delete = without(its.packages(), parts.packages());
        // A package that is added is never pinned.
        if (add.isEmpty() && delete.isEmpty() || add.stream().anyMatch(pkg -> pkg.flag("sticky"))) {
            return its.differenceFrom(parts);
        }
        Element change = Element.create().with("addedPkgUris", uris(add)).with("deletedPkgUris", uris(delete));
        try {
            templates.session().client().put(templates.osProfile(clone).slash("pkgs"), "packages", change);
        } catch (ApiException e) {
            return "packages (" + e.getMessage() + ")";
        }
        TemplateParts after = its.withPackages(templates.packages(clone));
        if (after.differenceFrom(its).isEmpty()) {
            throw UnavailableException.notApplied(
                    "The server did not apply the package change to template " + Templates.label(clone) + ".");
        }
        return after.differenceFrom(parts);
    }

    private static List<Element> without(List<Element> packages, List<Element> others) {
        Set<String> keys = others.stream().map(TemplateParts::packageKey).collect(Collectors.toSet());
        return packages.stream()
                .filter(pkg -> !keys.contains(TemplateParts.packageKey(pkg)))
                .toList();
    }

    @CheckForNull
    private static Element uris(List<Element> packages) {
        return packages.isEmpty()
                ? null
                : Element.create()
                        .with("uri", packages.stream().map(Element::uri).toList());
    }

    /** A build that holds the base may yet change it, unless it imported it or has gone on to generate from it. */
    private static void requireSteady(Templates templates, Element base) throws IOException, InterruptedException {
        Optional<Marker> marker = Marker.of(base);
        Optional<String> hold = templates.otherHold(base.id());
        boolean halfMade = marker.filter(it -> !it.isReady()).isPresent();
        boolean imported =
                marker.filter(it -> !it.get(Marker.CONTENT).isEmpty()).isPresent();
        String label = "The base template " + Templates.label(base);
        if (hold.isPresent()
                && (halfMade || !imported && templates.runningJob(base.id()).isEmpty())) {
            throw new UForgeException(label + " may be half changed, since " + hold.get()
                    + ". Run this build again when that one has ended, or use another baseVersion.");
        }
        if (halfMade || !Slot.of(base).isActive()) {
            throw new UForgeException(label + " is not whole: it is half made, or has been replaced."
                    + " Run the job that makes it, or use another baseVersion.");
        }
    }

    /** After a miss, all templates are listed, to ignore case or else to offer the choices. */
    private static Element pick(Templates templates, String name, String version)
            throws IOException, InterruptedException {
        UForgeClient client = templates.session().client();
        List<Element> all = client.list(client.user("appliances"), "appliances/appliance").stream()
                .filter(it -> Slot.of(it).number() == 1)
                .toList();
        List<String> names = all.stream().map(Templates::nameOf).distinct().toList();
        String known = Names.pick("base template", name, names, it -> it);
        List<Element> versions =
                all.stream().filter(it -> Templates.nameOf(it).equals(known)).toList();
        return Names.matching(version, versions, Slot::serverVersionOf).stream()
                .findFirst()
                .orElseThrow(() -> new UForgeException("Unknown version '" + version + "' of the base template '"
                        + known + "'. "
                        + Names.choices(
                                version,
                                versions.stream().map(Slot::serverVersionOf).toList())));
    }
}
