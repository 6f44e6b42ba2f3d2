package io.jenkins.plugins.uforge.simulator;

/**
 * The size and checksums of a file.
 *
 * @param md5 empty for a file over 16 MiB, unless {@link Quirk#MD5_ONLY} asks for it
 */
public record SizeAndChecksums(long size, String sha256, String md5) {}
