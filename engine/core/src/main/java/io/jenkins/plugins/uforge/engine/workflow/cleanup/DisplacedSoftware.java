package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import io.jenkins.plugins.uforge.engine.Text;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A component that goes if no template has it.
 *
 * @param uploadLock the lock that a build has while it fills this component
 */
record DisplacedSoftware(String id, String name, String version, String uploadLock, long bytes)
        implements Serializable {
    String label() {
        return "software '" + Text.oneLine(name) + "' " + Text.oneLine(version) + " (ID " + id + ")";
    }

    Map<String, Object> describe() {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("softwareId", id);
        map.put("name", name);
        map.put("version", version);
        map.put("bytes", bytes);
        return map;
    }
}
