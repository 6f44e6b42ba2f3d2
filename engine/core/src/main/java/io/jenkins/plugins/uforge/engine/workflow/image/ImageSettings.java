package io.jenkins.plugins.uforge.engine.workflow.image;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.ElementDigest;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.image.ImageOptions;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Describes what shapes an image besides its packages and files, so that two images can be compared line by line. */
final class ImageSettings {
    private static final int DIGEST_LENGTH = 8;

    private final Map<String, String> lines = new TreeMap<>();
    private final UnaryOperator<String> keyedDigest;

    private ImageSettings(UnaryOperator<String> keyedDigest) {
        this.keyedDigest = keyedDigest;
    }

    /** @param options resolved */
    static Map<String, String> of(Session session, TemplateContents contents, ImageOptions options) {
        ImageSettings settings = new ImageSettings(session.client()::keyedDigest);
        Marker marker = contents.template().marker();
        settings.put("system", contents.system().label());
        settings.put("OS profile", contents.osProfile().name());
        settings.put("passwords", settings.hide(marker.get(Marker.ROOT)));
        settings.put("base template", settings.hide(marker.get(Marker.BASE)));
        settings.put("template file", settings.hide(marker.get(Marker.CONTENT)));
        contents.projects().forEach(it -> settings.put("project " + it.key(), "included"));
        contents.settings()
                .describe(new ElementDigest(session.client()::keyedDigest), settings::hide)
                .forEach(settings::put);
        settings.put("disk size (MB)", options.diskSize());
        settings.put("swap size (MB)", options.swapSize());
        settings.put("memory (MB)", options.memory());
        settings.put("compress", options.compress());
        settings.put("hardware version", options.hwType());
        settings.put("entrypoint", options.entrypoint());
        settings.put("root login disabled", options.disableRootLogin());
        return settings.lines;
    }

    /** Shows that a value has changed, and not what it is. */
    private String hide(String value) {
        return value.isEmpty()
                ? ""
                : "digest " + Digests.ofParts(List.of(keyedDigest.apply(value))).substring(0, DIGEST_LENGTH);
    }

    private void put(String name, @CheckForNull Object value) {
        String text = Text.oneLine(Objects.toString(value, ""));
        if (!text.isEmpty()) {
            lines.put(Text.oneLine(name), text);
        }
    }
}
