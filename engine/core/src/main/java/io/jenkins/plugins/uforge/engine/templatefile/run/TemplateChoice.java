package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Slot;
import io.jenkins.plugins.uforge.engine.resources.TemplateSearch;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.workflow.template.BusyTemplate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The rules of {@code ifExists} and {@code reuse}: which sibling a build of a file uses, replaces or adds. */
final class TemplateChoice {
    /**
     * @param unchangedId the template that has the file's content already; empty if the file must be imported
     * @param busy the siblings that would have been replaced, had they been free
     */
    record Choice(String unchangedId, Destination destination, List<BusyTemplate> busy) {}

    private final Templates templates;
    private final Plan plan;
    private final TemplateSearch search;
    private final List<Element> active;

    TemplateChoice(Templates templates, Plan plan, TemplateSearch search) {
        this.templates = templates;
        this.plan = plan;
        this.search = search;
        active = search.siblings(plan.version()).stream()
                .filter(it -> Slot.of(it).isActive() && Marker.of(it).isPresent())
                .toList();
    }

    /** It only reads. A caller that acts on the choice has the lock on the name and version. */
    Choice choose(boolean replace, boolean reuse) throws IOException, InterruptedException {
        Element first = search.at(plan.version()).orElse(null);
        if (first != null) {
            requireOurs(first);
        }
        Element unchanged = !replace || reuse ? unchanged().orElse(null) : null;
        if (unchanged != null) {
            // 'base' and ifExists 'keep' mean the first slot, so that must not stay out of date once it is free.
            boolean promote = replace && first != null && unchanged != first && isFree(first) && isFree(unchanged);
            return new Choice(
                    unchanged.id(), promote ? inPlaceOf(first) : Destination.vacant(slotOf(unchanged)), List.of());
        }
        if (first == null) {
            return new Choice("", Destination.vacant(new Slot(plan.version(), 1)), List.of());
        }
        if (!replace && !isLeftHalfMade(first)) {
            throw refusal(
                    first,
                    "exists, and differs from this file, its sources or its root password."
                            + " Use another version, or ifExists 'replace'");
        }
        return firstFree(replace);
    }

    private Choice firstFree(boolean replace) throws IOException, InterruptedException {
        List<BusyTemplate> busy = new ArrayList<>();
        for (Element sibling : active) {
            if (replace || isLeftHalfMade(sibling)) {
                Optional<BusyTemplate> use = use(sibling);
                if (use.isEmpty()) {
                    return new Choice("", inPlaceOf(sibling), busy);
                }
                busy.add(use.get());
            }
        }
        return new Choice("", Destination.vacant(search.vacantSlot(plan.version())), busy);
    }

    /** Other builds may hold it too, since none of them changes it. */
    private Optional<Element> unchanged() throws IOException, InterruptedException {
        Session session = templates.session();
        for (Element sibling : active) {
            Marker marker = Templates.markerOf(sibling);
            if (marker.get(Marker.CONTENT).equals(plan.content().stack())
                    && marker.get(Marker.ROOT).equals(ImportedTemplate.passwordDigest(session))
                    && ImportJob.stateOf(marker, session.client()) == Activity.State.SUCCEEDED
                    && Bundles.of(session, plan).attachedTo(sibling.id()).isPresent()) {
                return Optional.of(sibling);
            }
        }
        return Optional.empty();
    }

    private void requireOurs(Element first) throws UForgeException {
        if (Marker.of(first).isEmpty()) {
            throw refusal(
                    first,
                    "exists but was not made by this plugin, so it is left alone."
                            + " Use another version, or delete it in UForge");
        }
        if (!active.contains(first)) {
            throw refusal(
                    first, "is a sibling of version " + Slot.of(first).version() + ". Give the file another version");
        }
    }

    /** What an earlier run of this job left half made is repaired, whatever the rule. */
    private boolean isLeftHalfMade(Element template) throws UForgeException {
        Marker marker = Templates.markerOf(template);
        return !marker.isReady() && templates.session().isOwner(marker.get(Marker.OWNER));
    }

    private boolean isFree(Element template) throws IOException, InterruptedException {
        return use(template).isEmpty();
    }

    private Optional<BusyTemplate> use(Element template) throws IOException, InterruptedException {
        boolean held = templates.otherHold(template.id()).isPresent();
        return templates
                .otherUse(template.id())
                .map(reason -> new BusyTemplate(template.id(), Templates.label(template), reason, held));
    }

    private Destination inPlaceOf(Element old) {
        return new Destination(slotOf(old), old.id());
    }

    private Slot slotOf(Element template) {
        return new Slot(plan.version(), Slot.of(template).number());
    }

    private static UForgeException refusal(Element template, String reason) {
        return new UForgeException("The template " + Templates.label(template) + " " + reason + ".");
    }
}
