package io.jenkins.plugins.uforge.simulator;

import java.util.Set;
import java.util.stream.Stream;

/**
 * Another reading of something that the vendor's documents and client leave open, with the reason to expect it. Without
 * these switches the simulator follows the likeliest reading.
 */
public enum Quirk {
    /** A query with {@code ,} (or) is refused with 400. The vendor's client only ever sends {@code ;} (and). */
    FIQL_OR_REFUSED,
    /** A query with {@code ,} matches nothing. No document says how a query that is not understood is answered. */
    FIQL_OR_LITERAL,
    /** {@code name==x} matches every name that contains x, as the help of the vendor's client says. */
    FIQL_NAME_SUBSTRING,
    /** Comparisons ignore case. The admin guide names MariaDB as the database, which does so by default. */
    FIQL_IGNORES_CASE,
    /**
     * {@code latestOnly} keeps one build of a name, perhaps another architecture's. The WADL does not mention
     * architectures.
     */
    LATEST_ONLY_IGNORES_ARCH,
    /**
     * A list without {@code count} gives three items, and the {@code total}. The WADL has paging, but no default size.
     */
    SMALL_PAGES,
    /**
     * A list without {@code count} gives three items, and no list has a {@code total}, which the schema makes optional.
     */
    SMALL_PAGES_WITHOUT_TOTAL,
    /** No page has more than three items. The WADL does not say how large a {@code count} is honoured. */
    COUNT_CAPPED,
    /**
     * A list refuses {@code offset} without {@code count}. The vendor's client never pages, so nothing shows it alone.
     */
    OFFSET_NEEDS_COUNT,
    /** Every list is reversed. The sample output in the manual of the vendor's client is in no useful order. */
    LISTS_REVERSED,
    /**
     * Listed images and publications have no status. It is optional in the schema, and the WADL lists statuses apart.
     */
    LISTS_WITHOUT_STATUS,

    /**
     * The user is in two organisations, whose systems, formats and platforms cannot be mixed. In the WADL each belongs
     * to one, and a user's list has no filter.
     */
    SEVERAL_ORGANISATIONS,
    /**
     * Each Linux system also lists inactive profiles, one a second "Minimal". The schema gives them an {@code active}
     * flag.
     */
    INACTIVE_PROFILES,
    /**
     * Packages have errata, which tell security updates from others. The WADL has the call, but no document says which
     * systems have the data.
     */
    ERRATA,

    /**
     * A PUT of packages drops those that it does not list. The WADL warns of that, while the schema describes a
     * difference.
     */
    PACKAGES_PUT_REPLACES,
    /** Adding a package that the profile has is refused. Neither the WADL nor the API guide covers that case. */
    PRESENT_PACKAGE_REFUSED,
    /**
     * A template's PUT adds its software to what is attached. The vendor's Java sample only ever adds to that list.
     */
    TEMPLATE_PUT_MERGES_SOFTWARE,
    /**
     * A template's PUT clears the description, projects and software that it omits. The vendor's Java sample sends them
     * all.
     */
    TEMPLATE_PUT_CLEARS_OMITTED,
    /** A clone gets the description in the request. The WADL takes a whole template as that request. */
    CLONE_TAKES_DESCRIPTION,
    /**
     * A clone's package date is the time of cloning. The WADL does not say whether the date is among the data that is
     * copied.
     */
    CLONE_MOVES_PACKAGE_DATE,
    /**
     * A template's revision, date of change and digest stay when its packages or install profile change. In the WADL
     * those are resources of their own.
     */
    REVISION_IGNORES_PARTS,
    /** {@code updates?at=} takes only {@code 2019-06-10T08:00:00Z}, which is how the schema writes every date. */
    UPDATE_AT_DATE_TIME_ONLY,
    /** {@code updates?at=} takes only milliseconds since 1970. The WADL calls it a timestamp, and gives no form. */
    UPDATE_AT_MILLIS_ONLY,
    /** {@code updates?at=} takes any form. The vendor's template files and exports spell dates in several ways. */
    UPDATE_AT_ANY_FORM,

    /**
     * An install profile's PUT clears what it omits. The WADL does not say, and its example sends root's settings
     * whole.
     */
    INSTALL_PROFILE_PUT_REPLACES,
    /**
     * A new install profile asks everything at first boot. The manual of the vendor's client says so for what a file
     * omits.
     */
    INSTALL_PROFILE_ASKS_AT_BOOT,
    /**
     * An install profile only links to its users, groups and network interfaces, and its PUT ignores them. The schema
     * has those links, and the WADL has calls for each.
     */
    USERS_ONLY_BY_LINK,
    /**
     * Any time zone is accepted. The list of accepted ones is only in the manual of the vendor's client, and not in the
     * schema.
     */
    ANY_TIME_ZONE,
    /** SSH keys of every type are kept. Only the manual of the vendor's client limits them, and the schema does not. */
    ANY_SSH_KEY,
    /**
     * A key that is neither {@code ssh-rsa} nor {@code ssh-dss} is refused. The manual of the vendor's client demands
     * one of those.
     */
    OTHER_SSH_KEYS_REFUSED,
    /** Passwords come back hashed. The schema has a flag {@code encrypted} to say so. */
    PASSWORDS_HASHED,
    /**
     * Passwords do not come back. They are optional in the schema, which says that a cloud account's may be withheld.
     */
    PASSWORDS_OMITTED,

