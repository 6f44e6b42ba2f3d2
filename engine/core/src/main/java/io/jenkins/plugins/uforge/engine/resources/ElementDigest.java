package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Digests what an element says, whatever its spelling: the order of fields and list items, the form of flags and
 * numbers, line endings and omitted defaults make no difference.
 */
public final class ElementDigest {
    private static final Pattern BOOKKEEPING = Pattern.compile(
            "|created|dbId|digest|lastModified|revision|status|uploaded|uploadedTime|uri|.*Uris?|xsi:.*|xmlns.*");

    private static final Pattern FLAG = Pattern.compile(".*Auto|active|autoConnect|cache|defaultSubvolume"
            + "|disablePasswordLogin|excludeDocs|extract|firewallEnabled|formatDependent|generationEnabled|growable"
            + "|install|mbrBoot|restricted|runSysprep|skipLicenses|systemGroup|systemUser|updateTools");

    private static final Pattern NUMBER =
            Pattern.compile(".*Size|size|bootOrder|epoch|groupId|hwType|order|rights|sudo|userId|volumeOrder");

    private static final Pattern CASELESS = Pattern.compile(
            "arch|bootType|fstype|ipv[46]Method|keyboard|md5sum|partitionType|seLinuxMode|sha256sum|shortTag|timezone|type");

    /** The other fields of the vendor's schema that shape an image and may hold a digit. */
    private static final Pattern TEXT = Pattern.compile("activationKey|address|compress|compressType|dataRaid"
            + "|defaultInstallLocation|dumpLocation|fullName|gateway|groupName|homeDir|installLocation|kernelParameters"
            + "|label|metadataRaid|mpoint|name|netmask|origName|ownerGroup|params|parentPath|primaryGroup|publicKey"
            + "|raidType|release|remotePath|restrictionRule|secondaryGroups|shell|symlink|version|welcomeMsg");

    /** A password this long may be a hash or a random one of ours. Both differ between equal templates, so neither counts. */
    private static final int SHORTEST_HASH = 28;

    private final UnaryOperator<String> keyedDigest;

    /** @param keyedDigest keeps anyone from testing guesses at a password against a digest, which is public */
    public ElementDigest(UnaryOperator<String> keyedDigest) {
        this.keyedDigest = keyedDigest;
    }

    /** Empty if the element says nothing. */
    public String of(Element element) {
        List<String> parts = new ArrayList<>();
        for (String name : element.names()) {
            if (!BOOKKEEPING.matcher(name).matches() && !name.equals("encrypted")) {
                for (Element child : element.all(name)) {
                    String value = name.equals("password") ? password(element) : field(name, child);
                    if (!value.isEmpty()) {
                        parts.add(name + "=" + value);
                    }
                }
            }
        }
        return parts.isEmpty() ? "" : ofAll(parts.stream());
    }

    /** A digest of parts whose order does not count. */
    public static String ofAll(Stream<String> parts) {
        return Digests.ofParts(parts.sorted().toList());
    }

    private String field(String name, Element child) {
        String text = child.text().strip().replaceAll("\\R", "\n");
        if (text.isEmpty()) {
            return of(child);
        }
        if (FLAG.matcher(name).matches()) {
            return text.matches("(?i)true|1") ? "true" : "";
        }
        if (NUMBER.matcher(name).matches()) {
            // A mode of 000 is not the default one.
            return text.replaceAll("^\\+?0*|\\.0*$", "") + (name.equals("rights") ? " octal" : "");
        }
        if (CASELESS.matcher(name).matches()) {
            return text.toLowerCase(Locale.ROOT);
        }
        // A field that we do not know counts too, unless it could be a counter, a date or a request's ID.
        return TEXT.matcher(name).matches() || text.chars().noneMatch(Character::isDigit) ? text : "";
    }

    /** A password counts here so that a change in UForge shows. Those that a job sets have a digest in the marker. */
    private String password(Element user) {
        String password = user.text("password");
        boolean plain = !user.flag("encrypted") && password.length() < SHORTEST_HASH && !password.matches("[${*].*|");
        return plain && !user.flag("disablePasswordLogin") ? keyedDigest.apply(password) : "";
    }
}
