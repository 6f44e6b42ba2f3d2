package io.jenkins.plugins.uforge.simulator.catalogue;

import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What every project on the simulated OpenStack offers. Each ID holds its project and region, so none fits elsewhere. */
public final class OpenStackResources {
    private static final List<String> REGIONS = List.of("RegionOne", "RegionTwo");
    private static final List<String> FLAVORS = List.of("m1.small", "m1.large");
    private static final List<String> NETWORKS = List.of("private");

    private OpenStackResources() {}

    /** Lists another project first, so that a client has to look for its own. */
    public static Xml toXml(String project) {
        return Xml.of("credAccountResources")
                .add(Xml.typed("cloudResources", "OpenstackResources")
                        .addList("tenants", Stream.of("not-" + project, project).map(OpenStackResources::tenant)));
    }

    public static void check(String project, Map<String, String> instance) {
        String region = instance.get("region");
        if (!REGIONS.contains(region)
                || FLAVORS.stream().noneMatch(it -> id(project, region, it).equals(instance.get("flavorId")))
                || NETWORKS.stream().noneMatch(it -> id(project, region, it).equals(instance.get("networkId")))) {
            throw Refusal.invalid("The project " + project + " has no such region, flavor or network");
        }
    }

    private static Xml tenant(String project) {
        return Xml.of("tenant")
                .add("name", project)
                .addList("regionsEntities", REGIONS.stream().map(region -> Xml.of("regionEntities")
                        .add("regionName", region)
                        .addList("flavors", FLAVORS.stream().map(it -> entity("flavor", project, region, it)))
                        .addList("networks", NETWORKS.stream().map(it -> entity("network", project, region, it)))));
    }

    private static Xml entity(String kind, String project, String region, String name) {
        return Xml.of(kind).add("name", name).add("id", id(project, region, name));
    }

    private static String id(String project, String region, String name) {
        return project + ":" + region + ":" + name;
    }
}
