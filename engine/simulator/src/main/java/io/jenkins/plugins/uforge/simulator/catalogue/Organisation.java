package io.jenkins.plugins.uforge.simulator.catalogue;

import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.Optional;
import java.util.stream.Stream;

/** An organisation of which the user is a member. Each has its own systems, formats and platforms. */
public enum Organisation {
    DEMO(1, "Demo"),
    PARTNERS(2, "Partners");

    private final int id;
    private final String title;

    Organisation(int id, String title) {
        this.id = id;
        this.title = title;
    }

    /** The one that a URI such as {@code orgs/1/targetformats/3} lies in. */
    public static Optional<Organisation> owning(String uri) {
        return Stream.of(values())
                .filter(each -> (uri + "/").startsWith(each.uri() + "/"))
                .findFirst();
    }

    public String uri() {
        return "orgs/" + id;
    }

    public String title() {
        return title;
    }

    /** The ID of this organisation's copy of something that each has. */
    long idOf(long number) {
        return (id - 1) * 1000L + number;
    }

    public Xml toXml() {
        return Xml.of("org")
                .add("dbId", id)
                .add("defaultOrg", this == DEMO)
                .add("name", title)
                .add("uri", uri());
    }
}
