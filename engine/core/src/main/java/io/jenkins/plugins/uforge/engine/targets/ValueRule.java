package io.jenkins.plugins.uforge.engine.targets;

import java.util.regex.Pattern;

/**
 * What a cloud documents about a name or a value. Each rule is at least as lenient as its cloud, so what it refuses
 * would certainly fail there, after the generation has been paid for.
 */
public enum ValueRule {
    ANY("(?s).*", "any text", "text"),
    REGISTRY_PATH(
            "(?=.{1,255}$)[a-z0-9]++(?:(?:[./]|__?|-++)[a-z0-9]++)*+",
            "lower-case letters and digits, which '.', '_', '-' or '/' may join, up to 255 in all",
            "web-shop"),
    REGISTRY_TAG(
            "\\w[\\w.-]{0,127}",
            "up to 128 letters, digits, '_', '.' and '-', starting with neither '.' nor '-'",
            "feature-login"),
    OPENSHIFT_PROJECT(
            "(?!-)[a-z0-9-]{1,63}(?<!-)", "up to 63 lower-case letters, digits and inner hyphens", "web-team"),
    AMAZON_REGION("[a-z]++(?:-[a-z]++)++-\\d++", "a region's code", "eu-west-2"),
    AZURE_STORAGE_ACCOUNT("[a-z0-9]{3,24}", "3 to 24 lower-case letters and digits", "shopimages"),
    AZURE_CONTAINER(
            "\\$root|\\$web|(?!-|.*--)[a-z0-9-]{3,63}(?<!-)",
            "3 to 63 lower-case letters, digits and single inner hyphens",
            "shop-images"),
    AZURE_BLOB("\\P{Cc}{1,1024}", "one line of up to 1,024 characters", "shop.vhd"),
    AZURE_RESOURCE_GROUP(
            "[\\p{L}\\p{M}\\p{N}_().-]{1,90}(?<!\\.)",
            "up to 90 letters, digits, '_', '-', '.' and parentheses, not ending in '.'",
            "shop-images"),
    GOOGLE_BUCKET(
            "(?=.{3,222}$)(?!goog|.*[^.]{64}|.*\\.\\.|(?:\\d{1,3}\\.){3}\\d{1,3}$)[a-z0-9][a-z0-9._-]*[a-z0-9]",
            "3 to 63 lower-case letters, digits and inner '-', '_' or '.' (up to 222 with dots), and neither an IP"
                    + " address nor a name that starts with 'goog'",
            "shop-images"),
    GOOGLE_LOCATION("[A-Za-z0-9+-]+", "a location's code", "EU"),
    GOOGLE_DISK_PREFIX(
            "[a-z][a-z0-9-]{0,62}", "up to 63 lower-case letters, digits and hyphens, starting with a letter", "shop-"),
    /** Google also takes a project's number, and older IDs start with a domain. */
    GOOGLE_PROJECT(
            "\\d+|[a-z0-9.-]+:[a-z0-9-]+|[a-z][a-z0-9-]{4,28}[a-z0-9]",
            "a project's ID: 6 to 30 lower-case letters, digits and inner hyphens, starting with a letter",
            "shop-123456"),
    GOOGLE_STORAGE_CLASS(
            "(?i)STANDARD|NEARLINE|COLDLINE|ARCHIVE|RAPID|(?:MULTI_)?REGIONAL|DURABLE_REDUCED_AVAILABILITY",
            "one of Google's storage classes",
            "STANDARD"),
    GOOGLE_ZONE("[a-z]++(?:-[a-z]++)++\\d++-[a-z0-9]++", "a zone's code", "europe-west1-b"),
    OPENSTACK_IMAGE("(?s).{1,255}", "up to 255 characters", "shop"),
    VCLOUD_NAME("(?s).{1,128}", "up to 128 characters", "shop"),
    VSPHERE_NAME("(?s).{1,80}", "up to 80 characters", "shop");

    private final Pattern pattern;
    private final String wording;
    private final String example;

    ValueRule(String regex, String wording, String example) {
        this.pattern = Pattern.compile(regex);
        this.wording = wording;
        this.example = example;
    }

    public boolean allows(String value) {
        return pattern.matcher(value).matches();
    }

    /** Completes a sentence that starts with the setting's name. */
    public String demand() {
        return "must be " + wording + ", such as '" + example + "'";
    }

    public String example() {
        return example;
    }
}
