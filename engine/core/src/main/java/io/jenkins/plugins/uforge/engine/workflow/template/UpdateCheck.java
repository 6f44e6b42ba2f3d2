package io.jenkins.plugins.uforge.engine.workflow.template;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * Applies an {@link UpdateRule} to what the last build put in a template, before that is reset.
 *
 * @param lastId the template that shows what the last build had; empty if there is none
 * @param claim given if that template is the one that this build resets, so that it may be tried at other dates
 */
record UpdateCheck(Templates templates, UpdateRule rule, String lastId, @CheckForNull Claim claim) {
    /** Marks a template as half made, before it is changed. */
    interface Claim {
        void mark(Element template) throws IOException, InterruptedException;
    }

    /**
     * The sibling to judge by: the one that this branch built last. If another branch has had it since, it is the one
     * that this build takes, or else the latest.
     */
    static String lastBuilt(List<Element> siblings, String branch, Optional<PackageDate> date, String takenId) {
        List<Element> whole = BranchDates.latestFirst(siblings).stream()
                .filter(it -> Marker.of(it).filter(Marker::isReady).isPresent())
                .toList();
        return whole.stream()
                .filter(it ->
                        BranchDates.wasBuiltBy(branch, it) && PackageDate.of(it).equals(date))
                .findFirst()
                .or(() -> whole.stream()
                        .filter(it -> !branch.isEmpty() && it.id().equals(takenId))
                        .findFirst())
                .or(() -> whole.stream().findFirst())
                .map(Element::id)
                .orElse("");
    }

    /**
     * The date for this build, which the log explains.
     *
     * @param current the date that the build has if there is nothing to patch
     * @param latest the latest date of any branch
     */
    PackageDate choose(Optional<PackageDate> current, Optional<PackageDate> latest)
            throws IOException, InterruptedException {
        Optional<Element> last = lastId.isEmpty()
                ? Optional.empty()
                : templates.session().client().find(templates.resource(lastId));
        if (last.isEmpty() || current.isEmpty()) {
            return move("There is no earlier build to check for " + rule.noun() + "s", nextSecond());
        }
        String scope = " for template " + Templates.label(last.get()) + " since " + current.get();
        long count = countSince(current.get(), last.get());
        if (count < 0) {
            return move("The server does not say whether there are " + rule.noun() + "s" + scope, nextSecond());
        }
        String finding = "The server reports " + Text.count(count, rule.noun()) + scope;
        if (count == 0) {
            templates.session().reporter().log(finding + ", so the package date stays");
            return current.get();
        }
        // Sharing another branch's date lets a merged change reuse the image of its pull request.
        boolean shares = latest.filter(date -> date.isAfter(current.get())).isPresent()
                && countSince(latest.get(), templates.get(lastId)) == 0;
        return move(finding, shares ? latest.get() : nextSecond());
    }

    /** Negative if that cannot be told. */
    private long countSince(PackageDate date, Element template) throws IOException, InterruptedException {
        PackageDate its = PackageDate.of(template).orElse(null);
        long count = rule.count(template);
        if (its == null || count < 0) {
            return -1;
        }
        if (its.equals(date) || count == 0 && date.isAfter(its)) {
            return count;
        }
        if (claim == null) {
            return -1;
        }
        claim.mark(template);
        date.applyTo(templates, template);
        return rule.count(templates.get(lastId));
    }

    private PackageDate move(String reason, PackageDate date) {
        templates.session().reporter().log(reason + ", so the package date moves to " + date);
        return date;
    }

    /** A server may take whole seconds only, and an update that it has just counted must not fall after the date. */
    private PackageDate nextSecond() {
        Instant now = templates.session().time().instant();
        return PackageDate.now(now.plusMillis(999));
    }
}
