package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.client.Element;
import java.util.Optional;
import java.util.stream.Stream;

/** The values of {@code updateTo} that move the package date only when there is something to patch. */
enum UpdateRule {
    SECURITY("security update"),
    AVAILABLE("update");

    private final String noun;

    UpdateRule(String noun) {
        this.noun = noun;
    }

    static Optional<UpdateRule> named(String updateTo) {
        return Stream.of(values())
                .filter(rule -> rule.name().equalsIgnoreCase(updateTo))
                .findFirst();
    }

    String noun() {
        return noun;
    }

    /** How many such updates the server reports for a template; negative if it does not say. */
    long count(Element template) {
        long security = template.number("nbSecurityUpdates", -1);
        long all = template.number("nbUpdates", -1);
        // No source says whether the count of all updates includes the other.
        return this == SECURITY ? security : all < 0 ? all : Math.max(all, security);
    }
}
