package io.jenkins.plugins.uforge.engine.workflow.packages;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.PackageSearch;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Adds and removes OS packages, all or nothing. */
public final class AddPackages extends Operation {
    private static final long serialVersionUID = 1L;

    /** How package names are separated in text. */
    public static final String SEPARATOR = "[,\\s]+";

    private final String templateId;
    private final ArrayList<String> additions;
    private final ArrayList<String> removals;

    /** Null until the names have been looked up. */
    @CheckForNull
    private HashMap<String, String> uris;

    /** The profile before our change, saved so that a lost reply does not alter the result. */
    @CheckForNull
    private HashSet<String> before;

    public AddPackages(Parameters parameters) throws UForgeException {
        templateId = parameters.id("templateId");
        additions = new ArrayList<>(parameters.list("packages", SEPARATOR));
        removals = new ArrayList<>(parameters.list("remove", SEPARATOR));
        if (additions.isEmpty() && removals.isEmpty()) {
            throw new UForgeException("Give 'packages' to add, or 'remove'.");
        }
        List<String> both = additions.stream().filter(removals::contains).toList();
        if (!both.isEmpty()) {
            throw new UForgeException(Names.quoted(both) + " cannot be in both 'packages' and 'remove'.");
        }
    }

    @Override
    public String status() {
        return "changing the packages of template " + templateId;
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        Map<String, String> known = uris;
        if (known == null) {
            uris = lookUp(templates);
            return Next.NOW;
        }
        if (!tryLock(session, Templates.lockName(templateId))) {
            return Next.AWAIT_LOCK;
        }
        Element template = templates.open(templateId);
        List<Element> current = templates.packages(template);
        Set<String> earlier = before;
        if (earlier == null) {
            before = names(current);
            return Next.SAVE;
        }
        Set<String> after =
                change(templates, template, current, known) ? names(templates.packages(template)) : names(current);
        verify(template, earlier, after);
        return finish(session, earlier);
    }

    private HashMap<String, String> lookUp(Templates templates) throws IOException, InterruptedException {
        UForgeClient client = templates.session().client();
        Element template = templates.get(templateId);
        Element system = new Catalogue(client).systemOf(template);
        if (Catalogue.isWindows(system)) {
            throw new UForgeException("The template " + Templates.label(template)
                    + " is on Windows, which has no packages. Upload an installer instead.");
        }
        Set<String> present = names(templates.packages(template));
        List<String> wanted =
                Stream.concat(additions.stream(), removals.stream()).toList();
        PackageSearch search = new PackageSearch(client, system);
        Map<String, String> found = search.find(wanted);
        List<String> unknown = wanted.stream()
                .filter(name -> !found.containsKey(name) && !present.contains(name))
                .toList();
        if (!unknown.isEmpty()) {
            throw new UForgeException(search.describeUnknown(unknown) + " No package was changed.");
        }
        return new HashMap<>(found);
    }

    /** Sends only the difference, and tells whether there was one. */
    private boolean change(Templates templates, Element template, List<Element> current, Map<String, String> known)
            throws IOException, InterruptedException {
        Set<String> present = names(current);
        List<String> add = additions.stream()
                .filter(name -> !present.contains(name) && known.containsKey(name))
                .map(known::get)
                .toList();
        List<String> delete = current.stream()
                .filter(pkg -> removals.contains(pkg.name()))
                .map(Element::uri)
                .toList();
        if (add.isEmpty() && delete.isEmpty()) {
            return false;
        }
        Element delta = Element.create()
                .with("addedPkgUris", add.isEmpty() ? null : Element.create().with("uri", add))
                .with(
                        "deletedPkgUris",
                        delete.isEmpty() ? null : Element.create().with("uri", delete));
        templates.session().client().put(templates.osProfile(template).slash("pkgs"), "packages", delta);
        return true;
    }

    /** The sources disagree on whether that PUT is a difference or a whole list, so the outcome is checked. */
    private void verify(Element template, Set<String> earlier, Set<String> after) throws UForgeException {
        List<String> wrong = Stream.of(earlier, additions, removals)
                .flatMap(Collection::stream)
                .filter(name -> after.contains(name) == removals.contains(name))
                .distinct()
                .sorted()
                .toList();
        if (!wrong.isEmpty()) {
            throw new UForgeException("The server did not apply the package change to template "
                    + Templates.label(template) + " as asked: "
                    + Text.count(wrong.size(), "package") + " vanished or stayed, such as "
                    + Names.quoted(wrong.subList(0, Math.min(5, wrong.size())))
                    + ". Reset the template, and list its packages in a template file instead.");
        }
    }

    private Next finish(Session session, Set<String> earlier) {
        List<String> added =
                additions.stream().filter(name -> !earlier.contains(name)).toList();
        List<String> removed = removals.stream().filter(earlier::contains).toList();
        returns("templateId", templateId);
        returns("added", new ArrayList<>(added));
        returns("removed", new ArrayList<>(removed));
        int unchanged = additions.size() + removals.size() - added.size() - removed.size();
        session.reporter()
                .log("Packages of template " + templateId + ": " + added.size() + " added, " + removed.size()
                        + " removed" + (unchanged == 0 ? "" : ", " + unchanged + " already as asked"));
        return Next.DONE;
    }

    private static HashSet<String> names(List<Element> packages) {
        return packages.stream().map(Element::name).collect(Collectors.toCollection(HashSet::new));
    }
}
