package io.jenkins.plugins.uforge.simulator.routes;

import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.catalogue.CloudPlatform;
import io.jenkins.plugins.uforge.simulator.catalogue.Format;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.images.Account;
import io.jenkins.plugins.uforge.simulator.images.Image;
import io.jenkins.plugins.uforge.simulator.library.Template;
import io.jenkins.plugins.uforge.simulator.state.ServerState;
import io.jenkins.plugins.uforge.simulator.xml.Field;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Checks the parts of a request to publish: the image, the account and the cloud's own fields. */
final class PublicationRequest {
    private final ServerState state;
    private final ApiRequest request;
    private final Xml body;

    PublicationRequest(ServerState state, ApiRequest request) {
        this.state = state;
        this.request = request;
        body = request.xml("publishImage");
    }

    Image image() {
        Template template = state.template(request);
        Image image = state.image(request);
        if (!body.require("imageUri").equals(image.uri())) {
            throw Refusal.invalid("imageUri must be " + image.uri());
        }
        if (!body.require("parentUri").equals(template.uri())) {
            throw Refusal.invalid("parentUri must be " + template.uri());
        }
        if (!image.exists()) {
            throw Refusal.invalid("Only an image that was really and successfully generated can be published");
        }
        return image;
    }

    /** A saved account that the body refers to, or an unsaved one that it spells out. */
    Account account(Image image) {
        Format format = image.generation().format();
        CloudPlatform cloud =
                format.cloud().orElseThrow(() -> Refusal.invalid(format.name() + " images cannot be published"));
        if (!body.type().equals(cloud.publicationType())) {
            throw Refusal.invalid(format.name() + " images are published as " + cloud.publicationType());
        }
        Xml given = body.child("credAccount").orElseThrow(() -> Refusal.invalid("The publishImage has no credAccount"));
        boolean saved = given.child("uri").isPresent() || given.child("dbId").isPresent();
        Account account = saved
                ? savedAccount(given)
                : Account.read(state.newIdentity(), given, Optional.empty(), state.settings());
        if (account.cloud() != cloud || CloudPlatform.ofAccount(given) != cloud) {
            throw Refusal.invalid(format.name() + " images need a " + cloud.accountType());
        }
        if (account.organisation().orElse(format.organisation()) != format.organisation()) {
            throw Refusal.invalid("The account is for a platform of another organization");
        }
        return account;
    }

    private Account savedAccount(Xml given) {
        Settings settings = state.settings();
        Account account = state.accounts().values().stream()
                .filter(each ->
                        given.text("uri").map(each.uri(settings)::equals).orElse(true))
                .filter(each ->
                        given.text("dbId").map(each.identity().idText()::equals).orElse(true))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("The cloud account"));
        if (settings.has(Quirk.PUBLISH_NEEDS_WHOLE_ACCOUNT)) {
            requireAllOf(account.toXml(settings), given);
        }
        return account;
    }

    private static void requireAllOf(Xml listed, Xml given) {
        for (Xml field : listed.children()) {
            if (field.text().equals("false")) {
                // A flag that is left out is false.
                continue;
            }
            requireAllOf(
                    field,
                    given.child(field.name())
                            .orElseThrow(() -> Refusal.invalid("The " + given.name() + " has no " + field.name())));
        }
    }

    Map<String, String> values(Account account) {
        if (account.cloud() == CloudPlatform.OPENSTACK) {
            boolean v3 = "v3".equals(account.values().get("keystoneVersion"));
            (v3 ? List.of("keystoneDomain", "keystoneProject") : List.of("tenantName")).forEach(body::require);
        }
        return Field.readAll(account.cloud().publicationFields(), body, Map.of());
    }
}
