package io.jenkins.plugins.uforge.engine.workflow.software;

import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.StoredArtifact;
import io.jenkins.plugins.uforge.engine.resources.StoredComponent;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a step's boot scripts go among those that a template has. The server orders them by one number each, whichever
 * component they are in.
 *
 * @param preceding the scripts that must run before
 * @param present the number of the step's first script, if the template kept it from an earlier run; else 0
 */
record BootOrder(List<StoredArtifact> preceding, int present) {
    /**
     * A step's scripts run after all that the template has. If the template has this step's software already, they
     * keep their place, so that running the same steps again changes nothing. They always follow this run's earlier steps.
     */
    static BootOrder in(Session session, StoredTemplate template, String name)
            throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        Components components = new Components(session.client());
        List<StoredArtifact> preceding = new ArrayList<>(templates.bootScripts(template));
        List<StoredComponent> software = templates.software(template.id());
        Rank own = Rank.LAST;
        for (StoredComponent component : software) {
            if (component.isNamed(name)
                    && components.get(component.id()).marker().isPresent()) {
                own = Rank.of(component, scripts(components, component));
            }
        }
        for (StoredComponent component : software) {
            List<StoredArtifact> scripts = component.isNamed(name) ? List.of() : scripts(components, component);
            if (Rank.of(component, scripts).isBefore(own)
                    || session.recall(Activity.Kind.SOFTWARE, component.id()).isPresent()) {
                preceding.addAll(scripts);
            }
        }
        return new BootOrder(preceding, own.order() == Rank.LAST.order() ? 0 : own.order());
    }

    int first() {
        return preceding.stream().mapToInt(script -> script.bootOrder() + 1).reduce(present, Math::max);
    }

    /** Whether a script of that type runs before these. */
    boolean follows(String bootType) {
        return preceding.stream().anyMatch(script -> script.mayRunAt(bootType));
    }

    private static List<StoredArtifact> scripts(Components components, StoredComponent component)
            throws IOException, InterruptedException {
        return components.artifacts(component.id()).stream()
                .filter(StoredArtifact::isBootScript)
                .toList();
    }

    /** Of two components whose scripts begin at the same number, the one that was made first comes first. */
    private record Rank(int order, long id) {
        static final Rank LAST = new Rank(Integer.MAX_VALUE, Long.MAX_VALUE);

        static Rank of(StoredComponent component, List<StoredArtifact> scripts) {
            return new Rank(
                    scripts.stream().mapToInt(StoredArtifact::bootOrder).min().orElse(LAST.order),
                    Long.parseLong("0" + component.id()));
        }

        boolean isBefore(Rank other) {
            return order < other.order || order == other.order && id < other.id;
        }
    }
}
