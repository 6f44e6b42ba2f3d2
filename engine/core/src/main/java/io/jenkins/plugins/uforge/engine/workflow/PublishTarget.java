package io.jenkins.plugins.uforge.engine.workflow;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Node;
import io.jenkins.plugins.uforge.engine.targets.Cloud;
import io.jenkins.plugins.uforge.engine.targets.Format;
import io.jenkins.plugins.uforge.engine.targets.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * An account that suits a format, with checked settings. It is never saved, since the account may hold secrets.
 *
 * @param settings under the schema's names, in its order
 */
public record PublishTarget(Cloud cloud, Node account, Map<String, String> settings) {
    public static PublishTarget resolve(
            Catalogue catalogue, Node targetFormat, String accountName, Map<String, String> given)
            throws IOException, InterruptedException {
        List<Node> accounts = catalogue.accounts();
        Cloud cloud = Format.of(targetFormat).cloud();
        List<Node> suitable = accounts.stream()
                .filter(it -> Cloud.ofAccount(it).orElse(null) == cloud)
                .toList();
        // Accounts of different clouds may share a name.
        Node account = Names.pick(
                "account",
                accountName,
                Names.matching(accountName, suitable, Node::name).isEmpty() ? accounts : suitable,
                Node::name);
        if (cloud == null || !suitable.contains(account)) {
            throw mismatch(targetFormat, account, cloud == null ? List.of() : suitable);
        }
        return new PublishTarget(
                cloud,
                account,
                Settings.check("Publishing to " + cloud.platformName(), cloud.publishSettings(), given, account));
    }

    /** The account goes back whole, as the vendor's client sends it. */
    Node body(String templateUri, String imageUri) {
        Node body = Node.ofType(cloud.publicationType())
                .with("parentUri", templateUri)
                .with("credAccount", account.with("xsi:type", cloud.accountType()))
                .with("imageUri", imageUri);
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            body = body.with(setting.getKey(), setting.getValue());
        }
        return body;
    }

    /** What to pull from a registry; empty for other clouds. */
    String pullReference() {
        if (!cloud.isRegistry()) {
            return "";
        }
        String host = (account.text("endpointUrl") + account.text("registryUrl"))
                .strip()
                .replaceAll("^\\w+://([^/]*@)?|/.*", "");
        boolean dockerHub = host.isEmpty() || host.matches("(?i)(.*\\.)?docker\\.(io|com)");
        return (dockerHub ? "" : host + "/") + settings.get("namespace") + "/" + settings.get("repositoryName") + ":"
                + settings.get("tagName");
    }

    private static UForgeException mismatch(Node targetFormat, Node account, List<Node> suitable) {
        Cloud other = Cloud.ofAccount(account).orElse(null);
        List<String> formats = Format.ALL.stream()
                .filter(row -> other != null && row.cloud() == other)
                .map(Format::defaultName)
                .toList();
        return new UForgeException("The account '" + account.name() + "' is for "
                + (other == null ? "an unknown cloud" : other.platformName())
                + ", which cannot take an image in the format '" + targetFormat.name() + "'."
                + (formats.isEmpty() ? "" : " It takes " + Names.quoted(formats) + ".")
                + (suitable.isEmpty()
                        ? ""
                        : " Accounts for this image: "
                                + Names.quoted(suitable.stream().map(Node::name).toList()) + "."));
    }
}
