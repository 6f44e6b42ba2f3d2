package io.jenkins.plugins.uforge.simulator.library;

import io.jenkins.plugins.uforge.simulator.common.Refusal;
import java.time.ZoneId;
import java.util.Set;
import java.util.regex.Pattern;

/** The vendor's list of time zones: Java's Area/City names, without most aliases and the zones of recent years. */
final class TimeZones {
    private static final Pattern AREA_AND_CITY =
            Pattern.compile("(Africa|America|Antarctica|Arctic|Asia|Atlantic|Australia|Europe|Indian|Pacific)/.+");
    private static final Set<String> UNLISTED = Set.of(
            """
            Africa/Asmera Africa/Juba Africa/Timbuktu America/Argentina/ComodRivadavia America/Atka America/Belem
            America/Buenos_Aires America/Catamarca America/Ciudad_Juarez America/Coral_Harbour America/Cordoba
            America/Coyhaique America/Creston America/Ensenada America/Fort_Nelson America/Fort_Wayne
            America/Indianapolis America/Jujuy America/Knox_IN America/Kralendijk America/Louisville
            America/Lower_Princes America/Mendoza America/Metlakatla America/Nuuk America/Porto_Acre
            America/Punta_Arenas America/Rosario America/Sitka America/Virgin Antarctica/Troll Asia/Ashkhabad
            Asia/Atyrau Asia/Barnaul Asia/Calcutta Asia/Chita Asia/Chungking Asia/Dacca Asia/Famagusta Asia/Hebron
            Asia/Istanbul Asia/Katmandu Asia/Khandyga Asia/Macao Asia/Qostanay Asia/Saigon Asia/Srednekolymsk
            Asia/Tel_Aviv Asia/Thimbu Asia/Tomsk Asia/Ujung_Pandang Asia/Ulan_Bator Asia/Ust-Nera Asia/Yangon
            Atlantic/Faeroe Atlantic/Jan_Mayen Australia/ACT Australia/Canberra Australia/LHI Australia/NSW
            Australia/North Australia/Queensland Australia/South Australia/Tasmania Australia/Victoria
            Australia/West Australia/Yancowinna Europe/Andorra Europe/Astrakhan Europe/Belfast Europe/Busingen
            Europe/Kirov Europe/Kyiv Europe/Nicosia Europe/Saratov Europe/Tiraspol Europe/Ulyanovsk
            Pacific/Bougainville Pacific/Kanton Pacific/Ponape Pacific/Samoa Pacific/Truk Pacific/Yap"""
                    .split("\\s+"));

    private TimeZones() {}

    static void check(String zone) {
        if (!AREA_AND_CITY.matcher(zone).matches()
                || UNLISTED.contains(zone)
                || !ZoneId.getAvailableZoneIds().contains(zone)) {
            throw Refusal.invalid("'" + zone + "' is not a valid timezone");
        }
    }
}
