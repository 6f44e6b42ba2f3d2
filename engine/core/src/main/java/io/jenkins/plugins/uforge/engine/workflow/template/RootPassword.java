package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.Map;

/** Sets the password of root, or of the Administrator on Windows, in a template that is otherwise set up. */
public final class RootPassword {
    private RootPassword() {}

    /** @param password empty for a random one, which nobody learns */
    public static void set(Templates templates, Element template, boolean windows, String password)
            throws IOException, InterruptedException {
        InstallSettings nothingElse = InstallSettings.from(new Parameters(Map.of()));
        new InstallProfileWriter(templates, template, nothingElse, windows).writePassword(Passwords.orRandom(password));
    }
}
