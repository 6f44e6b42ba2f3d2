package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Element;

/** One of a user's limits, and how much of it is used. */
public record Quota(Element element) {
    public boolean is(String type) {
        return element.text("type").equalsIgnoreCase(type);
    }

    /** How much is left. It is negative if an administrator has set the limit below what is used. */
    public long room() {
        return limit() - used();
    }

    /** For example "generation: 10 of 10 used, renews on 2027-01-01". */
    @Override
    public String toString() {
        String date = element.text("renewalDate").replaceAll("T.*", "");
        String renewal = date.isEmpty() ? "" : ", renews on " + date;
        return element.text("type") + ": " + amount(used()) + " of " + amount(limit()) + " used"
                + (isFinal() ? ", never renews" : renewal);
    }

    /** Whether neither deleting nor waiting makes room. */
    boolean isFinal() {
        return is(Quotas.GENERATIONS) && element.text("frequency").equalsIgnoreCase("none");
    }

    /** Negative if there is none. */
    long limit() {
        return element.number("limit", -1);
    }

    private long used() {
        return element.number("nb", 0);
    }

    private String amount(long number) {
        return is(Quotas.DISK) ? Text.bytes(number) : Long.toString(number);
    }
}
