package io.jenkins.plugins.uforge.engine.workflow.template;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import edu.umd.cs.findbugs.annotations.Nullable;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Variables;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.Quotas;
import io.jenkins.plugins.uforge.engine.resources.Replacement;
import io.jenkins.plugins.uforge.engine.resources.Slot;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.workflow.template.SiblingChoice.Choice;
import io.jenkins.plugins.uforge.engine.workflow.template.SiblingChoice.Verdict;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Gives a build a template that holds what the job says now and nothing else. A free sibling is reset in place where
 * that is possible. Otherwise a new template is made, and takes the old one's place only once it is whole.
 */
public final class CreateTemplate extends Operation {
    private static final long serialVersionUID = 1L;

    private enum Phase {
        DECIDE,
        CHECK_UPDATES,
        CREATE,
        CLEAR,
        PROFILE,
        SETTINGS,
        SWAP
    }

    private final TemplateSpec spec;
    private final String ifExists;
    private Phase phase = Phase.DECIDE;
    private String id = "";
    private String outcome = "Created";

    /** Null only while a step that release 1.0 stored is being read. */
    @Nullable
    private TemplatePlan plan;

    private SiblingWait siblingWait = new SiblingWait();

    /** The sibling whose updates are counted. */
    private String lastBuiltId = "";

    /** Set by the first phase. */
    @Nullable
    private TemplateSpec.Resolved resolved;

    /** Null to leave the date that the server gives. */
    @CheckForNull
    private PackageDate date;

    public CreateTemplate(Parameters parameters) throws UForgeException {
        spec = TemplateSpec.from(parameters);
        ifExists = parameters.choice("ifExists", "reset", "keep", "replace", "fail");
        plan = TemplatePlan.inFirstSlot(spec.version());
    }

    @Override
    public String status() {
        return (siblingWait.isWaiting() ? "waiting for" : "creating") + " the template '" + spec.name() + "' "
                + spec.version();
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        if (!siblingWait.isOver(templates)) {
            return SiblingWait.ASK_AGAIN;
        }
        if (resolved == null) {
            resolved = spec.resolve(session);
        }
        if (!takeLocks(session)) {
            return Next.AWAIT_LOCK;
        }
        TemplateSetup setup = new TemplateSetup(templates, spec, resolved, plan);
        return switch (phase) {
            case DECIDE -> decide(templates);
            case CHECK_UPDATES -> checkUpdates(templates, setup);
            case CREATE -> create(templates, setup);
            case CLEAR -> clear(templates, setup);
            case PROFILE -> {
                setup.installOsProfile(id);
                yield enter(Phase.SETTINGS);
            }
            case SETTINGS -> {
                Element template = setup.applySettings(id, date);
                yield plan.staged() ? enter(Phase.SWAP) : finish(session, template);
            }
            case SWAP -> swap(templates);
        };
    }

    /** A staged template that will never be whole would only use up the quota. */
    @Override
    protected String cancel(Session session, Activity.State ending) throws IOException, InterruptedException {
        if (plan.staged() && !id.isEmpty() && phase != Phase.DECIDE && tryLock(session, versionLock(session))) {
            new Replacement(new Templates(session)).repair(spec.name(), spec.version());
        }
        return "";
    }

    private boolean takeLocks(Session session) throws IOException {
        if (needsVersionLock() && !tryLock(session, versionLock(session))) {
            // Whoever has it may be waiting for the lock on our template.
            unlockAll(session);
            return false;
        }
        return lockTemplate(session, id) && lockTemplate(session, plan.oldId());
    }

    /** The lock is released once the marker has the slot and the date, so that siblings are set up in parallel. */
    private boolean needsVersionLock() {
        return phase != Phase.PROFILE && phase != Phase.SETTINGS
                || plan.staged()
                || date == null
                || spec.updateRule().isPresent();
    }

