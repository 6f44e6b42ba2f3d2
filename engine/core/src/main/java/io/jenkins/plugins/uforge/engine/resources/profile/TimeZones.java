package io.jenkins.plugins.uforge.engine.resources.profile;

import io.jenkins.plugins.uforge.engine.Names;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The time zones that the vendor lists as accepted. They are all of the form Area/City, so UTC is not among them. */
public final class TimeZones {
    /** A listed zone that is UTC all year. */
    public static final String LISTED_UTC = "Atlantic/Reykjavik";

    private static final String AREAS =
            "(Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Europe|Indian|Pacific)/.*";

    /** The zones of those areas that the list lacks: old aliases, and zones newer than the list. */
    private static final Set<String> UNLISTED =
            Set.of(("Africa/Asmera Africa/Juba Africa/Timbuktu America/Argentina/ComodRivadavia America/Atka "
                            + "America/Belem America/Buenos_Aires America/Catamarca America/Ciudad_Juarez America/Coral_Harbour "
                            + "America/Cordoba America/Coyhaique America/Creston America/Ensenada America/Fort_Nelson "
                            + "America/Fort_Wayne America/Indianapolis America/Jujuy America/Knox_IN America/Kralendijk "
                            + "America/Louisville America/Lower_Princes America/Mendoza America/Metlakatla America/Nuuk "
                            + "America/Porto_Acre America/Punta_Arenas America/Rosario America/Sitka America/Virgin "
                            + "Antarctica/Troll Asia/Ashkhabad Asia/Atyrau Asia/Barnaul Asia/Calcutta Asia/Chita Asia/Chungking "
                            + "Asia/Dacca Asia/Famagusta Asia/Hebron Asia/Istanbul Asia/Katmandu Asia/Khandyga Asia/Macao "
                            + "Asia/Qostanay Asia/Saigon Asia/Srednekolymsk Asia/Tel_Aviv Asia/Thimbu Asia/Tomsk Asia/Ujung_Pandang "
                            + "Asia/Ulan_Bator Asia/Ust-Nera Asia/Yangon Atlantic/Faeroe Atlantic/Jan_Mayen Australia/ACT "
                            + "Australia/Canberra Australia/LHI Australia/NSW Australia/North Australia/Queensland Australia/South "
                            + "Australia/Tasmania Australia/Victoria Australia/West Australia/Yancowinna Europe/Andorra "
                            + "Europe/Astrakhan Europe/Belfast Europe/Busingen Europe/Kirov Europe/Kyiv Europe/Nicosia "
                            + "Europe/Saratov Europe/Tiraspol Europe/Ulyanovsk Pacific/Bougainville Pacific/Kanton Pacific/Ponape "
                            + "Pacific/Samoa Pacific/Truk Pacific/Yap")
                    .split(" "));

    public static final List<String> LISTED = ZoneId.getAvailableZoneIds().stream()
            .filter(zone -> zone.matches(AREAS) && !UNLISTED.contains(zone))
            .sorted()
            .toList();

    private TimeZones() {}

    /** Whether the zone is UTC itself, under any name, or the listed zone that stands for it. */
    public static boolean isUtc(String zone) {
        return zone.strip().equalsIgnoreCase(LISTED_UTC)
                || parse(zone)
                        .filter(id -> id.normalized().equals(ZoneOffset.UTC))
                        .isPresent();
    }

    /** That zone, or for UTC the listed zone that stands for it. */
    public static String asListed(String zone) {
        return isUtc(zone) ? LISTED_UTC : zone;
    }

    /** Whether two zones show the same time throughout the coming year. */
    public static boolean agree(String one, String other, Instant now) {
        Optional<ZoneId> first = parse(one);
        Optional<ZoneId> second = parse(other);
        return first.isPresent()
                && second.isPresent()
                && IntStream.range(0, 366)
                        .mapToObj(day -> now.plusSeconds(day * 86_400L))
                        .allMatch(at -> first.get()
                                .getRules()
                                .getOffset(at)
                                .equals(second.get().getRules().getOffset(at)));
    }

    /** A sentence for a real zone that the vendor does not list, with a listed one to use instead; else empty. */
    public static String doubt(String zone, Instant now) {
        if (zone.isEmpty() || LISTED.contains(asListed(zone))) {
            return "";
        }
        Optional<String> instead = LISTED.stream()
                .filter(other ->
                        parse(zone).map(ZoneId::getRules).equals(parse(other).map(ZoneId::getRules)))
                .findFirst()
                .or(() ->
                        LISTED.stream().filter(other -> agree(zone, other, now)).findFirst());
        return "The time zone '" + zone + "' is not among those that the vendor lists, so the server may refuse it."
                + instead.map(other -> " '" + other + "' is listed, and shows the same time.")
                        .orElse("");
    }

    private static Optional<ZoneId> parse(String zone) {
        String wanted = zone.strip().replace(' ', '_');
        List<String> known = ZoneId.getAvailableZoneIds().contains(wanted)
                ? List.of(wanted)
                : Names.matching(wanted, ZoneId.getAvailableZoneIds(), Function.identity());
        try {
            return Optional.of(ZoneId.of(known.isEmpty() ? wanted : known.get(0)));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
