package io.jenkins.plugins.uforge.simulator;

/** A limit on something that the user consumes. */
final class Quota {
    private static final long UNLIMITED = -1;

    private final String type;
    private long limit = UNLIMITED;
    private long used;

    Quota(String type) {
        this.type = type;
    }

    String type() {
        return type;
    }

    long used() {
        return used;
    }

    void limit(long value) {
        limit = value;
    }

    /** Refuses unless this much more fits. */
    void check(long amount) {
        if (limit != UNLIMITED && used + amount > limit) {
            // Says nothing of which quota, because no source shows that a real server does.
            throw new Refusal(Refusal.Reason.QUOTA, "The operation would exceed a limit of your subscription");
        }
    }

    /** Counts an amount, which is negative for what is given back. */
    void add(long amount) {
        used += amount;
    }

    Xml toXml() {
        return Xml.of("quota")
                .add("frequency", "none")
                .add("limit", limit)
                .add("nb", used)
                .add("type", type);
    }
}
