package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;

/** The rules of {@code ifExists}: what may be done to a template that has the name and version that a job wants. */
record ExistingTemplate(Templates templates, Element template) {
    enum Verdict {
        KEEP,
        REPLACE,
        RESET
    }

    /** @param ifExists empty for the default, which is to reset */
    Verdict decide(String ifExists, TemplateSpec.Resolved wanted) throws IOException, InterruptedException {
        Marker marker = Marker.of(template).orElse(null);
        boolean sameOwner = marker != null
                && marker.get(Marker.OWNER).equals(templates.session().owner());
        // What an earlier run of this job left half made is repaired, whatever the rule.
        boolean halfMade = sameOwner && !marker.isReady();
        if (ifExists.equals("fail") && !halfMade) {
            throw refusal("exists already, and ifExists is 'fail'. Use another version");
        }
        if (ifExists.equals("keep") && !halfMade) {
            requireSystem(wanted);
            return Verdict.KEEP;
        }
        if (marker == null) {
            throw refusal(
                    "exists but was not made by this plugin, so it is left alone. Use another version, or ifExists 'keep' to build on it");
        }
        if (ifExists.equals("replace")) {
            templates.requireIdle(template, "replaced");
            return Verdict.REPLACE;
        }
        requireResettable(marker, sameOwner);
        requireSystem(wanted);
        templates.requireIdle(template, "reset");
        return Verdict.RESET;
    }

    private void requireResettable(Marker marker, boolean sameOwner) throws UForgeException {
        if (!sameOwner) {
            throw refusal("belongs to " + marker.get(Marker.OWNER)
                    + ", so it is not reset. Use another version, or ifExists 'keep' or 'replace'");
        }
        if (!marker.get(Marker.CONTENT).isEmpty()) {
            throw refusal(
                    "was imported from a template file, which a reset cannot undo. Use another version, or ifExists 'keep' or 'replace'");
        }
    }

    private void requireSystem(TemplateSpec.Resolved wanted) throws UForgeException {
        if (!template.idAt("distributionUri").equals(wanted.systemId())) {
            String system = (template.text("distributionName") + " " + template.text("archName")).strip();
            throw refusal("is on another system (" + system + ") than " + wanted.systemLabel()
                    + ". Use another version, or ifExists 'replace'");
        }
    }

    private UForgeException refusal(String reason) {
        return new UForgeException("The template " + Templates.label(template) + " " + reason + ".");
    }
}
