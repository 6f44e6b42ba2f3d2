package io.jenkins.plugins.uforge.simulator.xml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** Writes a reply as JSON, wrapped in the name of its root. */
public final class JsonWriter {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private JsonWriter() {}

    public static String write(Xml root) {
        ObjectNode document = NODES.objectNode();
        document.set(root.name(), node(root));
        return document.toString();
    }

    private static JsonNode node(Xml element) {
        return element.value().map(JsonWriter::scalar).orElseGet(() -> object(element));
    }

    private static JsonNode scalar(Object value) {
        if (value instanceof Boolean flag) {
            return NODES.booleanNode(flag);
        }
        if (value instanceof Number number) {
            return NODES.numberNode(number.longValue());
        }
        return NODES.textNode(Values.format(value));
    }

    private static JsonNode object(Xml element) {
        ObjectNode object = NODES.objectNode();
        if (!element.type().isEmpty()) {
            object.put("@type", element.type());
        }
        for (Xml child : element.children()) {
            if (element.isList()) {
                object.withArrayProperty(child.name()).add(node(child));
            } else {
                object.set(child.name(), node(child));
            }
        }
        return object;
    }
}
