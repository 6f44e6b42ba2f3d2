package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.StoredComponent;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TemplateHistory;
import java.io.IOException;
import java.util.Collection;
import java.util.List;

/** What should go without a clean-up: spare templates, those that {@code replace} outdates, and an import's leftovers. */
public final class Proposals {
    private Proposals() {}

    /** This owner's templates that nothing will use again. The deleter spares any that turns out to have an image. */
    public static Operation spares(Session session, List<TemplateHistory> histories) {
        Deleter deleter = new Deleter(Deleter.Mandate.SPARES);
        Protection protection = new Protection(session, Deleter.Mandate.SPARES);
        for (TemplateHistory history : histories) {
            for (StoredTemplate template : history.templates()) {
                if (template.isOwnedBy(session)
                        && template.fingerprints().isEmpty()
                        && protection
                                .hold(Activity.Kind.TEMPLATE, template.id())
                                .isEmpty()
                        && !Protection.mayBeInUseElsewhere(session, template)
                        && isOutdated(session, template, history, template.returned())) {
                    deleter.propose(template, true, List.of(), "it has no image, and a later build has a template");
                }
            }
        }
        return deleter;
    }

    /** For components that an unfinished import has left where the next one needs their version. */
    public static Operation leftovers(Session session, List<StoredComponent> components)
            throws IOException, InterruptedException {
        for (StoredComponent component : components) {
            if (!new Components(session.client()).users(component.id()).isEmpty()) {
                throw new UForgeException("The bundle '" + Text.oneLine(component.name()) + "' (ID " + component.id()
                        + ") was left by an import that did not finish, and a template uses it."
                        + " Delete it in UForge, or give the bundle another version.");
            }
        }
        Deleter deleter = new Deleter(Deleter.Mandate.REPLACE);
        deleter.proposeUnused(session, components, "");
        return deleter;
    }

    /** For what the server check has made, which goes even if it is the current template or half made. */
    public static Operation scratch(Session session, List<StoredTemplate> templates, List<StoredComponent> components)
            throws IOException, InterruptedException {
        Deleter deleter = new Deleter(new Deleter.Mandate(true, true, false, false));
        for (StoredTemplate template : templates) {
            deleter.giveUpWithItsVersion(template.id());
            deleter.propose(template, true, List.of(), "it only served to check the server");
        }
        deleter.proposeUnused(session, components, "");
        return deleter;
    }

    public static Operation replacedBy(Session session, StoredTemplate successor, TemplateHistory history) {
        Deleter deleter = new Deleter(Deleter.Mandate.REPLACE);
        for (StoredTemplate template : history.templates()) {
            if (template.isMarked()
                    && template.line(session).equals(successor.line(session))
                    && StoredTemplate.NEWEST_FIRST.compare(successor, template) < 0
                    && !template.isOfSameBuildAs(successor)
                    && (history.isGood(template)
                            || template.isShared()
                            || !Protection.mayBeInUseElsewhere(session, template))) {
                deleter.propose(template, true, List.of(), successor.label() + " has replaced it");
                deleter.giveUp(template.id());
            }
        }
        return deleter;
    }

    /**
     * Whether a template is neither current nor its branch's newest, and later ones of its branch have returned those
     * images too. A reused image counts for a branch only while one of that branch's templates lists it.
     */
    static boolean isOutdated(
            Session session, StoredTemplate template, TemplateHistory history, Collection<String> imageIds) {
        List<StoredTemplate> later = history.templates().stream()
                .takeWhile(it -> !it.id().equals(template.id()))
                .filter(it -> it.isMarked() && it.line(session).equals(template.line(session)))
                .filter(it -> !it.isOfSameBuildAs(template))
                .toList();
        return (!later.isEmpty() || !template.isMarked())
                && imageIds.stream().allMatch(id -> later.stream()
                        .anyMatch(it -> it.returned().contains(id)))
                && !history.current().contains(template);
    }
}
