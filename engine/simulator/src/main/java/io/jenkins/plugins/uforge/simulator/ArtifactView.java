package io.jenkins.plugins.uforge.simulator;

import java.util.Map;

/**
 * One file of a software component.
 *
 * @param kind {@code SoftwareFile}, {@code BootScript} or {@code OSPackage}
 * @param size of what was uploaded; 0 before that
 * @param sha256 of what was uploaded; empty before that
 * @param flags all options that were given, by the schema's names: {@code install}, {@code extract}, {@code rights},
 *     {@code ownerGroup}, {@code bootType} and so on
 */
public record ArtifactView(
        String id,
        String kind,
        String name,
        String installLocation,
        long size,
        String sha256,
        boolean uploaded,
        Map<String, String> flags) {

    public boolean install() {
        return Boolean.parseBoolean(flags.get("install"));
    }
}
