package io.jenkins.plugins.uforge.simulator.state;

import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.xml.Xml;

/** A limit on something that the user consumes. */
public final class Quota {
    private static final long UNLIMITED = -1;

    private final String type;
    private long limit = UNLIMITED;
    private long used;

    Quota(String type) {
        this.type = type;
    }

    public String type() {
        return type;
    }

    public long used() {
        return used;
    }

    public void limit(long value) {
        limit = value;
    }

    /** Refuses unless this much more fits. */
    public void check(long amount) {
        if (limit != UNLIMITED && used + amount > limit) {
            // Says nothing of which quota, because no source shows that a real server does.
            throw new Refusal(Refusal.Reason.QUOTA, "The operation would exceed a limit of your subscription");
        }
    }

    /** Counts an amount, which is negative for what is given back. */
    public void add(long amount) {
        used += amount;
    }

    public Xml toXml() {
        return Xml.of("quota")
                .add("frequency", "none")
                .add("limit", limit)
                .add("nb", used)
                .add("type", type);
    }
}
