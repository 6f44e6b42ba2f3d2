package io.jenkins.plugins.uforge.engine.workflow.software;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Activity.Kind;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Slot;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Replaces the component that has the wanted version but holds something else, where that harms nobody. */
final class ComponentReplacement {
    private final Session session;
    private final SoftwareSpec spec;
    private final String templateId;
    private final Element old;
    private final Templates templates;
    private final List<String> users;
    private final List<String> siblings = new ArrayList<>();
    /** The templates that use the old component, other than the step's own and its siblings. */
    private final List<String> unrelated;

    private boolean hasBase;

    ComponentReplacement(Session session, SoftwareSpec spec, String templateId, Element old)
            throws IOException, InterruptedException {
        this.session = session;
        this.spec = spec;
        this.templateId = templateId;
        this.old = old;
        templates = new Templates(session);
        users = new Components(session.client()).users(old.id());
        unrelated = new ArrayList<>(users);
        unrelated.remove(templateId);
        if (!unrelated.isEmpty()) {
            Element template = templates.get(templateId);
            hasBase = !field(template, Marker.BASE).isEmpty();
            for (Element sibling : templates.siblings(
                    Templates.nameOf(template), Slot.of(template).version())) {
                String owner = field(sibling, Marker.OWNER);
                boolean ours = owner.equals(field(template, Marker.OWNER)) || session.isOwner(owner);
                if (!owner.isEmpty() && ours && unrelated.remove(sibling.id())) {
                    siblings.add(sibling.id());
                }
            }
        }
    }

    /** What to lock before asking for an {@link #obstacle}. */
    List<String> lockNames() {
        return users.stream().map(Templates::lockName).toList();
    }

    /** Refuses to let a version mean two things to unrelated templates, unless the job says so. */
    void requireAllowed() throws UForgeException {
        if (!spec.overwrite() && (Marker.of(old).isEmpty() || !unrelated.isEmpty())) {
            throw new UForgeException("The software '" + spec.name() + "' " + old.text("version")
                    + " exists with other content, and "
                    + (unrelated.isEmpty()
                            ? "was not uploaded by this plugin"
                            : "other templates use it (" + String.join(", ", unrelated) + ")")
                    + ". Use another version, leave the version out, or set overwrite.");
        }
    }

    /**
     * Why the old component has to stay for now.
     *
     * @param sameFiles whether it differs only in how its files travelled or when they boot
     */
    Optional<String> obstacle(boolean sameFiles) throws IOException, InterruptedException {
        List<String> holders = new ArrayList<>(session.holds().otherHolders(Kind.SOFTWARE, old.id()));
        users.stream()
                .filter(user -> !user.equals(templateId))
                .forEach(user -> holders.addAll(session.holds().otherHolders(Kind.TEMPLATE, user)));
        if (!holders.isEmpty()) {
            return Optional.of(holders.get(0) + " uses it");
        }
        // One of the unrelated templates may be the base, which is never changed.
        if (!unrelated.isEmpty() && (sameFiles || hasBase)) {
            return Optional.of("template " + unrelated.get(0) + " uses it");
        }
        for (String sibling : siblings) {
            if (session.holds().isHeldHere(Kind.TEMPLATE, sibling)
                    || templates.runningJob(sibling).isPresent()) {
                return Optional.of("template " + sibling + " uses it");
            }
        }
        return Optional.empty();
    }

    /** Moves each template to the new component first, since deleting the old would leave it with neither. */
    void replaceWith(Element component) throws IOException, InterruptedException {
        for (String user : users) {
            templates.tryAttach(user.equals(templateId) ? templates.open(user) : templates.get(user), component);
        }
        session.client().deleteAndConfirm(new Components(session.client()).resource(old.id()));
        session.reporter()
                .log("Deleted the earlier software '" + spec.name() + "' " + old.text("version") + " (ID " + old.id()
                        + "), which ID " + component.id() + " replaces");
    }

    private static String field(Element template, String name) {
        return Marker.of(template).map(marker -> marker.get(name)).orElse("");
    }
}
