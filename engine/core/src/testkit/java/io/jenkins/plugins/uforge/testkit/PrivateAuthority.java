package io.jenkins.plugins.uforge.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;

import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/**
 * A certificate authority that Java does not trust.
 *
 * @param pem the authority's own certificate
 * @param serverTls serves a certificate for 127.0.0.1 that the authority has signed
 */
public record PrivateAuthority(String pem, SSLContext serverTls) {
    private static final String PASSWORD = "only-for-this-test";

    /** Makes new keys in that folder. */
    public static PrivateAuthority in(Path folder) throws Exception {
        Path file = folder.resolve("keys.p12");
        makeKey(file, "-alias ca -dname CN=ca -ext bc:c");
        makeKey(file, "-alias server -dname CN=server -ext san=ip:127.0.0.1 -signer ca");
        KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
        String pem = "-----BEGIN CERTIFICATE-----\n"
                + Base64.getMimeEncoder()
                        .encodeToString(store.getCertificate("ca").getEncoded())
                + "\n-----END CERTIFICATE-----\n";
        store.deleteEntry("ca");
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, PASSWORD.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        return new PrivateAuthority(pem, tls);
    }

    private static void makeKey(Path store, String options) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", store.toString()));
        command.addAll(List.of(("-genkeypair -keyalg EC -storepass " + PASSWORD + " " + options).split(" ")));
        Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(keytool.getInputStream().readAllBytes(), UTF_8);
        assertEquals(output, 0, keytool.waitFor());
    }
}
