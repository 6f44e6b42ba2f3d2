package io.jenkins.plugins.uforge.engine.workflow.template;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.workflow.template.SiblingChoice.Choice;
import io.jenkins.plugins.uforge.engine.workflow.template.SiblingChoice.Verdict;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Works out how the chosen slot comes to hold what the job says, and at which package date. It writes nothing. */
final class TemplatePlanner {
    private final Session session;
    private final TemplateSpec spec;
    private final TemplateSpec.Resolved wanted;
    private final Choice choice;
    private final List<Element> earlierBuilds;
    private final BranchDates dates;

    @CheckForNull
    private final BaseTemplate base;

    TemplatePlanner(
            Templates templates,
            TemplateSpec spec,
            TemplateSpec.Resolved wanted,
            Choice choice,
            List<Element> earlierBuilds)
            throws IOException, InterruptedException {
        this.session = templates.session();
        this.spec = spec;
        this.wanted = wanted;
        this.choice = choice;
        this.earlierBuilds = earlierBuilds;
        dates = BranchDates.after(earlierBuilds);
        base = spec.hasBase() ? BaseTemplate.read(templates, wanted.baseId(), wanted.windows()) : null;
    }

    TemplatePlan plan() throws IOException, InterruptedException {
        String digest = base == null ? "" : base.digest();
        TemplatePlan plan = new TemplatePlan(choice.slot(), false, "", digest, dates);
        // A new clone has no marker of its own, so it is staged under a version that identifies it as ours.
        boolean direct = choice.verdict() == Verdict.CREATE
                ? base == null
                : choice.verdict() == Verdict.RESET && canReset(digest);
        return direct ? plan : plan.stagedInPlaceOf(choice.template().id());
    }

    /** The date unless an update rule moves it; empty for the one that the server gives a new template. */
    Optional<PackageDate> date(boolean replace) {
        if (wanted.windows() || wanted.date() != null) {
            return Optional.ofNullable(wanted.date());
        }
        Optional<PackageDate> ofBase = Optional.ofNullable(base).flatMap(it -> PackageDate.of(it.template()));
        if (spec.updateTo().isEmpty() && (replace || base != null)) {
            return ofBase;
        }
        String branch = session.branch();
        Optional<PackageDate> own = dates.of(branch);
        if (own.isPresent() && !branch.isEmpty() && !dates.knows(branch)) {
            session.reporter()
                    .log("The branch '" + branch + "' has no package date of its own yet, and starts from "
                            + own.get());
        }
        return Stream.concat(own.stream(), ofBase.stream()).max(Comparator.comparing(PackageDate::instant));
    }

    String lastBuiltId(Optional<PackageDate> date) {
        return UpdateCheck.lastBuilt(
                earlierBuilds, session.branch(), date, choice.template().id());
    }

    private boolean canReset(String baseDigest) throws IOException, InterruptedException {
        Marker marker = Templates.markerOf(choice.template());
        boolean passwordLost = base != null
                && base.hidesItsPassword()
                && !marker.get(Marker.ROOT).isEmpty()
                && session.credential().isEmpty();
        return choice.template().idAt("distributionUri").equals(wanted.systemId())
                && marker.get(Marker.BASE).equals(baseDigest)
                && !passwordLost;
    }
}
