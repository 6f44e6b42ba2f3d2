package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.resources.UpdatePolicy;
import io.jenkins.plugins.uforge.engine.templatefile.pack.ContentHashes;
import io.jenkins.plugins.uforge.engine.templatefile.pack.Stack;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * A template file with every name looked up.
 *
 * @param os the server's spelling of the keys of {@code stack.os}
 * @param blankRootPassword see {@link Stack}
 */
public record Plan(
        String name,
        String version,
        String system,
        boolean windows,
        Map<String, String> os,
        ContentHashes content,
        List<Target> targets,
        List<Stack.SshKey> sshKeys,
        UpdatePolicy updatePolicy,
        boolean blankRootPassword)
        implements Serializable {

    /**
     * An image to generate, and where to publish it.
     *
     * @param account empty if it is not published
     */
    public record Target(
            int line, String format, Map<String, String> options, String account, Map<String, String> settings)
            implements Serializable {
        boolean hasSameImageAs(Target other) {
            return options.equals(other.options);
        }

        boolean isSameAs(Target other) {
            return hasSameImageAs(other) && account.equals(other.account) && settings.equals(other.settings);
        }
    }

    /** Whether the file fixes the package date. */
    boolean dated() {
        return updatePolicy.fixesDate();
    }

    String label() {
        return "'" + name + "' " + version;
    }
}
