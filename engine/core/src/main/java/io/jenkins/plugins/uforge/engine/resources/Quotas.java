package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** A user's limits. No source says how a quota refusal reads, so after any refusal the quotas are consulted. */
public final class Quotas {
    public static final String TEMPLATES = "appliance";
    public static final String GENERATIONS = "generation";
    public static final String DISK = "diskusage";

    private Quotas() {}

    public static List<Element> limited(UForgeClient client) throws IOException, InterruptedException {
        return client.get(client.user("quotas")).all("quotas/quota").stream()
                .filter(quota -> quota.number("limit", -1) >= 0)
                .toList();
    }

    /** A sentence if the quota allows no further template, as far as the server tells. */
    public static Optional<String> ofTemplatesIfFull(UForgeClient client) throws IOException, InterruptedException {
        try {
            return limited(client).stream()
                    .filter(quota -> quota.text("type").equalsIgnoreCase(TEMPLATES))
                    .filter(quota -> quota.number("nb", 0) >= quota.number("limit", 0))
                    .map(quota -> "Quota reached (" + describe(quota) + ").")
                    .findFirst();
        } catch (ApiException e) {
            return Optional.empty();
        }
    }

    /** For example "generation: 10 of 10 used, renews on 2027-01-01". */
    public static String describe(Element quota) {
        boolean bytes = DISK.equals(quota.text("type"));
        long used = quota.number("nb", 0);
        long limit = quota.number("limit", 0);
        String renewal = quota.text("renewalDate").replaceAll("T.*", "");
        return quota.text("type") + ": "
                + (bytes ? Text.bytes(used) + " of " + Text.bytes(limit) : used + " of " + limit) + " used"
                + (renewal.isEmpty() ? "" : ", renews on " + renewal);
    }

    /**
     * The refusal, with the quotas of these types that could explain it.
     *
     * @param bytes the disk space that the request needed, as far as it is known
     */
    public static UForgeException explain(ApiException refusal, UForgeClient client, long bytes, String... types)
            throws InterruptedException {
        if (refusal.status() == 401) {
            return refusal;
        }
        List<Element> relevant;
        try {
            relevant = limited(client).stream()
                    .filter(quota -> List.of(types).contains(quota.text("type")))
                    .toList();
        } catch (IOException e) {
            return refusal;
        }
        List<Element> blamed = relevant.stream()
                .filter(quota -> quota.number("nb", 0) + (DISK.equals(quota.text("type")) ? Math.max(1, bytes) : 1)
                        > quota.number("limit", 0))
                .toList();
        if (blamed.isEmpty() && refusal.serverMessage().toLowerCase(Locale.ROOT).contains("quota")) {
            blamed = relevant;
        }
        String cure = blamed.stream().anyMatch(quota -> GENERATIONS.equals(quota.text("type")))
                ? "Deleting images frees no generations. Wait for a renewal"
                : "Delete what is no longer needed";
        return blamed.isEmpty()
                ? refusal
                : new UForgeException(refusal.getMessage() + " Quota reached ("
                        + blamed.stream().map(Quotas::describe).collect(Collectors.joining("; "))
                        + "). " + cure + ", or ask a UForge administrator for more.");
    }
}
