package io.jenkins.plugins.uforge.simulator.images;

import io.jenkins.plugins.uforge.simulator.DeploymentView;
import io.jenkins.plugins.uforge.simulator.catalogue.CloudPlatform;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.library.Identity;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A machine that was started from a publication. It outlives that publication, since no source links the two. */
public final class Deployment {
    private final Identity identity;
    private final String name;
    private final Publication publication;
    private final Map<String, String> values;
    private final ServerJob start;
    private Optional<ServerJob> termination = Optional.empty();

    public Deployment(
            Identity identity, String name, Publication publication, Map<String, String> values, ServerJob start) {
        this.identity = identity;
        this.name = name;
        this.publication = publication;
        this.values = Map.copyOf(values);
        this.start = start;
    }

    /** Unlike every other ID, it is no number. */
    public String id() {
        return "app" + identity.id();
    }

    public boolean isGone() {
        return termination.filter(ServerJob::hasSucceeded).isPresent();
    }

    public boolean isStopping() {
        return termination.filter(ServerJob::isRunning).isPresent();
    }

    public void terminate(ServerJob job) {
        termination = Optional.of(job);
    }

    private String state() {
        return switch (termination.orElse(start).state()) {
            case RUNNING -> termination.isPresent() ? "stopping" : "starting";
            case COMPLETE -> "running";
            case FAILED, CANCELLED -> "on-fire";
        };
    }

    private Optional<String> host() {
        return Optional.of(id() + ".machines.invalid").filter(host -> start.hasSucceeded());
    }

    /** The vendor's client reads no flag but {@code detailedError}, so the others say nothing here. */
    public Xml toStatusXml() {
        Optional<String> failure = termination.orElse(start).failure();
        return Xml.of("status")
                .add("detailedError", failure.isPresent())
                .add("detailedErrorMsg", failure.orElse(null))
                .add("message", state());
    }

    public Xml toXml(Settings settings) {
        CloudPlatform cloud = publication.account().cloud();
        Xml source = Xml.typed("sourceSummary", "ApplianceSummary")
                .add("name", publication.image().nameAndVersion().name())
                .add("uri", publication.image().template().uri());
        Xml instance = Xml.of("instance")
                .add(Xml.of("location")
                        .add(
                                "provider",
                                values.getOrDefault(
                                        "region", publication.values().getOrDefault("region", ""))))
                .add("hostname", host().orElse(null))
                .add(source)
                .add("cloudProvider", cloud.name().toLowerCase(Locale.ROOT))
                .add("loginUser", host().isPresent() ? values.getOrDefault("userName", "root") : null);
        return Xml.of("deployment")
                .add("uri", settings.userUri() + "/deployments/" + id())
                .add("applicationId", id())
                .add("name", name)
                .add("creationDate", identity.created())
                .add("state", state())
                .addList("instances", Stream.of(instance));
    }

    public DeploymentView view() {
        return new DeploymentView(id(), name, publication.identity().idText(), state(), host().orElse(""), values);
    }
}
