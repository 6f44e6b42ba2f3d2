package io.jenkins.plugins.uforge.simulator;

import java.util.List;

/** The user's limits; disk usage is in bytes. */
record Quotas(Quota templates, Quota generations, Quota disk, Quota scans) {

    Quotas() {
        this(new Quota("appliance"), new Quota("generation"), new Quota("diskusage"), new Quota("scan"));
    }

    List<Quota> all() {
        return List.of(templates, generations, disk, scans);
    }

    Quota named(String type) {
        return all().stream()
                .filter(quota -> quota.type().equals(type))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No quota is of type " + type));
    }
}
