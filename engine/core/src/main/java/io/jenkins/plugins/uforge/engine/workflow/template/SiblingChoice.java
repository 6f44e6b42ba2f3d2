package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Replacement;
import io.jenkins.plugins.uforge.engine.resources.Slot;
import io.jenkins.plugins.uforge.engine.resources.TemplateSearch;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The rules of {@code ifExists}: which of a version's templates a build gets, and what may be done to it. */
final class SiblingChoice {
    enum Verdict {
        /** There is no template to take, so a new one is needed. */
        CREATE,
        KEEP,
        RESET,
        REPLACE,
        /** Another operation has the template's lock. */
        LOCKED,
        /** Only that very template will do, and another build is setting it up. */
        WAIT
    }

    /** @param template an empty element if the verdict is to create one */
    record Choice(Verdict verdict, Slot slot, Element template) {}

    interface Locker {
        boolean tryLock(String templateId) throws IOException;
    }

    private final Templates templates;
    private final Session session;
    private final TemplateSpec spec;
    private final TemplateSpec.Resolved wanted;
    private final String ifExists;
    private final List<BusyTemplate> busy = new ArrayList<>();
    private List<Element> siblings = List.of();

    /** @param ifExists empty for the default, which is to reset */
    SiblingChoice(Templates templates, TemplateSpec spec, TemplateSpec.Resolved wanted, String ifExists) {
        this.templates = templates;
        this.session = templates.session();
        this.spec = spec;
        this.wanted = wanted;
        this.ifExists = ifExists;
    }

    /** The caller has the lock on the name and version. */
    Choice choose(Locker locker) throws IOException, InterruptedException {
        boolean thatVeryOne = ifExists.equals("keep") || ifExists.equals("fail");
        TemplateSearch search = templates.search(spec.name(), spec.version());
        if (!thatVeryOne
                || search.at(spec.version()).filter(it -> !isHalfMade(it)).isEmpty()) {
            search = new Replacement(templates).repair(search, spec.name(), spec.version());
        }
        siblings = search.siblings(spec.version());
        return thatVeryOne ? veryTemplate(search, locker) : firstFree(search, locker);
    }

    /** The templates that were passed over. */
    List<BusyTemplate> busy() {
        return List.copyOf(busy);
    }

    /** The siblings that earlier builds of this owner set up on the wanted system. */
    List<Element> earlierBuilds() {
        return active().stream()
                .filter(it -> isOwn(it) && (isOnWantedSystem(it) || involvesABase(it)))
                .toList();
    }

    private Choice veryTemplate(TemplateSearch search, Locker locker) throws IOException, InterruptedException {
        Element listed = active().stream()
                .filter(this::wasSetUpByThisRun)
                .findFirst()
                .or(() -> search.at(spec.version()))
                .orElse(null);
        if (listed == null) {
            return create(new Slot(spec.version(), 1));
        }
        if (!locker.tryLock(listed.id())) {
            return choice(Verdict.LOCKED, listed);
        }
        Element template = templates.get(listed.id());
        // What an earlier run of this job left half made is repaired, whatever the rule.
        boolean halfMade = isHalfMade(template) && siblings.contains(listed);
        if (halfMade && isFree(template)) {
            requireResettable(template, List.of(template));
            return choice(Verdict.RESET, template);
        }
        if (ifExists.equals("fail")) {
            throw refusal(template, "exists already, and ifExists is 'fail'. Use another version");
        }
        if (!isOnWantedSystem(template)) {
            throw otherSystem(template);
        }
        return choice(halfMade ? Verdict.WAIT : Verdict.KEEP, template);
    }

