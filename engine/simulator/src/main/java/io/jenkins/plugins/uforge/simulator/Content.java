package io.jenkins.plugins.uforge.simulator;

/**
 * All that is kept of a file.
 *
 * @param md5 empty unless {@link Quirk#MD5_ONLY} asks for it
 */
public record Content(long size, String sha256, String md5) {

    /** Adds the checksum that this server reports, if any. */
    Xml addChecksumTo(Xml xml, Settings settings) {
        if (settings.has(Quirk.NO_CHECKSUMS)) {
            return xml;
        }
        return settings.has(Quirk.MD5_ONLY) ? xml.add("md5sum", md5) : xml.add("sha256sum", sha256);
    }
}