    private Next decide(Templates templates) throws IOException, InterruptedException {
        Session session = templates.session();
        SiblingChoice siblings = new SiblingChoice(templates, spec, resolved, ifExists);
        Choice choice = siblings.choose(candidate -> lockTemplate(session, candidate));
        siblingWait.passOver(siblings.busy());
        id = choice.template().id();
        if (choice.verdict() == Verdict.LOCKED) {
            return Next.AWAIT_LOCK;
        }
        if (choice.verdict() == Verdict.WAIT) {
            return await(templates, "Waiting until the template is set up");
        }
        if (choice.verdict() == Verdict.KEEP) {
            outcome = "Kept as it is:";
            session.holds().take(Activity.Kind.TEMPLATE, id);
            return finish(session, Templates.whole(choice.template()));
        }
        boolean replace = ifExists.equals("replace");
        // Replacing needs room for one more template, so a sibling must not use up the quota.
        if (choice.verdict() == Verdict.CREATE
                && siblingWait.hasPassedOver()
                && !Quotas.hasRoomFor(session.client(), replace ? 2 : 1)) {
            return await(templates, SiblingWait.QUOTA);
        }
        TemplatePlanner planner = new TemplatePlanner(templates, spec, resolved, choice, siblings.earlierBuilds());
        plan = planner.plan();
        date = planner.date(replace).orElse(null);
        lastBuiltId = planner.lastBuiltId(Optional.ofNullable(date));
        if (!id.isEmpty()) {
            session.holds().take(Activity.Kind.TEMPLATE, id);
        }
        outcome = choice.verdict() == Verdict.CREATE
                ? "Created"
                : choice.verdict() == Verdict.RESET ? "Reset" : "Replaced";
        id = plan.staged() ? "" : id;
        return spec.updateRule().isPresent() ? enter(Phase.CHECK_UPDATES) : begin(session);
    }

    private Next checkUpdates(Templates templates, TemplateSetup setup) throws IOException, InterruptedException {
        Session session = templates.session();
        UpdateCheck.Claim claim = lastBuiltId.equals(id) ? setup::claim : null;
        PackageDate chosen = new UpdateCheck(templates, spec.updateRule().orElseThrow(), lastBuiltId, claim)
                .choose(Optional.ofNullable(date), plan.dates().latest());
        date = chosen;
        begin(session);
        // The date may be the start of the next second, and a server might refuse one in the future.
        Duration ahead = Duration.between(session.time().instant(), chosen.instant());
        return new Next(false, true, ahead.isNegative() || ahead.toSeconds() > 0 ? Duration.ZERO : ahead);
    }

    private Next begin(Session session) {
        // A date that merely follows the base is not the branch's own.
        if (date != null && !(spec.hasBase() && spec.updateTo().isEmpty())) {
            plan = plan.withDates(plan.dates().with(session.branch(), date));
        }
        return enter(id.isEmpty() ? Phase.CREATE : Phase.CLEAR);
    }

    /** Name and version are unique, and the marker names this run, so an earlier attempt is easy to recognise. */
    private Next create(Templates templates, TemplateSetup setup) throws IOException, InterruptedException {
        Session session = templates.session();
        Element existing = setup.find().orElse(null);
        if (existing != null) {
            boolean ours = Marker.of(existing)
                    .map(marker -> marker.get(Marker.RUN).equals(session.run()))
                    // A clone starts without a marker of its own.
                    .orElse(plan.staged());
            if (!ours) {
                return startOver();
            }
            id = existing.id();
        } else {
            try {
                id = setup.create();
            } catch (ApiException e) {
                return setup.find().isPresent() ? Next.NOW : refused(templates, e);
            }
        }
        session.holds().take(Activity.Kind.TEMPLATE, id);
        return spec.hasBase() ? enter(Phase.CLEAR) : claimed(session, Phase.PROFILE);
    }

    private Next refused(Templates templates, ApiException cause) throws IOException, InterruptedException {
        UForgeException refusal = Quotas.explain(cause, templates.session().client(), 0, Quotas.TEMPLATES);
        if (refusal == cause) {
            throw cause;
        }
        if (!plan.oldId().isEmpty()) {
            throw new UForgeException(
                    refusal.getMessage() + " The template " + Templates.label(templates.get(plan.oldId()))
                            + " and its images stay until its successor is whole, so the quota needs room for both.");
        }
        if (!siblingWait.hasPassedOver()) {
            throw refusal;
        }
        return await(templates, SiblingWait.QUOTA);
    }

