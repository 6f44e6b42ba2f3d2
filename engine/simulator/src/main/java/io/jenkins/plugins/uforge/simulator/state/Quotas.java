package io.jenkins.plugins.uforge.simulator.state;

import java.util.List;

/** The user's limits; disk usage is in bytes. */
public record Quotas(Quota templates, Quota generations, Quota disk, Quota scans) {

    Quotas() {
        this(new Quota("appliance"), new Quota("generation"), new Quota("diskusage"), new Quota("scan"));
    }

    public List<Quota> all() {
        return List.of(templates, generations, disk, scans);
    }

    public Quota named(String type) {
        return all().stream()
                .filter(quota -> quota.type().equals(type))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No quota is of type " + type));
    }
}
