package io.jenkins.plugins.uforge.simulator.common;

/** The made-up credentials that every simulator accepts or hands out. */
public final class DemoCredentials {
    public static final String PUBLIC_KEY = "pub-key_1";
    public static final String SECRET_KEY = "sec-key_1";
    public static final String PASSWORD = "simulated-passw0rd-7Qx";
    public static final String SUPERVISOR = "supervisor";
    public static final String CLOUD_SECRET = "simulated-cloud-secret-4Kd";
    public static final String DOWNLOAD_KEY_PREFIX = "simulated-download-key-";

    private DemoCredentials() {}
}
