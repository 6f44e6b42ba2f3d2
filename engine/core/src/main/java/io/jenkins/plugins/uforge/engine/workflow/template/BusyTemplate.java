package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A sibling that a build could not take.
 *
 * @param held whether another build holds it, as opposed to a job running on it
 */
public record BusyTemplate(String id, String label, String reason, boolean held) implements Serializable {
    private static final int MOST_NAMED = 3;

    /** For example "'shop' 1.0 (ID 12) is in use (shop #7 holds it)". */
    static String describe(List<BusyTemplate> busy) {
        return busy.stream()
                        .limit(MOST_NAMED)
                        .map(it -> it.label + " is in use (" + it.reason + ")")
                        .collect(Collectors.joining(", "))
                + (busy.size() > MOST_NAMED ? " and so are " + (busy.size() - MOST_NAMED) + " more" : "");
    }

    /** It costs no request. */
    boolean hasBeenReleased(Templates templates) {
        return held && templates.otherHold(id).isEmpty();
    }
}
