package io.jenkins.plugins.uforge.simulator.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.common.DemoCredentials;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Checks who is calling, and that they may. */
public final class Authenticator {
    private static final String SIGNATURE = "&signature=";
    private static final String BASIC = "Basic ";

    private final Settings settings;
    private final Set<String> entitlements;

    public Authenticator(Settings settings, Set<String> entitlements) {
        this.settings = settings;
        this.entitlements = entitlements;
    }

    public void check(ApiRequest request, Access access) {
        boolean hasDownloadKey =
                access == Access.DOWNLOAD && request.parameter("downloadId").isPresent();
        if (access == Access.ANYONE || hasDownloadKey) {
            return;
        }
        if (access == Access.DOWNLOAD && !settings.has(Quirk.DOWNLOAD_TAKES_CREDENTIALS)) {
            throw unauthenticated("A download needs the image's key");
        }
        if (request.parameter("apiKey").isPresent()) {
            checkSignature(request);
            require("api_key_access");
        } else {
            checkPassword(request.header("Authorization").orElse(""));
        }
        String user = request.variable("uid").orElse(settings.login());
        if (!user.equals(settings.login())) {
            throw Refusal.forbidden("You may not act as user " + user);
        }
        access.entitlement().ifPresent(this::require);
    }

    private void checkSignature(ApiRequest request) {
        String url = request.target().raw();
        int end = url.lastIndexOf(SIGNATURE);
        if (end < 0 || url.indexOf('&', end + 1) >= 0) {
            throw unauthenticated("The signature must be the last parameter");
        }
        String signed = url.substring(0, end);
        if (!request.parameters("apiKey").equals(List.of(DemoCredentials.PUBLIC_KEY))
                || !request.parameters("signature").equals(List.of(sign(signed)))) {
            throw unauthenticated("The API key or the signature is wrong");
        }
    }

    private static String sign(String text) {
        try {
            Mac mac = Mac.getInstance("HmacSHA1");
            mac.init(new SecretKeySpec(DemoCredentials.SECRET_KEY.getBytes(UTF_8), "HmacSHA1"));
            return Base64.getEncoder().encodeToString(mac.doFinal(text.getBytes(UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JDK has HMAC-SHA1", e);
        }
    }

    private void checkPassword(String authorization) {
        if (!authorization.startsWith(BASIC)) {
            throw unauthenticated("Authentication is required");
        }
        if (!authorization.equals(basic(settings.login()))
                && !authorization.equals(basic(DemoCredentials.SUPERVISOR + "\\" + settings.login()))) {
            throw unauthenticated("The login or the password is wrong");
        }
    }

    private static String basic(String user) {
        return BASIC + Base64.getEncoder().encodeToString((user + ":" + DemoCredentials.PASSWORD).getBytes(UTF_8));
    }

    private void require(String entitlement) {
        if (!entitlements.contains(entitlement)) {
            throw Refusal.forbidden("This operation needs the entitlement " + entitlement);
        }
    }

    private static Refusal unauthenticated(String message) {
        return new Refusal(Refusal.Reason.UNAUTHENTICATED, message);
    }
}
