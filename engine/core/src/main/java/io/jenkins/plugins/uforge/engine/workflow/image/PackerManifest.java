package io.jenkins.plugins.uforge.engine.workflow.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;

/** Publications in the JSON that Packer's manifest post-processor writes. */
final class PackerManifest {
    /** Packer's names, by which scripts choose an entry. */
    private static final Map<CloudType, String> BUILDER_TYPES = Map.of(
            CloudType.AWS, "amazon-ebs",
            CloudType.AZURE, "azure-arm",
            CloudType.DOCKER, "docker",
            CloudType.GOOGLE, "googlecompute",
            CloudType.OPENSTACK, "openstack");

    /** For these Packer lists all the regions of an image in one entry. For others it gives the bare ID. */
    private static final Set<CloudType> BY_REGION = Set.of(CloudType.AWS, CloudType.OUTSCALE);

    private static final DefaultIndenter INDENT = new DefaultIndenter("  ", "\n");

    private final String runUuid;
    private final Instant time;
    private final Map<String, String> customData;
    private final List<Entry> entries = new ArrayList<>();

    /**
     * One image in one account.
     *
     * @param cloudIds by their regions, or one under an empty region
     */
    private record Entry(
            String name, String builderType, String imageId, String account, Map<String, String> cloudIds) {
        boolean canJoin(Entry other, String region) {
            return !region.isEmpty()
                    && imageId.equals(other.imageId)
                    && account.equals(other.account)
                    && !cloudIds.containsKey(region);
        }

        String artifactId() {
            return cloudIds.entrySet().stream()
                    .map(it -> it.getKey().isEmpty() ? it.getValue() : it.getKey() + ":" + it.getValue())
                    .sorted()
                    .collect(Collectors.joining(","));
        }
    }

    /** @param run tells the run from every other */
    PackerManifest(String run, Instant time, Map<String, String> customData) {
        this.runUuid = UUID.nameUUIDFromBytes(run.getBytes(UTF_8)).toString();
        this.time = time;
        this.customData = Map.copyOf(customData);
    }

    /** The entry of the latest publication comes last, which is where scripts look for it. */
    void add(String templateName, Activity publication) throws UForgeException {
        Map<String, String> details = publication.details();
        Optional<CloudType> cloud = CloudType.named(details.getOrDefault("platform", ""));
        String cloudId = details.getOrDefault("cloudId", "");
        boolean regional = cloud.filter(BY_REGION::contains).isPresent();
        String region = regional ? PublishTarget.regionIn(details.getOrDefault("location", "")) : "";
        if (cloudId.isEmpty() || regional && region.isEmpty()) {
            throw new UForgeException("Publication " + publication.id()
                    + " cannot be put in a manifest, since the server does not tell its "
                    + (cloudId.isEmpty() ? "cloud ID" : "region")
                    + ". Look it up in the cloud, and give the others as 'publishIds'.");
        }
        Entry fresh = new Entry(
                templateName,
                cloud.map(BUILDER_TYPES::get).orElse("uforge"),
                details.getOrDefault("imageId", ""),
                publication.name(),
                new HashMap<>());
        Entry entry = entries.stream()
                .filter(it -> it.canJoin(fresh, region))
                .findFirst()
                .orElse(fresh);
        entries.remove(entry);
        entry.cloudIds().put(region, cloudId);
        entries.add(entry);
    }

    List<String> artifactIds() {
        return entries.stream().map(Entry::artifactId).toList();
    }

    byte[] json() throws IOException {
        ObjectNode manifest = new ObjectMapper().createObjectNode();
        ArrayNode builds = manifest.putArray("builds");
        for (Entry entry : entries) {
            ObjectNode data = builds.addObject()
                    .put("name", entry.name())
                    .put("builder_type", entry.builderType())
                    .put("build_time", time.getEpochSecond())
                    .putNull("files")
                    .put("artifact_id", entry.artifactId())
                    .put("packer_run_uuid", runUuid)
                    .putObject("custom_data")
                    .put("uforge_image_id", entry.imageId())
                    .put("uforge_account", entry.account());
            new TreeMap<>(customData).forEach(data::put);
        }
        // Packer puts no space before a colon, and scripts that use grep or awk rely on that.
        DefaultPrettyPrinter printer = new DefaultPrettyPrinter(
                Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER));
        printer.indentArraysWith(INDENT);
        printer.indentObjectsWith(INDENT);
        return new ObjectMapper().writer(printer).writeValueAsBytes(manifest.put("last_run_uuid", runUuid));
    }
}
