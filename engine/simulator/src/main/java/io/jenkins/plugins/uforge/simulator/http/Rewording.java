package io.jenkins.plugins.uforge.simulator.http;

import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.xml.Values;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/** Says the same in other words, as the switches ask. What is stored does not change. */
public final class Rewording {
    /** Real servers name the application server behind the proxy in errors, not the address that was called. */
    static final String BACKEND = "http://backend.invalid:8080/ufws";

    private static final Set<Quirk> SWITCHES = EnumSet.of(
            Quirk.BACKEND_URIS,
            Quirk.OWN_NAMES_UPPER_CASE,
            Quirk.DATES_WITH_OFFSET,
            Quirk.DATES_WITHOUT_MILLIS,
            Quirk.LISTS_REVERSED,
            Quirk.FLAGS_AS_DIGITS,
            Quirk.FALSE_FLAGS_OMITTED,
            Quirk.UNKNOWN_FIELDS);
    private static final Set<String> OWN = Set.of("appliance", "mySoftware", "credAccount");
    private static final Pattern FLAGS_STORED_AS_TEXT = Pattern.compile(
            ".*(Auto|Enabled)|extract|install|skipLicenses|runSysprep|disablePasswordLogin|encrypted|publicImage|system(User|Group)");
    private static final String UNKNOWN_FIELD = "addedInALaterRelease";
    private static final Pattern UNKNOWN_ELEMENT =
            Pattern.compile("<" + UNKNOWN_FIELD + ">[^<]*</" + UNKNOWN_FIELD + ">");

    private final Settings settings;
    private final boolean active;
    private final AtomicLong counter = new AtomicLong();

    public Rewording(Settings settings) {
        this.settings = settings;
        active = SWITCHES.stream().anyMatch(settings::has);
    }

    public Xml apply(Xml element) {
        if (!active) {
            return element;
        }
        List<Xml> children = new ArrayList<>();
        for (Xml child : element.children()) {
            if (child.value().isEmpty()) {
                children.add(apply(child));
            } else if (isFlag(child)) {
                flag(child).ifPresent(children::add);
            } else {
                children.add(Xml.leaf(child.name(), value(element, child)));
            }
        }
        if (element.isList() && settings.has(Quirk.LISTS_REVERSED)) {
            Collections.reverse(children);
        }
        if (settings.has(Quirk.UNKNOWN_FIELDS) && element.child("dbId").isPresent()) {
            children.add(Xml.leaf(UNKNOWN_FIELD, counter.incrementAndGet()));
        }
        return element.withChildren(children);
    }

    /** Takes out of a request's body what only {@link #apply} can have put there. */
    public String undo(String body) {
        String known = settings.has(Quirk.UNKNOWN_FIELDS)
                ? UNKNOWN_ELEMENT.matcher(body).replaceAll("")
                : body;
        return known.replace(BACKEND + "/", "");
    }

    private static boolean isFlag(Xml leaf) {
        return leaf.value().orElseThrow() instanceof Boolean
                || FLAGS_STORED_AS_TEXT.matcher(leaf.name()).matches();
    }

    private Optional<Xml> flag(Xml leaf) {
        boolean value = Values.flag(leaf.name(), leaf.text());
        if (!value
                && settings.has(Quirk.FALSE_FLAGS_OMITTED)
                && !Set.of("access", "active").contains(leaf.name())) {
            return Optional.empty();
        }
        return Optional.of(settings.has(Quirk.FLAGS_AS_DIGITS) ? Xml.leaf(leaf.name(), value ? 1 : 0) : leaf);
    }

    private Object value(Xml parent, Xml leaf) {
        Object value = leaf.value().orElseThrow();
        if (value instanceof Instant instant) {
            return date(instant);
        }
        if (leaf.name().equals("name") && OWN.contains(parent.name()) && settings.has(Quirk.OWN_NAMES_UPPER_CASE)) {
            return leaf.text().toUpperCase(Locale.ROOT);
        }
        boolean relative = leaf.name().equals("uri")
                || leaf.name().endsWith("Uri") && !leaf.name().equals("requestUri");
        return relative && settings.has(Quirk.BACKEND_URIS) ? BACKEND + "/" + value : value;
    }

    private String date(Instant instant) {
        String pattern = "uuuu-MM-dd'T'HH:mm:ss" + (settings.has(Quirk.DATES_WITHOUT_MILLIS) ? "" : ".SSS") + "XXX";
        return DateTimeFormatter.ofPattern(pattern, Locale.ROOT)
                .format(instant.atOffset(ZoneOffset.ofHours(settings.has(Quirk.DATES_WITH_OFFSET) ? 2 : 0)));
    }
}
