package io.jenkins.plugins.uforge.engine.workflow.packages;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.profile.OsProfiles;
import io.jenkins.plugins.uforge.engine.resources.profile.ProfilePackage;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Brings an OS profile to what it had before, with additions and without removals. The vendor's sources disagree on
 * whether a PUT is a difference or the whole list, so the difference goes first, and the whole list only once the
 * server is seen to have dropped something.
 */
record PackageChange(
        Templates templates,
        StoredTemplate template,
        List<ProfilePackage> before,
        List<ProfilePackage> additions,
        List<ProfilePackage> removals) {
    private static final int MOST_NAMED = 5;

    static List<ProfilePackage> read(Templates templates, StoredTemplate template)
            throws IOException, InterruptedException {
        return new OsProfiles(templates)
                .packages(template).stream()
                        .map(pkg -> new ProfilePackage(pkg.name(), pkg.uri(), pkg.isPinned()))
                        .toList();
    }

    /** @param present what the profile holds now */
    void apply(List<ProfilePackage> present) throws IOException, InterruptedException {
        List<ProfilePackage> now = present;
        if (dropped(now).isEmpty() && !wrong(now).isEmpty()) {
            now = sendDifference(now);
        }
        List<ProfilePackage> wrong = wrong(restoreIfDropped(now));
        if (!wrong.isEmpty()) {
            throw UnavailableException.notApplied("The server did not apply the package change to template "
                    + template.label() + " as asked: " + Text.count(wrong.size(), "package")
                    + " vanished or stayed, such as "
                    + Names.quoted(names(wrong).stream().limit(MOST_NAMED).toList())
                    + ". List its packages in a template file instead.");
        }
    }

    /** For a step that ends early. Returns a sentence if the profile has lost packages for good; else nothing. */
    String repair() throws IOException, InterruptedException {
        List<ProfilePackage> lost = dropped(restoreIfDropped(read(templates, template)));
        return lost.isEmpty()
                ? ""
                : "Template " + template.label() + " has lost " + Names.quoted(names(lost))
                        + ", which could not be put back.";
    }

    /** No source says that a lost pin can be set again, so a profile with pins is sent along from the start. */
    private List<ProfilePackage> sendDifference(List<ProfilePackage> present) throws IOException, InterruptedException {
        boolean pins = present.stream().anyMatch(ProfilePackage::pinned);
        List<ProfilePackage> now = put(
                additions.stream().filter(pkg -> !pkg.isAmong(present)).toList(),
                present.stream().filter(pkg -> pkg.isAmong(removals)).toList(),
                pins ? present : null);
        return pins && !wrong(now).isEmpty() ? sendWholeList() : now;
    }

    private List<ProfilePackage> sendWholeList() throws IOException, InterruptedException {
        return put(List.of(), List.of(), wanted().toList());
    }

    /** Puts dropped packages back by sending the whole list. No source says in which field, so both are tried. */
    private List<ProfilePackage> restoreIfDropped(List<ProfilePackage> profile)
            throws IOException, InterruptedException {
        List<ProfilePackage> now = dropped(profile).isEmpty() ? profile : sendWholeList();
        return dropped(now).isEmpty() ? now : put(wanted().toList(), List.of(), null);
    }

    private Stream<ProfilePackage> wanted() {
        return Stream.concat(
                before.stream().filter(pkg -> !pkg.isAmong(removals)),
                additions.stream().filter(pkg -> !pkg.isAmong(before)));
    }

    private List<ProfilePackage> dropped(List<ProfilePackage> profile) {
        return before.stream()
                .filter(pkg -> !pkg.isAmong(removals) && !pkg.isKeptIn(profile))
                .toList();
    }

    private List<ProfilePackage> wrong(List<ProfilePackage> profile) {
        return Stream.concat(
                        wanted().filter(pkg -> !pkg.isKeptIn(profile)),
                        removals.stream().filter(pkg -> pkg.isAmong(profile)))
                .toList();
    }

    /** Returns what the profile holds afterwards. */
    private List<ProfilePackage> put(
            List<ProfilePackage> added, List<ProfilePackage> deleted, @CheckForNull List<ProfilePackage> whole)
            throws IOException, InterruptedException {
        new OsProfiles(templates).sendPackages(template, added, deleted, whole);
        return read(templates, template);
    }

    private static List<String> names(List<ProfilePackage> packages) {
        return packages.stream().map(ProfilePackage::name).distinct().sorted().toList();
    }
}
