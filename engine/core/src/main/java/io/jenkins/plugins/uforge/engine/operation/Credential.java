package io.jenkins.plugins.uforge.engine.operation;

/**
 * A secret that an operation passes on to the server: a root password, or a cloud's key. Not serialisable, so that
 * it cannot reach saved state.
 *
 * @param user the user name stored with it; empty if there is none
 * @param fileName the name of the file that it came from; empty if there is none
 */
public record Credential(String user, String secret, String fileName) {
    @Override
    public String toString() {
        return "a credential";
    }
}
