package io.jenkins.plugins.uforge.engine.workflow.packages;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.catalogue.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.catalogue.PackageSearch;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredSystem;
import io.jenkins.plugins.uforge.engine.resources.image.Images;
import io.jenkins.plugins.uforge.engine.resources.profile.ProfilePackage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Adds and removes OS packages, all or nothing. */
public final class AddPackages extends Operation {
    private static final long serialVersionUID = 1L;

    /** What may stand between the names of a list: commas, white space, and comments to the end of a line. */
    public static final String SEPARATOR = "#.*|[,\\s]+";

    private final String templateId;
    private final ArrayList<ProfilePackage> additions;
    private final ArrayList<ProfilePackage> removals;

    /** Whether the packages have been given their URIs. */
    private boolean lookedUp;

    /** The profile before our change, saved so that a lost reply alters neither the result nor the other packages. */
    @CheckForNull
    private ArrayList<ProfilePackage> profile;

    /** Spares the tick after the save from reading the profile again. It is not saved, since a restart frees the lock. */
    @CheckForNull
    private transient Reading justRead;

    private record Reading(StoredTemplate template, List<ProfilePackage> packages) {}

    public AddPackages(Parameters parameters) throws UForgeException {
        templateId = parameters.id("templateId");
        additions = named(parameters.list("packages", SEPARATOR));
        removals = named(parameters.list("remove", SEPARATOR));
        List<String> both = names(additions, pkg -> pkg.isAmong(removals));
        if (!both.isEmpty()) {
            parameters.refuse("remove", Names.quoted(both) + " cannot be in both 'packages' and 'remove'.");
        }
    }

    /** For a change that may have been sent already, to a profile that had those packages. */
    public Operation changing(List<ProfilePackage> before) {
        profile = new ArrayList<>(before);
        return this;
    }

    @Override
    public String status() {
        return "changing the packages of template " + templateId;
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        if (additions.isEmpty() && removals.isEmpty()) {
            return finish(session, List.of());
        }
        Templates templates = new Templates(session);
        if (!lookedUp) {
            lookUp(templates);
            lookedUp = true;
            return Next.NOW;
        }
        if (!tryLock(session, Templates.lockName(templateId))) {
            return Next.AWAIT_LOCK;
        }
        Reading last = justRead;
        justRead = null;
        StoredTemplate template = last == null ? new Images(session).openTemplateToChange(templateId) : last.template;
        List<ProfilePackage> present = last == null ? PackageChange.read(templates, template) : last.packages;
        List<ProfilePackage> earlier = profile;
        if (earlier == null) {
            profile = new ArrayList<>(present);
            justRead = new Reading(template, present);
            return Next.SAVE;
        }
        new PackageChange(templates, template, earlier, additions, removals).apply(present);
        return finish(session, earlier);
    }

    @Override
    protected String cancel(Session session, Activity.State outcome) throws IOException, InterruptedException {
        List<ProfilePackage> earlier = profile;
        // Without the lock, a missing package might be another build's change, which must not be undone.
        if (earlier == null || !lookedUp || !tryLock(session, Templates.lockName(templateId))) {
            return "";
        }
        Templates templates = new Templates(session);
        return new PackageChange(templates, templates.open(templateId), earlier, additions, removals).repair();
    }

    private void lookUp(Templates templates) throws IOException, InterruptedException {
        UForgeClient client = templates.client();
        StoredTemplate template = templates.get(templateId);
        StoredSystem system = new Catalogue(client).systemOf(template);
        if (system.isWindows()) {
            throw new UForgeException("The template " + template.label()
                    + " is on Windows, which has no packages. Upload an installer instead.");
        }
        List<ProfilePackage> wanted =
                Stream.concat(additions.stream(), removals.stream()).toList();
        PackageSearch search = new PackageSearch(client, system);
        List<String> names = wanted.stream().map(ProfilePackage::name).toList();
        Map<String, String> uris = search.find(names);
        List<ProfilePackage> present =
                uris.keySet().containsAll(names) ? List.of() : PackageChange.read(templates, template);
        List<String> unknown = names(wanted, pkg -> !uris.containsKey(pkg.name()) && !pkg.isAmong(present));
        if (!unknown.isEmpty()) {
            throw new UForgeException(search.describeUnknown(unknown) + " No package was changed.");
        }
        for (List<ProfilePackage> list : List.of(additions, removals)) {
            list.replaceAll(pkg -> new ProfilePackage(pkg.name(), uris.getOrDefault(pkg.name(), ""), false));
        }
    }

    private Next finish(Session session, List<ProfilePackage> before) {
        List<String> added = names(additions, pkg -> !pkg.isAmong(before));
        List<String> removed = names(removals, pkg -> pkg.isAmong(before));
        returns("templateId", templateId);
        returns("added", new ArrayList<>(added));
        returns("removed", new ArrayList<>(removed));
        int unchanged = additions.size() + removals.size() - added.size() - removed.size();
        session.reporter()
                .log("Packages of template " + templateId + ": " + added.size() + " added, " + removed.size()
                        + " removed" + (unchanged == 0 ? "" : ", " + unchanged + " already as asked"));
        return Next.DONE;
    }

    private static ArrayList<ProfilePackage> named(List<String> names) {
        return new ArrayList<>(
                names.stream().map(name -> new ProfilePackage(name, "", false)).toList());
    }

    private static List<String> names(List<ProfilePackage> packages, Predicate<ProfilePackage> wanted) {
        return packages.stream().filter(wanted).map(ProfilePackage::name).toList();
    }
}
