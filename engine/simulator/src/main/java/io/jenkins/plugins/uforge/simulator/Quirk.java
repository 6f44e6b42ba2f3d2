package io.jenkins.plugins.uforge.simulator;

import java.util.Set;
import java.util.stream.Stream;

/**
 * Another plausible reading of something that the vendor's documentation leaves open. Without quirks the simulator
 * follows the likeliest reading.
 */
public enum Quirk {
    /** The signature is checked over the URL after percent-decoding, not as sent. */
    SIGNATURE_OVER_DECODED_URL,
    /** A query with FIQL's {@code ,} (or) is refused with 400. */
    FIQL_OR_REFUSED,
    /** FIQL's {@code ,} is taken as part of the value, so such a query matches nothing. */
    FIQL_OR_LITERAL,
    /** {@code name==x} matches every name that contains x. */
    FIQL_NAME_SUBSTRING,
    /** FIQL comparisons ignore case. */
    FIQL_IGNORES_CASE,
    /** A list without {@code count} gives only its first three items, and the {@code total}. */
    SMALL_PAGES,
    /** A list without {@code count} gives only its first three items, and no list has a {@code total}. */
    SMALL_PAGES_WITHOUT_TOTAL,
    /** No page holds more than three items, whatever {@code count} asks for. */
    COUNT_CAPPED,
    /** {@code latestOnly} keeps one build of each name, which may be for a foreign architecture. */
    LATEST_ONLY_IGNORES_ARCH,

    /** A PUT of packages drops every package that it does not list, instead of being a delta. */
    PACKAGES_PUT_REPLACES,
    /** Adding a package that the profile already holds is refused. */
    PRESENT_PACKAGE_REFUSED,
    /** The {@code mySoftwareList} of a template's PUT is added to the attached software instead of replacing it. */
    TEMPLATE_PUT_MERGES_SOFTWARE,
    /** A template's PUT clears the description, projects and software that it omits. */
    TEMPLATE_PUT_CLEARS_OMITTED,
    /** An install profile's PUT clears the values that it omits. */
    INSTALL_PROFILE_PUT_REPLACES,
    /** A new install profile asks for everything at first boot. */
    INSTALL_PROFILE_ASKS_AT_BOOT,
    /** {@code updates?at=} takes only a date and time, such as {@code 2019-06-10T08:00:00Z}. */
    UPDATE_AT_DATE_TIME_ONLY,
    /** {@code updates?at=} takes only milliseconds since 1970. */
    UPDATE_AT_MILLIS_ONLY,
    /** A duplicate is answered 400 instead of 409. */
    DUPLICATE_IS_400,
    /** A second generation of one template and format is answered 400 instead of 409. */
    BUSY_IS_400,
    /** A second generation of one template and format is answered 500 instead of 409. */
    BUSY_IS_500,
    /** An exceeded quota is answered 400 instead of 403. */
    QUOTA_IS_400,
    /** A failed or cancelled job also says {@code complete}. */
    ERROR_WITH_COMPLETE,
    /** A DELETE is answered 200 with a body instead of 204. */
    DELETE_ANSWERS_200,
    /** Artifacts and images come without checksums. */
    NO_CHECKSUMS,
    /** Artifacts and images come with an MD5 sum alone. */
    MD5_ONLY,
    /** The reply to an upload says {@code uploaded} is false; only a later read says true. */
    UPLOADED_ONLY_LATER,
    /** An artifact's {@code binaryUri} ends at {@code bin}, without the file name. */
    BINARY_URI_WITHOUT_NAME,

