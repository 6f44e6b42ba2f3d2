package io.jenkins.plugins.uforge.engine.workflow.check;

import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.resources.ApiUser;
import io.jenkins.plugins.uforge.engine.resources.Quota;
import io.jenkins.plugins.uforge.engine.resources.Quotas;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** What a connection is good for, as "Test connection" shows it. */
public record ConnectionTest(String user, String serverVersion, List<String> quotas, List<String> missingEntitlements) {
    static final String SAVE_ACCOUNTS = "cloud_account_create";

    private static final List<String> NEEDED =
            List.of("appliance_create", "software_upload", "image_generate", "image_publish", SAVE_ACCOUNTS);

    /** The status resource needs no authentication, so it is the user's that proves the credentials. */
    public static ConnectionTest run(UForgeClient client) throws IOException, InterruptedException {
        ApiUser user = ApiUser.of(client);
        String version = user.serverVersion();
        List<String> quotas;
        try {
            quotas = Quotas.limited(client).stream().map(Quota::toString).toList();
        } catch (ApiException e) {
            quotas = List.of("not visible to this user");
        }
        return new ConnectionTest(
                user.login(), version, quotas, missingEntitlements(user).orElse(List.of()));
    }

    /** Empty if the server shows no entitlements at all, which says nothing about which are missing. */
    static Optional<List<String>> missingEntitlements(ApiUser user) throws IOException, InterruptedException {
        List<String> held = user.entitlements();
        return held.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        NEEDED.stream().filter(name -> !held.contains(name)).toList());
    }

    String greeting() {
        return "Connected as " + user + " to UForge " + serverVersion;
    }

    public String summary() {
        return greeting() + ". Quotas: "
                + (quotas.isEmpty() ? "no limits" : String.join("; ", quotas)) + "."
                + (missingEntitlements.isEmpty()
                        ? ""
                        : " Missing entitlements: " + String.join(", ", missingEntitlements) + ".");
    }
}