    /**
     * Files and images come without checksums. They are optional in the schema, and some files of a template that the
     * vendor publishes have none.
     */
    NO_CHECKSUMS,
    /**
     * Files and images come with an MD5 sum alone. The manual of the vendor's client names no other.
     */
    MD5_ONLY,
    /**
     * The reply to an upload says that {@code uploaded} is false, and a later read says true. The schema gives an
     * upload a status of its own.
     */
    UPLOADED_ONLY_LATER,
    /**
     * A file's {@code binaryUri} ends at {@code bin}. The API guide uploads without the name, which the WADL requires.
     */
    BINARY_URI_WITHOUT_NAME,
    /**
     * An RPM is listed under the name that it was sent with. Only a template that the vendor publishes suggests
     * otherwise.
     */
    RPM_KEEPS_ITS_NAME,
    /**
     * {@code install} comes back as it was sent. Only a template that the vendor publishes has it true for plain files.
     */
    INSTALL_AS_SENT,
    /**
     * A component can hold several files of one name. The vendor's changelog shows that earlier releases allowed it.
     */
    ARTIFACT_NAMES_REPEAT,
    /** Files come without their {@code installLocation}. The user guide shows an installed package without a path. */
    INSTALL_LOCATION_OMITTED,
    /** A file's {@code installLocation} ends with its name, as the user guide shows for a copied file. */
    INSTALL_LOCATION_WITH_NAME,
    /**
     * A file without a mode or an owner comes back with {@code 755} and {@code root:root}, as in a template that the
     * vendor publishes.
     */
    DEFAULTS_SPELT_OUT,
    /** An archive stays in the image beside what was extracted. The user guide does not say that it is removed. */
    EXTRACT_KEEPS_ARCHIVE,
    /**
     * What is extracted gets the archive's own mode and owner. The user guide does not say that those inside it are
     * kept.
     */
    EXTRACT_DROPS_MODES,

    /** A failed or cancelled job also says {@code complete}, as the vendor's Java sample expects. */
    ERROR_WITH_COMPLETE,
    /** The first poll of each job is answered 500. The vendor's changelog reports such random errors. */
    STATUS_POLL_500,
    /**
     * A download takes credentials in place of the image's key. The WADL implies it, though the vendor's client uses
     * the key.
     */
    DOWNLOAD_TAKES_CREDENTIALS,
    /** Accounts come without their secrets. The schema has the flag {@code secretsMissing} to say so. */
    ACCOUNT_SECRETS_MISSING,
    /**
     * Publishing needs the whole account as listed, and not a reference to it. That is what the vendor's client sends.
     */
    PUBLISH_NEEDS_WHOLE_ACCOUNT,
    /** A finished publication has no {@code cloudId}. The vendor's own plugin allows for that. */
    NO_CLOUD_ID,
    /** Publications come without the settings that they were made with. All of those are optional in the schema. */
    PUBLICATION_SETTINGS_OMITTED,

    /** A duplicate is answered 400. The API guide gives 409 only as a general rule, and shows it for no call. */
    DUPLICATE_IS_400,
    /**
     * A second generation of one format is answered 400. The issues of the vendor's client quote that refusal without
     * its code.
     */
    BUSY_IS_400,
    /**
     * A second generation of one format is answered 500. The issues of the vendor's client quote that refusal without
     * its code.
     */
    BUSY_IS_500,
    /** An exceeded quota is answered 400 instead of 403. The admin guide describes quotas, but not their refusal. */
    QUOTA_IS_400,
    /** A DELETE is answered 200 with a body instead of 204. The API reference gives both. */
    DELETE_ANSWERS_200,

    /**
     * Profiles and files come under roots such as {@code linuxProfile}, and not with {@code xsi:type}. The schema has
     * both.
     */
    CONCRETE_ROOTS,
    /**
     * An error's {@code requestUri} has the whole query, with the signature. The schema gives an error the request's
     * URI.
     */
    ERROR_ECHOES_SIGNATURE,
    /**
     * URIs start with the application server's address, which clients cannot reach. An issue of the vendor's client
     * quotes one.
     */
    BACKEND_URIS,
    /** Dates come in the server's own zone, as the schema's {@code dateTime} allows. */
    DATES_WITH_OFFSET,
    /** Dates come in whole seconds, as the schema's {@code dateTime} allows. */
    DATES_WITHOUT_MILLIS,
    /** Flags come as {@code 1} and {@code 0}, as the schema's {@code boolean} allows. */
    FLAGS_AS_DIGITS,
    /** False flags are left out, but for {@code access} and {@code active}. Every flag is optional in the schema. */
    FALSE_FLAGS_OMITTED,
    /**
     * Every object has a field that the schema lacks, with a new value each time. The vendor's changelog shows fields
     * changing.
     */
    UNKNOWN_FIELDS,
    /**
     * The names of templates, software and accounts come in upper case, and queries ignore case. No document suggests
     * it. It is a rewording that a proxy cannot make, since it also changes what a query finds.
     */
    OWN_NAMES_UPPER_CASE;

    /** Each of these makes the server easier to suit than it is by default. */
    private static final Set<Quirk> LENIENT = Set.of(
            RPM_KEEPS_ITS_NAME,
            INSTALL_AS_SENT,
            ARTIFACT_NAMES_REPEAT,
            ANY_TIME_ZONE,
            ANY_SSH_KEY,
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
            OTHER_SSH_KEYS_REFUSED,
            PASSWORDS_OMITTED,
            BACKEND_URIS);

    /** As many switches as can be on at once, and still let every job make the right image. */
    public static Quirk[] allCompatible() {
        return Stream.of(values())
                // No request gives a tree its own modes on a server that drops them.
                .filter(quirk -> quirk != EXTRACT_DROPS_MODES)
                .filter(quirk -> !ALTERNATIVES.contains(quirk) && !LENIENT.contains(quirk))
                .toArray(Quirk[]::new);
    }
}
