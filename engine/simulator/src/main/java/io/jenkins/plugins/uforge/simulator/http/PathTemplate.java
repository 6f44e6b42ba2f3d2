package io.jenkins.plugins.uforge.simulator.http;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A path such as <code>users/{uid}/appliances</code>, whose variables match one segment each. */
public record PathTemplate(List<String> segments) {

    public static PathTemplate of(String template) {
        return new PathTemplate(Stream.of(template.split("/"))
                .filter(segment -> !segment.isEmpty())
                .toList());
    }

    public boolean matches(List<String> path) {
        if (path.size() != segments.size()) {
            return false;
        }
        for (int i = 0; i < path.size(); i++) {
            if (isVariable(i) ? path.get(i).isEmpty() : !segments.get(i).equals(path.get(i))) {
                return false;
            }
        }
        return true;
    }

    public Map<String, String> variables(List<String> path) {
        Map<String, String> variables = new HashMap<>();
        for (int i = 0; i < segments.size(); i++) {
            if (isVariable(i)) {
                String segment = segments.get(i);
                variables.put(segment.substring(1, segment.length() - 1), path.get(i));
            }
        }
        return variables;
    }

    private boolean isVariable(int index) {
        return segments.get(index).startsWith("{");
    }
}
