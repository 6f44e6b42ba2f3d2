package io.jenkins.plugins.uforge.legacy;

import hudson.init.InitMilestone;
import hudson.init.Initializer;
import hudson.model.Items;
import hudson.model.Run;
import io.jenkins.plugins.uforge.builders.BuildTemplateFileBuilder;
import io.jenkins.plugins.uforge.record.RecordItem;
import io.jenkins.plugins.uforge.record.StepOutput;
import io.jenkins.plugins.uforge.steps.BuildTemplateFileStep;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * The class names that release 1.0 wrote to XML. A running Pipeline's {@code program.dat} takes no aliases, so {@code
 * execution.Binding} and {@code record.Position} must stay where they are. They turn into their successors when read.
 */
@Restricted(NoExternalUse.class)
public final class OlderNames {
    static final String PLUGIN = "io.jenkins.plugins.uforge.";

    private OlderNames() {}

    @Initializer(before = InitMilestone.PLUGINS_STARTED)
    public static void addAliases() {
        Run.XSTREAM2.addCompatibilityAlias(PLUGIN + "record.Made", RecordItem.class);
        Run.XSTREAM2.addCompatibilityAlias(PLUGIN + "record.Result", StepOutput.class);
        Items.XSTREAM2.addCompatibilityAlias(PLUGIN + "builders.TemplateFileBuilder", BuildTemplateFileBuilder.class);
        Items.XSTREAM2.addCompatibilityAlias(PLUGIN + "steps.TemplateFileStep", BuildTemplateFileStep.class);
    }
}
