package io.jenkins.plugins.uforge.simulator;

/** Where a generation or a publication stands. */
public enum JobState {
    RUNNING,
    COMPLETE,
    FAILED,
    CANCELLED
}
