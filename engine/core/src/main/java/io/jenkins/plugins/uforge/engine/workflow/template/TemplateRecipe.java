package io.jenkins.plugins.uforge.engine.workflow.template;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.Optional;

/**
 * How a template is to be made: from a system, or as a clone.
 *
 * @param systemUri empty for a clone
 * @param sourceId the template to clone; empty to start from the system
 * @param sourceLabel names that template, and the build that made it
 * @param marker the user's text, and the fields that say where the content comes from
 * @param date null to leave the one that the server gives
 */
public record TemplateRecipe(
        String systemUri,
        String orgUri,
        String sourceId,
        String sourceLabel,
        Marker marker,
        @CheckForNull PackageDate date)
        implements Serializable {
    /** @param given the package date, if the marker's policy fixes one */
    public static TemplateRecipe cloning(
            Session session,
            StoredTemplate source,
            String orgUri,
            Marker marker,
            boolean windows,
            Optional<PackageDate> given) {
        // A new template has today's date, but a clone has that of its source.
        PackageDate date = marker.get(Marker.UPDATES).fixesDate()
                ? given.orElse(null)
                : PackageDate.next(session.time().instant());
        return new TemplateRecipe(
                "",
                orgUri,
                source.id(),
                source.label() + ", made by " + source.maker(session),
                marker,
                windows ? null : date);
    }

    boolean clones() {
        return !sourceId.isEmpty();
    }

    /** Saves, and waits for the date to come if it is the next second, since a server might refuse one in the future. */
    public Next await(Session session) {
        Duration ahead =
                date == null ? Duration.ZERO : Duration.between(session.time().instant(), date.instant());
        return new Next(false, true, ahead.isNegative() || ahead.toSeconds() > 0 ? Duration.ZERO : ahead);
    }

    public void applyDate(Templates templates, StoredTemplate template) throws IOException, InterruptedException {
        if (date != null) {
            date.applyTo(templates, template);
        }
    }
}
