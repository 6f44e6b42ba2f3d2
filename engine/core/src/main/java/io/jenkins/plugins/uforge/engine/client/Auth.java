package io.jenkins.plugins.uforge.engine.client;

/** Who we are to the server. Deliberately not serialisable, so it cannot reach saved state or an agent. */
public sealed interface Auth {
    String login();

    String secret();

    /** The user whose resources are addressed: in supervisor mode, the part after the backslash. */
    default String user() {
        return login().substring(login().indexOf('\\') + 1);
    }

    /** Signs each URL. */
    record ApiKey(String login, String publicKey, String secret) implements Auth {
        @Override
        public String toString() {
            return "API key of " + login;
        }
    }

    /** Basic authentication. */
    record Password(String login, String secret) implements Auth {
        @Override
        public String toString() {
            return "password of " + login;
        }
    }
}
