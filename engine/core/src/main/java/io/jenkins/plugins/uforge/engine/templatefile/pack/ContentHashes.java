package io.jenkins.plugins.uforge.engine.templatefile.pack;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Section;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Hashes of what an import would send. Builders do not count, since they do not shape the template.
 *
 * @param secret whether a password went into the stack's hash
 */
public record ContentHashes(String stack, boolean secret, List<Bundle> bundles) implements Serializable {
    /** A bundle's identity and hash. */
    public record Bundle(String name, String version, String hash) implements Serializable {}

    /** Changes whenever the hashes would come to cover something else. */
    private static final String RECIPE = "1";

    private static final int LENGTH = 24;

    /** @param hashes of the archive's entries, by path */
    static ContentHashes of(Section stack, ArchiveLayout layout, Map<String, String> hashes) {
        return new ContentHashes(
                hash(stack, hashes.keySet(), hashes),
                stack.item().secrets().findAny().isPresent(),
                layout.bundles().stream()
                        .map(it -> new Bundle(it.name(), it.version(), hash(it.section(), it.paths(), hashes)))
                        .toList());
    }

    /** A copy that may be saved and shown. Its hash is keyed, so nobody can test guesses at a password against it. */
    public ContentHashes keyed(UForgeClient client) {
        return secret ? new ContentHashes(client.keyedDigest(stack), false, bundles) : this;
    }

    private static String hash(Section section, Set<String> paths, Map<String, String> hashes) {
        List<String> parts = new ArrayList<>(List.of(RECIPE, section.item().digest()));
        new TreeSet<>(paths).forEach(path -> parts.addAll(List.of(path, hashes.getOrDefault(path, ""))));
        return Digests.ofParts(parts).substring(0, LENGTH);
    }
}
