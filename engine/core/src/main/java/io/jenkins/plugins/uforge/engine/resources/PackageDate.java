package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The date at which a template's OS packages resolve. */
public record PackageDate(Instant instant) implements Serializable {

    private static final DateTimeFormatter VENDOR_FORM =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final Duration WIDEST_ZONE = Duration.ofHours(14);

    /** Every time zone differs from UTC by a multiple of this. */
    private static final int QUARTER_HOUR_SECONDS = 900;

    /** A date that a user gave; empty if the text is none. */
    public static Optional<PackageDate> parse(String text) {
        return Dates.parse(text).map(PackageDate::new);
    }

    /** The next whole second: a server may take no fraction, and an update of a moment ago must not fall after it. */
    public static PackageDate next(Instant now) {
        return new PackageDate(now.plusMillis(999).truncatedTo(ChronoUnit.SECONDS));
    }

    /** Dates are compared by this, since a server may date a new template more finely than it lets us date a clone. */
    public long second() {
        return instant.getEpochSecond();
    }

    /**
     * Gives a template this date. No source settles the format of {@code at}, so each form of a timestamp is tried
     * until the date reads back. If none does better, a date that the server has rounded to a day is accepted with a
     * warning.
     */
    public void applyTo(Templates templates, StoredTemplate template) throws IOException, InterruptedException {
        Optional<PackageDate> before = template.packageDate();
        if (before.filter(this::isReachedBy).isPresent()) {
            return;
        }
        List<ApiException> refusals = new ArrayList<>();
        boolean accepted = false;
        Deque<String> forms = forms();
        String rounded = "";
        while (!forms.isEmpty()) {
            String form = forms.remove();
            PackageDate result = send(templates, template, form, refusals).orElse(null);
            accepted |= result != null;
            if (result != null && isReachedBy(result)) {
                return;
            }
            if (result != null && rounded.isEmpty() && isRoundedTo(result, before)) {
                rounded = form;
                Duration shift = Duration.between(instant, result.instant);
                if (form.equals(VENDOR_FORM.format(instant)) && shift.abs().compareTo(WIDEST_ZONE) <= 0) {
                    // This form has no time zone, and the server may have read it in its own.
                    forms.addFirst(VENDOR_FORM.format(instant.minus(shift)));
                }
            }
        }
        PackageDate nearest = rounded.isEmpty()
                ? null
                : send(templates, template, rounded, refusals).orElse(null);
        if (nearest == null || !isRoundedTo(nearest, before)) {
            throw notMoved(template, accepted ? List.of() : refusals);
        }
        templates
                .session()
                .reporter()
                .warn("The server gave template " + template.label() + " the package date " + nearest + " instead of "
                        + this + ".");
    }

    @Override
    public String toString() {
        return VENDOR_FORM.format(instant) + " UTC";
    }

    private Deque<String> forms() {
        Deque<String> forms = new ArrayDeque<>(List.of(instant.toString(), Long.toString(instant.toEpochMilli())));
        if (instant.getNano() == 0) {
            forms.addFirst(VENDOR_FORM.format(instant));
        } else {
            forms.addLast(VENDOR_FORM.format(instant));
        }
        return forms;
    }

    private boolean isReachedBy(PackageDate actual) {
        return second() == actual.second();
    }

    /**
     * Whether the server's date could be this one, rounded to a day in some time zone. A date that has not moved counts
     * only if it is a day's start or end, since otherwise the server has ignored the write.
     */
    private boolean isRoundedTo(PackageDate result, Optional<PackageDate> before) {
        Duration distance = Duration.between(instant, result.instant).abs();
        return before.equals(Optional.of(result))
                ? distance.toDays() == 0 && (result.instant.getEpochSecond() + 1) % QUARTER_HOUR_SECONDS <= 1
                : distance.compareTo(WIDEST_ZONE.plusDays(1)) <= 0;
    }

    /** The template's date afterwards; empty if the request was refused. */
    private static Optional<PackageDate> send(
            Templates templates, StoredTemplate template, String at, List<ApiException> refusals)
            throws IOException, InterruptedException {
        try {
            templates
                    .client()
                    .put(templates.osProfile(template).slash("updates").with("at", at));
        } catch (ApiException e) {
            if (e.status() != 400 && e.status() != 422 && e.status() != 500) {
                throw e;
            }
            refusals.add(e);
            return Optional.empty();
        }
        Optional<PackageDate> result = templates.get(template.id()).packageDate();
        if (result.isEmpty()) {
            throw new UForgeException(
                    "The server does not show the package date of template " + template.label()
                            + ", so it cannot be told whether the date has moved. Remove 'updateTo', or run uforgeCheckServer and report its table.");
        }
        return result;
    }

    /** @param refusals empty unless every request was refused. Then only a 500 among them is worth another try */
    private UForgeException notMoved(StoredTemplate template, List<ApiException> refusals) {
        String message = "The server did not move the package date of template " + template.label() + " to " + this
                + "." + (refusals.isEmpty() ? "" : " " + refusals.get(0).getMessage());
        return refusals.isEmpty() || refusals.stream().anyMatch(it -> it.status() == 500)
                ? UnavailableException.notApplied(message)
                : new UForgeException(message);
    }
}
