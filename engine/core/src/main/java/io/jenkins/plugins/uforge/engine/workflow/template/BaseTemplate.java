package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.resources.InstallProfiles;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;

/** A template that a job starts from, as it is at one moment. Nothing here writes to it or to its software. */
record BaseTemplate(Templates templates, Element template, TemplateParts parts, Element installProfile) {
    static BaseTemplate read(Templates templates, Element template, boolean windows)
            throws IOException, InterruptedException {
        return new BaseTemplate(
                templates,
                template,
                TemplateParts.read(templates, template, windows),
                InstallProfiles.read(templates, template));
    }

    /** See {@link BaseDigest}. */
    String digest() throws IOException, InterruptedException {
        return new BaseDigest(this).value();
    }

    boolean hidesItsPassword() {
        Element root = installProfile.child("rootUser");
        return root.flag("passwordAuto") && !root.flag("disablePasswordLogin") && !root.has("password");
    }
}
