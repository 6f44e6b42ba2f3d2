package io.jenkins.plugins.uforge.execution;

/** Jenkins prints an {@link AbortException} as its message alone, with no stack trace. */
final class Failures {
    private Failures() {}

    static AbortException forUser(UForgeException failure) {
        return new AbortException(Text.lines(String.valueOf(failure.getMessage())));
    }
}
