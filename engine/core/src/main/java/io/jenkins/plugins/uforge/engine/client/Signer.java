package io.jenkins.plugins.uforge.engine.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.security.GeneralSecurityException;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Turns a resource into an authenticated address. */
final class Signer {
    private Signer() {}

    static Address address(URI base, Auth auth, Resource resource) {
        if (auth instanceof Auth.ApiKey key) {
            return new Address(URI.create(base + "/" + sign(resource, key)), "");
        }
        String pair = auth.login() + ":" + auth.secret();
        return new Address(
                URI.create(base + "/" + resource),
                "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8)));
    }

    static Resource sign(Resource resource, Auth.ApiKey key) {
        Resource withKey = resource.with("apiKey", key.publicKey());
        return withKey.with(
                "signature", Base64.getEncoder().encodeToString(hmac("HmacSHA1", key.secret(), withKey.toString())));
    }

    static byte[] hmac(String algorithm, String key, String text) {
        try {
            Mac mac = Mac.getInstance(algorithm);
            // HMAC pads keys with zeros, so this equals the empty key, which SecretKeySpec refuses.
            mac.init(new SecretKeySpec(key.isEmpty() ? new byte[1] : key.getBytes(UTF_8), algorithm));
            return mac.doFinal(text.getBytes(UTF_8));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java runtime lacks " + algorithm, e);
        }
    }
}
