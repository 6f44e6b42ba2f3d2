package io.jenkins.plugins.uforge.simulator;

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
    /** Posting a second OS profile replaces the first instead of being refused. */
    SECOND_OS_PROFILE_REPLACES,
    /** Posting an OS profile moves the template's package date to now. */
    OS_PROFILE_MOVES_PACKAGE_DATE,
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
    /** {@code updates?at=} takes only a date, such as {@code 2019-06-10}. */
    UPDATE_AT_DATE_ONLY,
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
    /** Artifacts and images come with an MD5 sum instead of a SHA-256 one. */
    MD5_ONLY,
    /** The reply to an upload says {@code uploaded} is false; only a later read says true. */
    UPLOADED_ONLY_LATER,
    /** An artifact's {@code binaryUri} ends at {@code bin}, without the file name. */
    BINARY_URI_WITHOUT_NAME,
    /** One software component cannot hold two artifacts of one name, even in different folders. */
    ARTIFACT_NAMES_UNIQUE,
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
    NO_CLOUD_ID
}