    private Choice firstFree(TemplateSearch search, Locker locker) throws IOException, InterruptedException {
        boolean replace = ifExists.equals("replace");
        Optional<Element> first = search.at(spec.version());
        if (first.isPresent()) {
            requireOurs(first.get());
        }
        List<Element> usable = active().stream()
                .filter(it -> replace ? Marker.of(it).isPresent() : isOwn(it) && !isImported(it))
                // A build that runs the step again gets its own template back.
                .sorted(Comparator.comparing(it -> !wasSetUpByThisRun(it)))
                .toList();
        if (!replace && !active().isEmpty()) {
            requireResettable(active().get(0), usable);
        }
        // The first slot is filled before any other is used, since 'keep' and 'base' mean that one.
        for (Element listed : first.isPresent() ? usable : List.<Element>of()) {
            Optional<Element> template = Optional.of(listed);
            if (templates.otherHold(listed.id()).isEmpty()) {
                // It may have been cleaned up before its lock was ours, and then we look again.
                template = locker.tryLock(listed.id())
                        ? session.client().find(templates.resource(listed.id()))
                        : Optional.empty();
            }
            if (template.isEmpty()) {
                return choice(Verdict.LOCKED, listed);
            }
            if (isFree(listed)) {
                return choice(replace ? Verdict.REPLACE : Verdict.RESET, template.get());
            }
        }
        return create(search.vacantSlot(spec.version()));
    }

    private boolean isFree(Element template) throws IOException, InterruptedException {
        Optional<String> use = templates.otherUse(template.id());
        use.ifPresent(reason -> busy.add(new BusyTemplate(
                template.id(),
                Templates.label(template),
                reason,
                templates.otherHold(template.id()).isPresent())));
        return use.isEmpty();
    }

    private void requireOurs(Element template) throws UForgeException {
        if (!siblings.contains(template)) {
            throw refusal(
                    template,
                    "is a sibling of version " + Slot.of(template).version()
                            + ", which this plugin made. Use another version");
        }
        if (Marker.of(template).isEmpty()) {
            throw refusal(
                    template,
                    "exists but was not made by this plugin, so it is left alone. Use another version, or ifExists 'keep' to build on it");
        }
    }

    /** The first sibling decides who owns the version, so an unrelated job is refused even while it is held. */
    private void requireResettable(Element first, List<Element> usable) throws UForgeException {
        if (!isOwn(first)) {
            throw refusal(
                    first,
                    "belongs to " + Templates.markerOf(first).get(Marker.OWNER)
                            + ", so it is not reset. Use another version, or ifExists 'keep' or 'replace'");
        }
        if (isImported(first)) {
            throw refusal(
                    first,
                    "was imported from a template file, which a reset cannot undo. Use another version, or ifExists 'keep' or 'replace'");
        }
        if (usable.stream().noneMatch(it -> isOnWantedSystem(it) || involvesABase(it))) {
            throw otherSystem(first);
        }
    }

    private List<Element> active() {
        return siblings.stream().filter(it -> Slot.of(it).isActive()).toList();
    }

    private boolean isOwn(Element template) {
        return Marker.of(template)
                .filter(marker -> session.isOwner(marker.get(Marker.OWNER)))
                .isPresent();
    }

    private boolean isHalfMade(Element template) {
        return isOwn(template) && field(template, Marker.READY).isEmpty();
    }

    private boolean wasSetUpByThisRun(Element template) {
        return field(template, Marker.RUN).equals(session.run());
    }

    private boolean isOnWantedSystem(Element template) {
        return template.idAt("distributionUri").equals(wanted.systemId());
    }

    /** A base may move to another system, and the job then follows it. */
    private boolean involvesABase(Element template) {
        return spec.hasBase() || !field(template, Marker.BASE).isEmpty();
    }

    private UForgeException otherSystem(Element template) {
        String system = (template.text("distributionName") + " " + template.text("archName")).strip();
        return refusal(
                template,
                "is on another system (" + system + ") than " + wanted.systemLabel()
                        + ". Use another version, or ifExists 'replace'");
    }

    private static boolean isImported(Element template) {
        return !field(template, Marker.CONTENT).isEmpty();
    }

    private static String field(Element template, String name) {
        return Marker.of(template).map(marker -> marker.get(name)).orElse("");
    }

    private static Choice create(Slot slot) {
        return new Choice(Verdict.CREATE, slot, Element.create());
    }

    private Choice choice(Verdict verdict, Element template) {
        return new Choice(verdict, new Slot(spec.version(), Slot.of(template).number()), template);
    }

    private static UForgeException refusal(Element template, String reason) {
        return new UForgeException("The template " + Templates.label(template) + " " + reason + ".");
    }
}
