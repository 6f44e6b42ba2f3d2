package io.jenkins.plugins.uforge.engine.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.UForgeException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.apache.http.conn.ssl.SSLConnectionSocketFactory;
import org.apache.http.protocol.HttpContext;

/** Trust for one server: the Java runtime's authorities and an optional private one. Checks are never turned off. */
public final class Tls {
    private Tls() {}

    public static List<Certificate> parse(String pem) throws UForgeException {
        List<Certificate> certificates;
        try {
            byte[] unindented = pem.lines()
                    .map(String::strip)
                    .collect(Collectors.joining("\n"))
                    .getBytes(UTF_8);
            certificates = List.copyOf(
                    CertificateFactory.getInstance("X.509").generateCertificates(new ByteArrayInputStream(unindented)));
        } catch (CertificateException e) {
            certificates = List.of();
        }
        if (certificates.isEmpty()) {
            throw new UForgeException(
                    "The CA certificate cannot be read. Give it as PEM, from -----BEGIN CERTIFICATE----- to -----END CERTIFICATE-----.");
        }
        return certificates;
    }

    /** A connection that was made, but not secured. No request has been sent on it. */
    static final class FailedHandshake extends IOException {
        private static final long serialVersionUID = 1L;

        FailedHandshake(IOException cause) {
            super(cause);
        }
    }

    static SSLConnectionSocketFactory sockets(String pem) throws IOException {
        return new SSLConnectionSocketFactory(context(pem)) {
            @Override
            public Socket createLayeredSocket(Socket plain, String host, int port, HttpContext context)
                    throws IOException {
                try {
                    return super.createLayeredSocket(plain, host, port, context);
                } catch (IOException e) {
                    throw new FailedHandshake(e);
                }
            }
        };
    }

    private static SSLContext context(String pem) throws IOException {
        try {
            if (pem.isBlank()) {
                return SSLContext.getDefault();
            }
            List<Certificate> trusted = new ArrayList<>(parse(pem));
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init((KeyStore) null);
            trusted.addAll(List.of(((X509TrustManager) factory.getTrustManagers()[0]).getAcceptedIssuers()));
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (int i = 0; i < trusted.size(); i++) {
                store.setCertificateEntry("ca" + i, trusted.get(i));
            }
            factory.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, factory.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new UForgeException("TLS cannot be set up: " + e.getMessage());
        }
    }
}
