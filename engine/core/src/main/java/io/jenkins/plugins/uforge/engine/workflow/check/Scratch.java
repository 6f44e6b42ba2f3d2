package io.jenkins.plugins.uforge.engine.workflow.check;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredSystem;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** What one check works on. All that it makes has its ID in the version, so that it can be found without being noted. */
final class Scratch implements Serializable {
    /** The name of the templates, and how the names of the software start. */
    static final String NAME = "uforge-check";

    private static final long serialVersionUID = 1L;

    private final String id;
    private final HashMap<String, String> values = new HashMap<>();
    private final boolean generate;
    private final long timeoutMinutes;

    /** What the check has been given, has chosen or has made. Each has the name of the step's parameter for it. */
    enum Key {
        ORG("org"),
        OS("os"),
        OS_VERSION("osVersion"),
        ARCH("arch"),
        PROFILE("profile"),
        UPDATE_TO("updateTo"),
        PACKAGE("packages"),
        FORMAT("format"),
        TEMPLATE_ID("templateId"),
        SOFTWARE_ID("softwareId"),
        IMAGE_ID("imageId"),
        SERVER_VERSION("serverVersion"),
        PRIMITIVE("primitive"),
        /** A step that the usual job does without, and that this user may not run. */
        DENIED_STEP("deniedStep");

        private final String parameter;

        Key(String parameter) {
            this.parameter = parameter;
        }
    }

    Scratch(Parameters parameters) throws UForgeException {
        this(parameters, UUID.randomUUID().toString().replace("-", "").substring(0, 12));
    }

    Scratch(Parameters parameters, String id) throws UForgeException {
        this.id = id;
        generate = parameters.flag("generate").orElse(false);
        timeoutMinutes = parameters.timeout().toMinutes();
        for (Key key : List.of(Key.ORG, Key.OS, Key.OS_VERSION, Key.ARCH, Key.PROFILE)) {
            set(key, parameters.text(key.parameter));
        }
    }

    String id() {
        return id;
    }

    /** A template's version. Its suffix shows the deleter that it is ours, even on a server that loses the marker. */
    String version() {
        return StoredTemplate.withSuffix("check-" + id, id.substring(0, 6));
    }

    boolean generates() {
        return generate;
    }

    String get(Key key) {
        return values.getOrDefault(key.parameter, "");
    }

    void set(Key key, String value) {
        values.put(key.parameter, value);
    }

    /** Takes the IDs that a step returned, for the steps after it. */
    void rememberIds(Map<String, Object> result) {
        Stream.of(Key.TEMPLATE_ID, Key.SOFTWARE_ID, Key.IMAGE_ID)
                .filter(key -> result.containsKey(key.parameter))
                .forEach(key -> set(key, String.valueOf(result.get(key.parameter))));
    }

    boolean isLinux() {
        return !StoredSystem.namesWindows(get(Key.OS));
    }

    String folder() {
        return isLinux() ? "/opt/" + NAME : "C:\\" + NAME;
    }

    /** A step's parameters: these keys with their values, and more. */
    Parameters parameters(Map<String, ?> more, Key... keys) {
        Map<String, Object> all = new HashMap<>(more);
        all.put("timeoutMinutes", timeoutMinutes);
        Stream.of(keys).forEach(key -> all.put(key.parameter, get(key)));
        return new Parameters(all);
    }

    StoredTemplate template(Session session) throws IOException, InterruptedException {
        return new Templates(session).get(get(Key.TEMPLATE_ID));
    }
}
