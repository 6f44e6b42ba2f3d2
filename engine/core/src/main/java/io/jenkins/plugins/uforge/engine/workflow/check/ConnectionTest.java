package io.jenkins.plugins.uforge.engine.workflow.check;

import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.resources.Quotas;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** What a connection is good for, as "Test connection" shows it. */
public record ConnectionTest(String user, String serverVersion, List<String> quotas, List<String> missingEntitlements) {
    private static final List<String> NEEDED =
            List.of("appliance_create", "software_upload", "image_generate", "image_publish", "cloud_account_create");

    /** The status resource needs no authentication, so it is the user's that proves the credentials. */
    public static ConnectionTest run(UForgeClient client) throws IOException, InterruptedException {
        Element user = client.get(client.user());
        String version = client.get(Resource.of("status")).text("version");
        List<String> quotas;
        List<Element> entitlements = user.all("roles/role/entitlements/entitlement");
        try {
            quotas = Quotas.limited(client).stream().map(Quotas::describe).toList();
        } catch (ApiException e) {
            quotas = List.of("not visible to this user");
        }
        if (entitlements.isEmpty()) {
            entitlements = listedEntitlements(client);
        }
        Set<String> held = entitlements.stream().map(Element::name).collect(Collectors.toSet());
        // A server that shows no entitlements at all says nothing about which are missing.
        List<String> missing = NEEDED.stream()
                .filter(name -> !held.isEmpty() && !held.contains(name))
                .toList();
        return new ConnectionTest(user.text("loginName"), version, quotas, missing);
    }

    public String summary() {
        return "Connected as " + user + " to UForge " + serverVersion + ". Quotas: "
                + (quotas.isEmpty() ? "no limits" : String.join("; ", quotas)) + "."
                + (missingEntitlements.isEmpty()
                        ? ""
                        : " Missing entitlements: " + String.join(", ", missingEntitlements) + ".");
    }

    private static List<Element> listedEntitlements(UForgeClient client) throws IOException, InterruptedException {
        try {
            return client.get(client.user("roles")).all("roles/role/entitlements/entitlement");
        } catch (ApiException e) {
            return List.of();
        }
    }
}
