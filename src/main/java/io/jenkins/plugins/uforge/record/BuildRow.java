package io.jenkins.plugins.uforge.record;

import hudson.model.Run;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** A row about an image, a publication of it or a test machine, with the build that has it. */
@Restricted(NoExternalUse.class)
public record BuildRow(Run<?, ?> run, RecordItem item) {
    /** What the build did, in words. */
    public String deed() {
        boolean image = item.isImage();
        if (item.getKind() == Activity.Kind.MACHINE) {
            return item.getInheritedFrom() == 0 ? Messages.Trace_tested() : Messages.Trace_inheritedTest();
        } else if (item.isMadeHere()) {
            return image ? Messages.Trace_made() : Messages.Trace_published();
        }
        String thing = image ? Messages.Trace_image() : Messages.Trace_publication();
        if (item.getInheritedFrom() != 0) {
            return Messages.Trace_inherited(thing);
        }
        return item.activity().is(Activity.FOUND) ? Messages.Trace_found(thing) : Messages.Trace_reused(thing);
    }
}