    /** Profiles and artifacts come under concrete roots such as {@code linuxProfile}, not with {@code xsi:type}. */
    CONCRETE_ROOTS,
    /** Lists of images and publications do not embed each one's status. */
    LISTS_WITHOUT_STATUS,
    /** An error's {@code requestUri} echoes the whole query, {@code apiKey} and {@code signature} included. */
    ERROR_ECHOES_SIGNATURE,
    /** Accounts come without their secrets, and say {@code secretsMissing}. */
    ACCOUNT_SECRETS_MISSING,
    /** Publishing needs the whole account as listed, not just a reference to it. */
    PUBLISH_NEEDS_WHOLE_ACCOUNT,
    /** A finished publication has no {@code cloudId}. */
    NO_CLOUD_ID,
    /** Publications come without the settings that they were made with. */
    PUBLICATION_SETTINGS_OMITTED,
    /** An RPM is listed under the name that it was sent with, not the one in its header. */
    RPM_KEEPS_ITS_NAME,
    /** An artifact's {@code install} comes back as it was sent, not as true for every plain file. */
    INSTALL_AS_SENT,
    /** One software component can hold several artifacts of one name. */
    ARTIFACT_NAMES_REPEAT,
    /** Artifacts come without their {@code installLocation}. */
    INSTALL_LOCATION_OMITTED,
    /** An artifact's {@code installLocation} ends with its file name. */
    INSTALL_LOCATION_WITH_NAME,
    /** An artifact's {@code installLocation} ends with a slash. */
    INSTALL_LOCATION_WITH_SLASH,
    /** A mode that was sent as {@code 644} comes back as {@code 0644}. */
    MODES_WITH_LEADING_ZERO,
    /** A file that was sent without a mode or an owner comes back with {@code 755} and {@code root:root}. */
    DEFAULTS_SPELT_OUT,
    /** Checksums come in upper case. */
    CHECKSUMS_UPPER_CASE,
    /** An archive stays in the image beside what was extracted from it. */
    EXTRACT_KEEPS_ARCHIVE,
    /** What is extracted gets the artifact's mode and owner, not those in the archive. */
    EXTRACT_DROPS_MODES,
    /** Any text is accepted as a time zone, not only the Area/City names that the vendor lists. */
    ANY_TIME_ZONE,
    /** An SSH key that is neither {@code ssh-rsa} nor {@code ssh-dss} is refused with 400. */
    OTHER_SSH_KEYS_REFUSED,
    /** SSH keys of every type are kept. By default, all but {@code ssh-rsa} and {@code ssh-dss} are dropped. */
    ANY_SSH_KEY,
    /** SSH keys come back without their comment. */
    SSH_KEY_COMMENTS_STRIPPED,
    /** The passwords of an install profile come back hashed, and marked {@code encrypted}. */
    PASSWORDS_HASHED,
    /** The passwords of an install profile do not come back. */
    PASSWORDS_OMITTED,
    /** A Windows install profile stores firewall, SELinux, licence and SSH settings instead of refusing them. */
    WINDOWS_IGNORES_LINUX_SETTINGS,
    /** An install profile only links to its users, groups and network interfaces, and its PUT ignores them. */
    USERS_ONLY_BY_LINK,
    /** The user is in two organisations, each with its own systems, formats and platforms, which cannot be mixed. */
    SEVERAL_ORGANISATIONS,
    /** Each Linux system also lists profiles that are not {@code active}, one of them a second "Minimal". */
    INACTIVE_PROFILES,
    /** A list refuses {@code offset} without {@code count}. */
    OFFSET_NEEDS_COUNT,
    /** The names of systems, profiles, formats and platforms come in upper case. */
    CATALOGUE_NAMES_UPPER_CASE,
    /** The names of templates, software and accounts come in upper case, and queries ignore case. */
    OWN_NAMES_UPPER_CASE,
    /** {@code updates?at=} takes a date in any of the forms, not only as {@code 2019-06-10 08:00:00}. */
    UPDATE_AT_ANY_FORM,
    /** Packages have errata, which tell security updates from others. None of these systems publishes them upstream. */
    ERRATA,
    /** Dates come in the server's own zone, such as {@code 2019-06-10T10:00:00.000+02:00}. */
    DATES_WITH_OFFSET,
    /** Dates come in whole seconds. */
    DATES_WITHOUT_MILLIS,
    /** A clone gets the description in the request instead of the original's. */
    CLONE_TAKES_DESCRIPTION,
    /** A clone's package date is the time of cloning instead of the original's. */
    CLONE_MOVES_PACKAGE_DATE,
    /** A template's revision, date of change and digest do not move when its packages or install profile change. */
    REVISION_IGNORES_PARTS,
    /** The first status poll of each job is answered 500. */
    STATUS_POLL_500,
    /** A download takes credentials in place of the image's key. */
    DOWNLOAD_TAKES_CREDENTIALS,
    /** URIs in replies start with the address that was called. */
    ABSOLUTE_URIS,
    /** URIs in replies start with the address of the application server, which clients cannot reach. */
    BACKEND_URIS,
    /** Descriptions come without spaces round each line. */
    DESCRIPTIONS_TRIMMED,
    /** The lines of a description end in CR and LF. */
    DESCRIPTIONS_CRLF,
    /** Every list in a reply is reversed, unless the request gives an order. */
    LISTS_REVERSED,
    /** Flags come as {@code 1} and {@code 0}. */
    FLAGS_AS_DIGITS,
    /** Flags that are false are left out, but for {@code access} and {@code active}. */
    FALSE_FLAGS_OMITTED,
    /** Every object has a field that the schema lacks, whose value changes with each reply. */
    UNKNOWN_FIELDS;

    /** Each of these makes the server easier to suit than it is by default. */
    private static final Set<Quirk> LENIENT = Set.of(
            RPM_KEEPS_ITS_NAME,
            INSTALL_AS_SENT,
            ARTIFACT_NAMES_REPEAT,
            ANY_TIME_ZONE,
            ANY_SSH_KEY,
            WINDOWS_IGNORES_LINUX_SETTINGS,
            DOWNLOAD_TAKES_CREDENTIALS,
            UPDATE_AT_ANY_FORM,
            ERRATA);

    /** Each of these answers a question that another switch answers differently. */
    private static final Set<Quirk> ALTERNATIVES = Set.of(
            FIQL_OR_LITERAL,
            SMALL_PAGES,
            UPDATE_AT_DATE_TIME_ONLY,
            UPDATE_AT_MILLIS_ONLY,
            BUSY_IS_400,
            NO_CHECKSUMS,
            INSTALL_LOCATION_OMITTED,
            INSTALL_LOCATION_WITH_SLASH,
            OTHER_SSH_KEYS_REFUSED,
            PASSWORDS_OMITTED,
            BACKEND_URIS);

    /** The vendor's SDK rules out the first, and with the second no request gives a tree its own modes. */
    private static final Set<Quirk> NOT_HARMLESS = Set.of(SIGNATURE_OVER_DECODED_URL, EXTRACT_DROPS_MODES);

    /** As many switches as can be on at once, and still let every job make the right image. */
    public static Quirk[] allCompatible() {
        return Stream.of(values())
                .filter(quirk ->
                        !NOT_HARMLESS.contains(quirk) && !ALTERNATIVES.contains(quirk) && !LENIENT.contains(quirk))
                .toArray(Quirk[]::new);
    }
}
