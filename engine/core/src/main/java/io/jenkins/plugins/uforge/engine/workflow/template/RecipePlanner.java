package io.jenkins.plugins.uforge.engine.workflow.template;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Builds;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TemplateHistory;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.profile.InstallProfile;
import io.jenkins.plugins.uforge.engine.resources.profile.InstallProfiles;
import io.jenkins.plugins.uforge.engine.resources.profile.OsProfiles;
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
    private final TemplateSpec.ResolvedSystem system;

    @CheckForNull
    private TemplateParts base;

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
        TemplateHistory history = BaseVersion.resolve(session, spec.base(), spec.baseVersion());
        List<StoredTemplate> meant = history.required(session);
        system = spec.resolveOn(session, meant.get(0));
        StoredTemplate chosen = theOne(meant, history);
        base = hold(chosen);
        baseDigest = base.digestAsBase();
        baseDate = history.testedDate(chosen);
    }

    TemplateSpec.ResolvedSystem system() {
        return system;
    }

    /** Plans a template that starts from the system, or from the base. */
    TemplateSetUp afresh() throws IOException, InterruptedException {
        if (base != null) {
            return cloning(base, Marker.NONE.with(Marker.BASE, baseDigest).inheriting(base.software()));
        }
        PackageDate date = PackageDate.parse(spec.updateTo()).orElse(null);
        return new TemplateSetUp(
                system,
                new TemplateRecipe(system.systemUri(), system.orgUri(), "", "", asked(Marker.NONE), date),
                spec.install().groupsToCreate(system.systemLabel(), InstallProfile.NONE),
                Map.of(),
                false);
    }

    /** Plans a clone of the current template, which has all that its build put in. */
    TemplateSetUp keeping(List<StoredTemplate> meant, TemplateHistory history)
            throws IOException, InterruptedException {
        requireSameSystem(meant.get(0));
        StoredTemplate kept = theOne(meant, history);
        if (base != null && !kept.marker().get(Marker.BASE).equals(baseDigest)) {
            throw new UForgeException("The template " + kept.label() + ", made by " + kept.maker(session)
                    + ", has another state of the base '" + spec.base() + "' "
                    + base.template().version()
                    + " than today's, and 'keep' cannot exchange that. Build it once without 'keep' first.");
        }
        String branch = session.builds().role() == Builds.Role.TRUNK ? "" : session.branch();
        boolean guest =
                kept.marker().has(Marker.GUEST) || !kept.line(session).equals(new StoredTemplate.Line("", branch));
        Marker marker = kept.marker()
                .forClone()
                .with(Marker.KEPT, kept.contentStarted())
                .with(Marker.GUEST, guest);
        return cloning(hold(kept), marker);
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

    private TemplateParts hold(StoredTemplate source) throws IOException, InterruptedException {
        session.holds().take(Activity.Kind.TEMPLATE, source.id());
        return TemplateParts.read(templates, source, system.windows());
    }

    private TemplateSetUp cloning(TemplateParts parts, Marker marker) throws IOException, InterruptedException {
        StoredTemplate source = parts.template();
        Optional<PackageDate> date = PackageDate.parse(spec.updateTo()).or(() -> baseDate);
        TemplateRecipe recipe =
                TemplateRecipe.cloning(session, source, system.orgUri(), asked(marker), system.windows(), date);
        InstallProfile settings =
                spec.install().users().stream().allMatch(user -> user.groups().isEmpty())
                        ? InstallProfile.NONE
                        : new InstallProfiles(templates).read(source);
        List<String> newGroups = spec.install().groupsToCreate(system.systemLabel(), settings);
        return new TemplateSetUp(system, recipe, newGroups, parts.digests(), !source.isOurs());
    }

    private Marker asked(Marker marker) {
        return marker.withText(spec.description()).with(Marker.UPDATES, spec.updatePolicy());
    }

    private void requireSameSystem(StoredTemplate template) throws IOException, InterruptedException {

        String other = "";
        if (!template.systemId().equals(system.systemId())) {
            other = "system (" + template.systemName() + ") than " + system.systemLabel();
        } else if (!spec.profile().isEmpty()) {
            String profile = new OsProfiles(templates).read(template).name();
            other = profile.equalsIgnoreCase(system.profileName())
                    ? ""
                    : "profile (" + profile + ") than " + spec.profile();
        }
        if (!other.isEmpty()) {
            throw new UForgeException("The template " + template.label() + " is on another " + Text.oneLine(other)
                    + ", and 'keep' cannot change that. Use another version, or leave ifExists out.");
        }
    }

    /** Parallel branches of one build may each have made a template. Any will do, but only if all hold the same. */
    private StoredTemplate theOne(List<StoredTemplate> meant, TemplateHistory history)
            throws IOException, InterruptedException {
        Set<String> digests = new HashSet<>();
        for (StoredTemplate each : meant.size() > 1 ? meant : List.<StoredTemplate>of()) {
            digests.add(TemplateParts.read(templates, each, system.windows()).digestAsBase());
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
