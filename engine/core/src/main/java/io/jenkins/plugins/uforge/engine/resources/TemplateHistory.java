package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Builds;
import io.jenkins.plugins.uforge.engine.operation.Session;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All the templates of one name and version, and which of them that name and version mean.
 *
 * @param templates newest first
 * @param passed the IDs of templates whose builds have succeeded, although their markers may not say so yet
 */
public record TemplateHistory(String name, String version, List<StoredTemplate> templates, Set<String> passed) {
    public static TemplateHistory read(Session session, String name, String version)
            throws IOException, InterruptedException {
        // Jenkins drops a template from this set once its marker says that it is good, so reading the markers first
        // could miss both.
        Set<String> passed = session.builds().goodTemplates();
        List<StoredTemplate> named = TemplateSearch.named(session.client(), name, version);
        return new TemplateHistory(name, version, TemplateSearch.ofVersion(version, named), passed);
    }

    /** @param name empty for every template of the user */
    public static List<TemplateHistory> ofEachVersion(Session session, String name)
            throws IOException, InterruptedException {
        Set<String> passed = session.builds().goodTemplates();
        UForgeClient client = session.client();
        List<StoredTemplate> found =
                name.isEmpty() ? TemplateSearch.all(client) : TemplateSearch.named(client, name, "");
        return found.stream()
                .collect(Collectors.groupingBy(
                        it -> List.of(it.name(), it.version()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(same -> new TemplateHistory(same.get(0).name(), same.get(0).version(), same, passed))
                .toList();
    }

    /**
     * As {@link #read}, for a name that must exist. After a miss it ignores case, or else offers the choices.
     *
     * @param kind what the template is to the job, such as "base template"
     */
    public static TemplateHistory named(Session session, String kind, String name, String version)
            throws IOException, InterruptedException {
        TemplateHistory exact = read(session, name, version);
        if (!exact.templates.isEmpty()) {
            return exact;
        }
        List<TemplateHistory> versions = resembling(session, kind, name);
        String known = versions.get(0).name;
        return Names.matching(version, versions, TemplateHistory::version).stream()
                .findFirst()
                .orElseThrow(() -> new UForgeException("The " + kind + " '" + known + "' has no version " + version
                        + ". "
                        + Names.choices(
                                version,
                                versions.stream().map(TemplateHistory::version).toList())));
    }

    /** Each version of the one name that differs from this only in case. If there is none, it fails with the choices. */
    public static List<TemplateHistory> resembling(Session session, String kind, String name)
            throws IOException, InterruptedException {
        List<TemplateHistory> all = ofEachVersion(session, "");
        String known = Names.pick(
                kind, name, all.stream().map(TemplateHistory::name).distinct().toList(), Function.identity());
        return all.stream().filter(it -> it.name.equals(known)).toList();
    }

    public Optional<StoredTemplate> withId(String id) {
        return templates.stream().filter(it -> it.id().equals(id)).findFirst();
    }

    /** A template that occupies this version on the server: a person's, or ours whose suffix a job gave as its version. */
    public Optional<StoredTemplate> outsider() {
        return templates.stream()
                .filter(it -> !it.isOurs() || !Spelling.alike(it.version(), version))
                .findFirst();
    }

    public boolean isGood(StoredTemplate template) {
        return template.marker().isGood() || passed.contains(template.id());
    }

    /** The trunk's latest good template. There are several if parallel branches of that build each made one. */
    public List<StoredTemplate> current() {
        if (outsider().isPresent()) {
            return List.of(outsider().get());
        }
        // The only branch that ever built this version counts as its trunk.
        Builds.Role also = isOfOneBranch() ? Builds.Role.BRANCH : Builds.Role.TRUNK;
        List<StoredTemplate> good = matching(it -> (it.role() == Builds.Role.TRUNK || it.role() == also) && isGood(it));
        if (!good.isEmpty()) {
            // A clone that 'keep' made is as old as its content. Among those of one age, the latest build wins.
            StoredTemplate latest = good.stream()
                    .reduce((newer, older) -> older.contentStarted().isAfter(newer.contentStarted()) ? older : newer)
                    .orElseThrow();
            return good.stream().filter(latest::isOfSameBuildAs).toList();
        }
        List<StoredTemplate> ready = matching(it -> it.marker().isReady());
        return Stream.concat(
                        ready.stream()
                                .filter(it ->
                                        it.isShared() && it.serverVersion().equals(it.version())),
                        ready.stream().filter(StoredTemplate::isOfACommand))
                .limit(1)
                .toList();
    }

    /** Whether one branch other than the trunk has built this version, and no other has. */
    public boolean isOfOneBranch() {
        return matching(it -> it.role() == Builds.Role.BRANCH).stream().limit(1).anyMatch(one -> templates.stream()
                .allMatch(it -> it.isOnlyOf(one.marker().get(Marker.BRANCH))));
    }

    /** The templates that the name and version mean to this build; empty if no build of them has passed yet. */
    public List<StoredTemplate> meant(Session session) throws UForgeException {
        List<String> own = session.builds()
                .lastSetUp(templates.stream().map(StoredTemplate::id).toList());
        List<StoredTemplate> meant = own.isEmpty() ? current() : matching(it -> own.contains(it.id()));
        List<StoredTemplate> rivals = matching(it -> it.role() == Builds.Role.BRANCH && isGood(it));
        if (meant.isEmpty() && !rivals.isEmpty()) {
            Set<String> seen = new HashSet<>();
            throw new UForgeException("The trunk has no good build of " + this + ", and other branches have built it: "
                    + rivals.stream()
                            .filter(it -> seen.add(it.marker().get(Marker.BRANCH)))
                            .map(it -> it.maker(session) + " made " + it.serverVersion())
                            .collect(Collectors.joining("; "))
                    + ". Build the trunk, or give the version of the one that you mean.");
        }
        return meant;
    }

    /** As {@link #meant}, and fails if there is none. */
    public List<StoredTemplate> required(Session session) throws UForgeException {
        List<StoredTemplate> meant = meant(session);
        if (meant.isEmpty()) {
            throw new UForgeException("No build of " + this + " has succeeded yet, other than for a pull request."
                    + " Run the job that makes it.");
        }
        return meant;
    }

    /** As {@link #required}, for a search for images. If the one that is meant is shared, all shared ones are searched. */
    public List<StoredTemplate> searched(Session session) throws UForgeException {
        List<StoredTemplate> shared = matching(StoredTemplate::isShared);
        return !shared.isEmpty() && shared.containsAll(meant(session)) ? shared : required(session);
    }

    /** The package date of the image that a template's build returned. If the image was reused, that is earlier than the template's own. */
    public Optional<PackageDate> testedDate(StoredTemplate template) {
        return template.returned().stream()
                .map(image ->
                        holderOf(image).filter(holder -> !template.isShared()).orElse(template))
                .flatMap(holder -> holder.packageDate().stream())
                .max(Comparator.comparing(PackageDate::instant))
                .or(() -> template.packageDate());
    }

    /** The template that an image was generated from, as far as the markers tell. */
    public Optional<StoredTemplate> holderOf(String imageId) {
        return templates.stream()
                .filter(it -> it.fingerprints().containsKey(imageId))
                .findFirst();
    }

    @Override
    public String toString() {
        return "the template '" + name + "' " + version;
    }

    private List<StoredTemplate> matching(Predicate<StoredTemplate> wanted) {
        return templates.stream().filter(wanted).toList();
    }
}
