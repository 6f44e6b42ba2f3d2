package io.jenkins.plugins.uforge.engine.workflow.template;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Builds;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TemplateHistory;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.UpdatePolicy;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Works out what a step's template starts from, and at which package date. It writes nothing. */
final class RecipePlanner {
    private final Session session;
    private final Templates templates;
    private final TemplateSpec spec;
    private final TemplateSpec.Resolved system;

    @CheckForNull
    private BaseTemplate base;

    private String baseDigest = "";
    private Optional<PackageDate> baseDate = Optional.empty();

    RecipePlanner(Session session, TemplateSpec spec) throws IOException, InterruptedException {
        this.session = session;
        this.templates = new Templates(session);
        this.spec = spec;
        if (!spec.hasBase()) {
            system = spec.resolve(session);
            return;
        }
        TemplateHistory history = TemplateHistory.named(session, "base template", spec.base(), spec.baseVersion());
        List<StoredTemplate> meant = history.required(session);
        system = spec.resolveOn(session, meant.get(0));
        StoredTemplate chosen = theOne(meant, history);
        session.holds().take(Activity.Kind.TEMPLATE, chosen.id());
        base = BaseTemplate.read(templates, chosen.element(), system.windows());
        baseDigest = base.digest();
        baseDate = history.testedDate(chosen);
    }

    TemplateSpec.Resolved system() {
        return system;
    }

    /** From the system, or from the base. */
    TemplateRecipe afresh() {
        if (base == null) {
            return recipe(null, Map.of(), Marker.NONE);
        }
        Marker marker = Marker.NONE
                .with(Marker.BASE, baseDigest)
                .inheriting(base.parts().software());
        return recipe(StoredTemplate.of(base.template()), base.parts().digests(), marker);
    }

    /** From the current template, with all that its build put in. */
    TemplateRecipe keeping(List<StoredTemplate> meant, TemplateHistory history)
            throws IOException, InterruptedException {
        requireSameSystem(meant.get(0));
        StoredTemplate kept = theOne(meant, history);
        if (base != null && !kept.marker().get(Marker.BASE).equals(baseDigest)) {
            throw new UForgeException("The template " + kept.label() + ", made by " + kept.maker(session)
                    + ", has another state of the base '" + spec.base() + "' " + spec.baseVersion()
                    + " than today's, and 'keep' cannot exchange that. Build it once without 'keep' first.");
        }
        String branch = session.builds().role() == Builds.Role.TRUNK ? "" : session.branch();
        boolean guest =
                kept.marker().has(Marker.GUEST) || !kept.line(session).equals(new StoredTemplate.Line("", branch));
        Marker marker = kept.marker()
                .forClone()
                .with(Marker.KEPT, kept.contentStarted())
                .with(Marker.GUEST, guest);
        session.holds().take(Activity.Kind.TEMPLATE, kept.id());
        return recipe(
                kept,
                TemplateParts.read(templates, kept.element(), system.windows()).digests(),
                marker);
    }

    /** Refuses what could have no effect on a template that is used as it is. */
    void requireUsableAsItIs(StoredTemplate template) throws IOException, InterruptedException {
        requireSameSystem(template);
        if (spec.hasBase() || !spec.updateTo().isEmpty() || spec.install().changesAnything(session)) {
            throw new UForgeException("The template " + template.label() + " was not made by this plugin, so 'keep'"
                    + " uses it as it is, and takes no base, updateTo or settings. Remove those, or name it as the"
                    + " 'base' of another version.");
        }
    }

    private TemplateRecipe recipe(@CheckForNull StoredTemplate source, Map<String, String> parts, Marker marker) {
        UpdatePolicy policy = spec.updatePolicy();
        // A new template has today's date, but a clone has that of its source.
        Optional<PackageDate> date =
                switch (policy) {
                    case DATE -> PackageDate.parse(spec.updateTo());
                    case BASE -> baseDate;
                    default -> Optional.ofNullable(source)
                            .map(clone -> PackageDate.next(session.time().instant()));
                };
        return new TemplateRecipe(
                system,
                source == null ? "" : source.id(),
                source == null ? "" : source.label() + ", made by " + source.maker(session),
                parts,
                marker.with(Marker.UPDATES, policy),
                system.windows() ? null : date.orElse(null),
                source != null && !source.isOurs());
    }

    private void requireSameSystem(StoredTemplate template) throws IOException, InterruptedException {
        Element element = template.element();
        String other = "";
        if (!element.idAt("distributionUri").equals(system.systemId())) {
            other = "system (" + element.text("distributionName") + ") than " + system.systemLabel();
        } else if (!spec.profile().isEmpty()) {
            String profile = session.client().get(templates.osProfile(element)).name();
            other = profile.equalsIgnoreCase(system.profileName())
                    ? ""
                    : "profile (" + profile + ") than " + spec.profile();
        }
        if (!other.isEmpty()) {
            throw new UForgeException("The template " + template.label() + " is on another " + Text.oneLine(other)
                    + ", and 'keep' cannot change that. Use another version, or leave ifExists out.");
        }
    }

    /** Parallel branches of one build may each have made one, which is no choice if they hold the same. */
    private StoredTemplate theOne(List<StoredTemplate> meant, TemplateHistory history)
            throws IOException, InterruptedException {
        Set<String> digests = new HashSet<>();
        for (StoredTemplate each : meant.size() > 1 ? meant : List.<StoredTemplate>of()) {
            digests.add(BaseTemplate.read(templates, each.element(), system.windows())
                    .digest());
        }
        if (digests.size() > 1) {
            throw new UForgeException("Parallel branches of " + meant.get(0).maker(session) + " gave " + history
                    + " different contents: "
                    + meant.stream().map(StoredTemplate::serverVersion).collect(Collectors.joining(", "))
                    + ". Give each its own name or version.");
        }
        meant.get(0).requireWhole(session);
        return meant.get(0);
    }
}
