package io.jenkins.plugins.uforge.engine.resources.cloud;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.resources.image.StoredImage;
import java.util.Optional;
import java.util.stream.Stream;

/** A machine as the server shows it. Text that the server did not give is empty. */
public record StoredDeployment(Element element) {
    public String id() {
        return Text.oneLine(element.text("applicationId"));
    }

    /** Empty unless we started it. */
    public Optional<MachineName> name() {
        return MachineName.parse(element.name());
    }

    public boolean hasKey(String key) {
        return name().filter(it -> it.key().equals(key)).isPresent();
    }

    /** Of a machine that someone else started, the server tells only the template. */
    public boolean mayBeOf(StoredImage image) {
        return name().map(it -> it.imageId().equals(image.id())).orElseGet(() -> Stream.of(element, instance())
                .anyMatch(it -> it.uriAt("sourceSummary/uri").endsWith("/appliances/" + image.templateId())));
    }

    public String host() {
        return instance().text("hostname");
    }

    public String login() {
        return instance().text("loginUser");
    }

    /** The vendor's client reads the last. */
    private Element instance() {
        return element.all("instances/instance").stream().reduce(Element.create(), (earlier, later) -> later);
    }
}
