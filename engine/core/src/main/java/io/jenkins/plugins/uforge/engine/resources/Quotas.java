package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A user's limits. No source says how a quota refusal reads, so after any refusal the quotas are consulted. */
public final class Quotas {
    public static final String TEMPLATES = "appliance";
    public static final String GENERATIONS = "generation";
    public static final String DISK = "diskusage";

    private Quotas() {}

    public static List<Quota> limited(UForgeClient client) throws IOException, InterruptedException {
        return client.get(client.user("quotas")).all("quotas/quota").stream()
                .map(Quota::new)
                .filter(quota -> quota.limit() >= 0)
                .toList();
    }

    /** A sentence if the quota allows no further template, as far as the server tells. */
    public static Optional<String> ofTemplatesIfFull(UForgeClient client) throws IOException, InterruptedException {
        try {
            return limited(client).stream()
                    .filter(quota -> quota.is(TEMPLATES) && quota.room() < 1)
                    .map(quota -> "Quota reached (" + quota + ").")
                    .findFirst();
        } catch (ApiException e) {
            return Optional.empty();
        }
    }

    /** What makes room in those full quotas. The server counts a generation even after its image has been deleted. */
    public static String cure(List<Quota> full) {
        if (full.stream().noneMatch(quota -> quota.is(GENERATIONS))) {
            return "Delete what is no longer needed, or ask a UForge administrator for more.";
        }
        return "Deleting images frees no generations. "
                + (full.stream().anyMatch(Quota::isFinal) ? "Ask" : "Wait for the renewal, or ask")
                + " a UForge administrator for more.";
    }

    public static String describe(List<Quota> quotas) {
        return quotas.stream().map(Quota::toString).collect(Collectors.joining("; "));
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
        List<Quota> relevant;
        try {
            relevant = limited(client).stream()
                    .filter(quota -> Stream.of(types).anyMatch(quota::is))
                    .toList();
        } catch (IOException e) {
            return refusal;
        }
        List<Quota> blamed = relevant.stream()
                .filter(quota -> quota.room() < (quota.is(DISK) ? Math.max(1, bytes) : 1))
                .toList();
        if (blamed.isEmpty() && refusal.serverMessage().toLowerCase(Locale.ROOT).contains("quota")) {
            blamed = relevant;
        }

        return blamed.isEmpty()
                ? refusal
                : new UForgeException(
                        refusal.getMessage() + " Quota reached (" + describe(blamed) + "). " + cure(blamed));
    }
}
