package io.jenkins.plugins.uforge.engine.resources;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;

/** The date at which a template's OS packages resolve. */
public record PackageDate(Instant instant) implements Serializable {
    /** Reads {@code updateTo}; null if it is absent. */
    @CheckForNull
    public static PackageDate from(Parameters parameters, Instant now) throws UForgeException {
        String text = parameters.text("updateTo");
        if (text.isEmpty()) {
            return null;
        }
        return text.equalsIgnoreCase("now")
                ? new PackageDate(now.truncatedTo(ChronoUnit.SECONDS))
                : parse(text).orElseThrow(() -> parameters.invalid("updateTo", "'now' or a date such as 2019-06-30"));
    }

    public static Optional<PackageDate> of(Element template) {
        return parse(template.text("lastPkgUpdate").strip());
    }

    /** No source gives the format of {@code at}, so each plausible one is tried until the date is seen to move. */
    public void applyTo(Templates templates, String id) throws IOException, InterruptedException {
        Element template = templates.get(id);
        if (of(template).equals(Optional.of(this))) {
            return;
        }
        String refusal = "";
        for (String at : List.of(
                instant.toString(),
                LocalDate.ofInstant(instant, ZoneOffset.UTC).toString(),
                Long.toString(instant.toEpochMilli()))) {
            try {
                templates
                        .session()
                        .client()
                        .put(templates.osProfile(template).slash("updates").with("at", at));
            } catch (ApiException e) {
                if (e.status() != 400 && e.status() != 500) {
                    throw e;
                }
                refusal = " " + e.getMessage();
                continue;
            }
            if (of(templates.get(id)).filter(this::isWithinADayOf).isPresent()) {
                return;
            }
        }
        throw new UForgeException("The server did not move the package date of template " + Templates.label(template)
                + " to " + instant + "." + refusal);
    }

    /** The server may round to a date in its own time zone. */
    private boolean isWithinADayOf(PackageDate other) {
        return Duration.between(instant, other.instant).abs().toHours() <= 24 + 14;
    }

    private static Optional<PackageDate> parse(String text) {
        return Dates.parse(text).map(PackageDate::new);
    }
}
