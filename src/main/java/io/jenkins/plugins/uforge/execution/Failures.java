package io.jenkins.plugins.uforge.execution;

import com.google.common.base.Throwables;
import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.AbortException;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import java.nio.channels.ClosedChannelException;

/** Jenkins prints an {@link AbortException} as its message alone, with no stack trace. */
final class Failures {
    private Failures() {}

    /**
     * A lost agent shows up as any of several exceptions, some of which a Pipeline cannot store. This one is in words,
     * with a cause that {@code retry} knows.
     */
    static Throwable ofAgent(Throwable failure, @CheckForNull BuildSession session) {
        return session != null && session.hasLostAgent()
                ? new AbortException(Messages.Workspace_lost()).initCause(new ClosedChannelException())
                : failure;
    }

    /** Names the root cause in words, since the cause itself may be what cannot be stored. */
    static AbortException ofSave(Throwable failure) {
        return new AbortException(Messages.Step_notSaved(
                Text.oneLine(Throwables.getRootCause(failure).toString())));
    }

    static AbortException forUser(UForgeException failure) {
        return new AbortException(Text.lines(String.valueOf(failure.getMessage())));
    }
}
