package io.jenkins.plugins.uforge.execution;

import hudson.XmlFile;
import hudson.init.InitMilestone;
import hudson.init.Initializer;
import hudson.model.Run;
import hudson.util.XStream2;
import io.jenkins.plugins.uforge.record.RecordItem;
import io.jenkins.plugins.uforge.record.StepOutput;
import java.io.File;
import java.util.List;
import java.util.stream.Stream;
import jenkins.model.Jenkins;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * The class names that release 1.0 wrote to XML. A running Pipeline's {@code program.dat} takes no aliases, so {@link
 * Binding} and {@code Position} still exist, and turn into their successors as they are read.
 */
@Restricted(NoExternalUse.class)
public final class LegacyNames {
    private static final String PLUGIN = "io.jenkins.plugins.uforge.";

    /** Stays the ID of that step's descriptor, by which running and finished Pipelines know the step. */
    public static final String BUILD_TEMPLATE_FILE_STEP = PLUGIN + "steps.TemplateFileStep";

    private static final String LOCKS = PLUGIN + "execution.ControllerTurns";

    private LegacyNames() {}

    @Initializer(before = InitMilestone.PLUGINS_STARTED)
    public static void addAliases() {
        Run.XSTREAM2.addCompatibilityAlias(PLUGIN + "record.Made", RecordItem.class);
        Run.XSTREAM2.addCompatibilityAlias(PLUGIN + "record.Result", StepOutput.class);
    }

    /** The files in which older releases kept all locks, as far as they exist. The newest is first. */
    static List<XmlFile> locksFiles() {
        XStream2 xstream = new XStream2();
        xstream.addCompatibilityAlias(LOCKS + "$Turn", ControllerLocks.Lock.class);
        xstream.addCompatibilityAlias(LOCKS + "$Turn-array", ControllerLocks.Lock[].class);
        return Stream.of(ControllerLocks.class.getName(), LOCKS)
                .map(name -> new XmlFile(xstream, new File(Jenkins.get().getRootDir(), name + ".xml")))
                .filter(XmlFile::exists)
                .toList();
    }
}
