package io.jenkins.plugins.uforge.engine.resources.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.client.Address;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import java.net.URLDecoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where an image's file is. The vendor's client fetches it without credentials, by a key that works once. The key is a
 * secret, so a link is never saved.
 *
 * @param key empty if the server offers none
 */
public record DownloadLink(Resource file, String key) {
    private static final String PARAMETER = "downloadId";
    private static final Pattern KEY_IN_URI = Pattern.compile("[?&]" + PARAMETER + "=([^&#]+)");

    /** The path is our own, since a URI in a reply may name a host that we cannot or should not reach. */
    public static DownloadLink of(StoredImage stored, Resource resource, UForgeClient client) {
        Element image = stored.element();
        Matcher inUri = KEY_IN_URI.matcher(image.text("downloadUri"));
        String key = inUri.find() ? decoded(inUri.group(1)) : image.text("downloadKey");
        client.hide(key);
        String name = decoded(image.uriAt("downloadUri").replaceFirst("^.*/downloads/([^/]+)$|.*", "$1"));
        return new DownloadLink(
                key.isEmpty() || name.isEmpty() ? resource.slash("downloads") : resource.slash("downloads", name), key);
    }

    public Address address(UForgeClient client) {
        return key.isEmpty() ? client.address(file) : client.addressWithoutCredentials(file.with(PARAMETER, key));
    }

    @Override
    public String toString() {
        return file.path();
    }

    private static String decoded(String text) {
        return URLDecoder.decode(text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
    }
}
