package io.jenkins.plugins.uforge.simulator;

/** How a running job's percentage moves. It never changes when the job ends. */
public enum ProgressCurve {
    /** In proportion to the time. */
    STEADY,
    /** Steadily up to 30, where it stays until the end. */
    STALLED,
    /** In a few leaps, reaching 99 long before the end. */
    JUMPING;

    public int percentage(double elapsedShare) {
        int steady = (int) Math.max(0, Math.min(99, elapsedShare * 100));
        return switch (this) {
            case STEADY -> steady;
            case STALLED -> Math.min(steady, 30);
            case JUMPING -> leap(steady);
        };
    }

    private static int leap(int steady) {
        if (steady < 20) {
            return 2;
        }
        return steady < 60 ? 70 : 99;
    }
}
