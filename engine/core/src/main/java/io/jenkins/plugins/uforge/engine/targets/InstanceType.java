package io.jenkins.plugins.uforge.engine.targets;

import io.jenkins.plugins.uforge.engine.UForgeException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The clouds on which UForge can start a machine, with the settings that each takes. */
public enum InstanceType {
    AMAZON(CloudType.AWS, "InstanceAmazon", "cores", "memory"),
    AZURE(CloudType.AZURE, "InstanceAzure", "cores", "memory", "userName", "userSshKey"),
    OPENSTACK(CloudType.OPENSTACK, "InstanceOpenStack", "region", "flavor", "network", "project");

    private final CloudType cloud;
    private final String schemaType;
    private final List<Setting> settings;

    InstanceType(CloudType cloud, String schemaType, String... settings) {
        this.cloud = cloud;
        this.schemaType = schemaType;
        this.settings = Stream.of(settings).map(Setting::optional).toList();
    }

    public static Optional<InstanceType> on(CloudType cloud) {
        return Stream.of(values()).filter(it -> it.cloud == cloud).findFirst();
    }

    /** Refuses what no cloud takes, such as a password, before it is known which cloud is meant. */
    public static Map<String, String> checkForAny(Map<String, String> given) throws UForgeException {
        List<Setting> all = Stream.of(values())
                .flatMap(it -> it.settings.stream())
                .distinct()
                .toList();
        return Settings.check("Starting a machine", all, given, "");
    }

    public void check(Map<String, String> given) throws UForgeException {
        Settings.check("Starting a machine on " + cloud.platformName(), settings, given, "");
    }

    public String schemaType() {
        return schemaType;
    }
}
