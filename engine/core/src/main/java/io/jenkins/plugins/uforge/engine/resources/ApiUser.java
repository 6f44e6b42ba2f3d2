package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import java.io.IOException;
import java.util.List;

/** The user whose credentials the requests carry. */
public record ApiUser(UForgeClient client, Element element) {
    private static final String ENTITLEMENTS = "roles/role/entitlements/entitlement";

    public static ApiUser of(UForgeClient client) throws IOException, InterruptedException {
        return new ApiUser(client, client.get(client.user()));
    }

    public String login() {
        return element.text("loginName");
    }

    public String serverVersion() throws IOException, InterruptedException {
        return client.get(Resource.of("status")).text("version");
    }

    /** The names of what the user may do; none if the server does not show them. */
    public List<String> entitlements() throws IOException, InterruptedException {
        try {
            Element withRoles = element.has(ENTITLEMENTS) ? element : client.get(client.user("roles"));
            return withRoles.all(ENTITLEMENTS).stream().map(Element::name).toList();
        } catch (ApiException e) {
            return List.of();
        }
    }
}
