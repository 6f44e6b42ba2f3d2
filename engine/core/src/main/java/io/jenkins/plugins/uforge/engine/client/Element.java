package io.jenkins.plugins.uforge.engine.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import edu.umd.cs.findbugs.annotations.CheckForNull;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * An XML element. Reading is tolerant: every field is optional, and unknown ones are kept, so that an element can be
 * sent back whole. Paths such as {@code targetFormat/name} follow direct children only.
 */
public final class Element {
    static final String TYPE = "xsi:type";

    private final JsonNode tree;

    Element(JsonNode tree) {
        this.tree = tree;
    }

    /** An empty element. Children are written in the order in which they are added. */
    public static Element create() {
        return new Element(JsonNodeFactory.instance.objectNode());
    }

    public static Element ofType(String xsiType) {
        return create().with(TYPE, xsiType);
    }

    /** A copy with that child set: a node, a value as text, or a list of either. Null changes nothing. */
    public Element with(String name, @CheckForNull Object value) {
        if (value == null) {
            return this;
        }
        ObjectNode copy = copy();
        copy.set(name, treeOf(value));
        return new Element(copy);
    }

    public Element without(String... names) {
        return new Element(copy().without(List.of(names)));
    }

    /** A copy that has only these children, in this order. */
    public Element inOrder(List<String> names) {
        ObjectNode ordered = JsonNodeFactory.instance.objectNode();
        names.stream().filter(tree::has).forEach(name -> ordered.set(name, tree.get(name)));
        return new Element(ordered);
    }

    /** The names of the children, in document order. */
    public List<String> names() {
        return tree.properties().stream().map(Map.Entry::getKey).toList();
    }

    public boolean has(String path) {
        return !all(path).isEmpty();
    }

    /** The first element at that path, or an empty one. */
    public Element child(String path) {
        return all(path).stream().findFirst().orElseGet(() -> new Element(MissingNode.getInstance()));
    }

    public List<Element> all(String path) {
        List<JsonNode> found = List.of(tree);
        for (String name : path.split("/")) {
            List<JsonNode> children = new ArrayList<>();
            for (JsonNode parent : found) {
                JsonNode child = parent.path(name);
                if (child.isArray()) {
                    child.forEach(children::add);
                } else if (!child.isMissingNode() && !child.isNull()) {
                    children.add(child);
                }
            }
            found = children;
        }
        return found.stream().map(Element::new).toList();
    }

    public String text() {
        return tree.isObject() ? tree.path("").asText("") : tree.asText("");
    }

    /** The text at that path; empty if absent. */
    public String text(String path) {
        return child(path).text();
    }

    /** The flag at that path; false if absent. */
    public boolean flag(String path) {
        return text(path).strip().matches("true|1");
    }

    /** Whether the flag is there and false. */
    public boolean denies(String path) {
        return text(path).strip().matches("false|0");
    }

    public long number(String path, long otherwise) {
        String text = text(path).strip();
        return text.matches("-?\\d{1,18}") ? Long.parseLong(text) : otherwise;
    }

    public String name() {
        return text("name");
    }

    public String uri() {
        return text("uri").strip();
    }

    /** The {@code dbId}, else the end of the URI; empty if neither is a number. */
    public String id() {
        String id = text("dbId").strip();
        return id.matches("\\d{1,19}") ? id : idAt("uri");
    }

    /** The number that ends a URI. Requests are built from such IDs, so a server's URI is never followed. */
    public String idAt(String path) {
        String uri = text(path).strip().replaceAll("/$", "");
        String last = uri.substring(uri.lastIndexOf('/') + 1);
        return last.matches("\\d{1,19}") ? last : "";
    }

    /** The local part of {@code xsi:type}; empty if absent. */
    public String type() {
        String type = text(TYPE);
        return type.substring(type.indexOf(':') + 1);
    }

    JsonNode tree() {
        return tree;
    }

    private ObjectNode copy() {
        ObjectNode copy = JsonNodeFactory.instance.objectNode();
        tree.properties().forEach(child -> copy.set(child.getKey(), child.getValue()));
        return copy;
    }

    private static JsonNode treeOf(Object value) {
        if (value instanceof Collection<?> items) {
            return JsonNodeFactory.instance
                    .arrayNode()
                    .addAll(items.stream().map(Element::treeOf).toList());
        }
        return value instanceof Element node ? node.tree : JsonNodeFactory.instance.textNode(value.toString());
    }
}
