package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.client.Element;
import java.io.Serializable;

/**
 * A template's place among the siblings of one version. The first has that version on the server, and the second has
 * {@code 1.0-slot2}. Only the marker makes a sibling, so a user's own version that looks like one is not.
 *
 * @param version the version that the job asked for
 * @param number from 1
 */
public record Slot(String version, int number) implements Serializable {
    private static final String VERSION = "version";
    private static final String NUMBER = "slot";

    public static Slot of(Element template) {
        String onServer = template.text("version");
        return Marker.of(template)
                .filter(marker -> marker.get(NUMBER).matches("[1-9]\\d{0,5}"))
                .map(marker -> new Slot(marker.get(VERSION), Integer.parseInt(marker.get(NUMBER))))
                // A template that someone has given another version in UForge has left its siblings.
                .filter(slot -> slot.serverVersion().equals(onServer))
                .orElse(new Slot(onServer, 1));
    }

    public String serverVersion() {
        return number == 1 ? version : version + "-slot" + number;
    }

    /** The marker, saying that its template has this slot. */
    public Marker writeTo(Marker marker) {
        return marker.with(VERSION, version).with(NUMBER, Integer.toString(number));
    }
}