    private Next clear(Templates templates, TemplateSetup setup) throws IOException, InterruptedException {
        Session session = templates.session();
        String difference;
        if (spec.hasBase()) {
            BaseTemplate base = BaseTemplate.read(templates, resolved.baseId(), resolved.windows());
            boolean changed = !base.digest().equals(plan.baseDigest());
            difference = setup.restore(id, base);
            if (changed) {
                // The base changed while it was being copied, so this clone gets a digest that matches nothing.
                plan = plan.withBaseDigest(BaseDigest.of(List.of(session.run(), id)));
            }
        } else {
            difference = setup.clear(id);
        }
        if (difference.isEmpty()) {
            return claimed(session, spec.hasBase() ? Phase.SETTINGS : Phase.PROFILE);
        }
        if (plan.staged()) {
            throw new UForgeException("The server's clone of the base template '" + spec.base() + "' "
                    + spec.baseVersion() + " differs from it in its " + difference
                    + ". If the base was being changed, run the build again.");
        }
        session.reporter()
                .log("The " + difference + " of template " + id
                        + " cannot be reset, so a new template takes its place");
        plan = plan.stagedInPlaceOf(id);
        id = "";
        return enter(Phase.CREATE);
    }

    private Next swap(Templates templates) throws IOException, InterruptedException {
        Session session = templates.session();
        Replacement replacement = new Replacement(templates);
        boolean takenUpMeanwhile = templates.otherHold(plan.oldId()).isPresent();
        if (!takenUpMeanwhile && ifExists.equals("replace")) {
            replacement.swap(id, plan.oldId(), plan.slot());
        } else if (!takenUpMeanwhile) {
            replacement.swapKeepingImages(id, plan.oldId(), plan.slot());
        }
        session.holds().release(Activity.Kind.TEMPLATE, plan.oldId());
        return takenUpMeanwhile ? startOver() : finish(session, Templates.resetBy(session.run(), templates.get(id)));
    }

    private Next finish(Session session, Element template) throws IOException {
        String serverVersion = Slot.serverVersionOf(template);
        returns("templateId", id);
        returns("name", spec.name());
        returns("version", spec.version());
        returns("serverVersion", serverVersion);
        returns("uri", template.uri());
        sets(Variables.TEMPLATE_ID, id);
        sets(Variables.APPLIANCE_ID, id);
        Map<String, String> details = new HashMap<>(Map.of("version", spec.version(), "os", resolved.systemLabel()));
        details.put(
                Activity.RESET_BY,
                Marker.of(template).map(it -> it.get(Marker.RUN)).orElse(""));
        if (!serverVersion.equals(spec.version())) {
            details.put("serverVersion", serverVersion);
        }
        session.reporter()
                .record(Activity.succeeded(Activity.Kind.TEMPLATE, id, id, spec.name(), elapsed(session), details));
        siblingWait.explain(session, serverVersion);
        session.reporter()
                .log(outcome + " template " + Templates.label(template) + " on " + resolved.systemLabel()
                        + (plan.baseDigest().isEmpty()
                                ? ""
                                : ", from the base '" + spec.base() + "' " + spec.baseVersion()));
        return Next.DONE;
    }

    private Next await(Templates templates, String reason) {
        unlockAll(templates.session());
        startOver();
        return siblingWait.start(templates.session(), reason);
    }

    private Next startOver() {
        id = "";
        plan = TemplatePlan.inFirstSlot(spec.version());
        return enter(Phase.DECIDE);
    }

    /** Goes on from a template whose marker says that it is ours. */
    private Next claimed(Session session, Phase next) throws IOException {
        phase = next;
        if (!needsVersionLock()) {
            unlockAll(session);
            lockTemplate(session, id);
        }
        return Next.SAVE;
    }

    private Next enter(Phase next) {
        phase = next;
        return Next.SAVE;
    }

    private boolean lockTemplate(Session session, String templateId) throws IOException {
        return templateId.isEmpty() || tryLock(session, Templates.lockName(templateId));
    }

    private String versionLock(Session session) {
        return Templates.lockName(session.client(), spec.name(), spec.version());
    }

    /** Release 1.0 knew only the first slot. */
    private Object readResolve() {
        if (plan == null) {
            plan = TemplatePlan.inFirstSlot(spec.version());
            siblingWait = new SiblingWait();
            lastBuiltId = "";
        }
        return this;
    }
}
