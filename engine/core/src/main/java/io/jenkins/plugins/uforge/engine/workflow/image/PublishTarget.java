package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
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
public record PublishTarget(CloudType cloud, Element account, Map<String, String> settings) {
    public static PublishTarget resolve(
            Catalogue catalogue, Element targetFormat, String accountName, Map<String, String> given)
            throws IOException, InterruptedException {
        List<Element> accounts = catalogue.accounts();
        CloudType cloud = Format.of(targetFormat).cloud();
        List<Element> suitable = accounts.stream()
                .filter(it -> CloudType.ofAccount(it).orElse(null) == cloud)
                .toList();
        // Accounts of different clouds may share a name.
        Element account = Names.pick(
                "account",
                accountName,
                Names.matching(accountName, suitable, Element::name).isEmpty() ? accounts : suitable,
                Element::name);
        if (cloud == null || !suitable.contains(account)) {
            throw mismatch(targetFormat, account, cloud == null ? List.of() : suitable);
        }
        return new PublishTarget(
                cloud,
                account,
                Settings.check("Publishing to " + cloud.platformName(), cloud.publishSettings(), given, account));
    }

    /** The account goes back whole, as the vendor's client sends it. */
    Element body(String templateUri, String imageUri) {
        Element body = Element.ofType(cloud.publicationType())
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

    private static UForgeException mismatch(Element targetFormat, Element account, List<Element> suitable) {
        CloudType other = CloudType.ofAccount(account).orElse(null);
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
                                + Names.quoted(
                                        suitable.stream().map(Element::name).toList()) + "."));
    }
}
