package io.jenkins.plugins.uforge.engine.model;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.simulator.ImageContents;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a build has asked to be in its images.
 *
 * @param files the text of each file, by its name
 * @param patch how many updates had come out when the build chose its packages; 0 if a base decides that
 */
record Wish(Set<String> packages, Map<String, String> files, int patch) {
    static final List<String> PACKAGES = List.of("nginx", "git", "jq", "htop");

    /** Only a dependency of the others. */
    static final String PATCHED = "zlib";

    static final Wish NOTHING = new Wish(Set.of(), Map.of(), 0);

    Wish withPackage(String name) {
        Set<String> more = new HashSet<>(packages);
        more.add(name);
        return new Wish(more, files, patch);
    }

    Wish withFile(String name, String text) {
        Map<String, String> more = new HashMap<>(files);
        more.put(name, text);
        return new Wish(packages, more, patch);
    }

    Wish withPatch(int count) {
        return new Wish(packages, files, count);
    }

    void assertIsIn(Simulator server, String imageId) {
        ImageContents contents = server.imageContents(imageId);
        Map<String, String> found = new HashMap<>();
        contents.entries().forEach((path, entry) -> found.put(path.replaceFirst(".*/", ""), entry.text()));
        assertEquals("The files of image " + imageId, files, found);
        assertEquals(
                "The packages of image " + imageId,
                packages,
                PACKAGES.stream()
                        .filter(contents.template().packages()::contains)
                        .collect(Collectors.toSet()));
        String build = server.images().stream()
                .filter(image -> image.id().equals(imageId))
                .flatMap(image -> image.packages().stream())
                .filter(name -> name.startsWith(PATCHED + "-9."))
                .findFirst()
                .orElse(PATCHED + "-9.0-");
        assertTrue(
                "Image " + imageId + " has " + build + " after update " + patch,
                Integer.parseInt(build.split("[-.]")[2]) >= patch);
    }
}
