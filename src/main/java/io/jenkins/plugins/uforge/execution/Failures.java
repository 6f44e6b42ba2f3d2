package io.jenkins.plugins.uforge.execution;

import hudson.AbortException;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;

/** Jenkins prints an {@link AbortException} as its message alone, with no stack trace. */
final class Failures {
    private Failures() {}

    static AbortException forUser(UForgeException failure) {
        return new AbortException(Text.lines(String.valueOf(failure.getMessage())));
    }
}
