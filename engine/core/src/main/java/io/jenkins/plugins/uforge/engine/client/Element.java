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
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An XML element. Reading is tolerant: every field is optional, and unknown ones are kept, so that an element can be
 * sent back whole. Paths such as {@code targetFormat/name} follow direct children only.
 */
public final class Element {
    static final String TYPE = "xsi:type";

    private static final Pattern AROUND_PATH = Pattern.compile("^\\w+://[^/]*|/*(?:[?#;].*)?$");
    private static final Pattern API_ROOT = Pattern.compile("(?:^|/)((?:users|orgs|distributions)/.*)");
    private static final Pattern TRUE = Pattern.compile("(?i)true|1|yes");
    private static final Pattern FALSE = Pattern.compile("(?i)false|0|no");
    private static final Pattern ID = Pattern.compile("\\d{1,19}");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("([-+]?\\d{1,18})(?:\\.\\d*)?");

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

    /** A copy with that child set: an element, a value as text, or a list of either. Null changes nothing. */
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

    /** As {@link #names}, without the entries for this element's own text and type. */
    List<String> children() {
        return names().stream()
                .filter(name -> !name.isEmpty() && !name.equals(TYPE))
                .toList();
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

    /** This element's own text, exactly as it was written. */
    public String text() {
        return tree.isObject() ? tree.path("").asText("") : tree.asText("");
    }

    /** The text at that path, without outer spaces; empty if absent. */
    public String text(String path) {
        return child(path).text().strip();
    }

    /** The flag at that path; false if absent. */
    public boolean flag(String path) {
        return TRUE.matcher(text(path)).matches();
    }

    /** Whether the flag is there and false. */
    public boolean denies(String path) {
        return FALSE.matcher(text(path)).matches();
    }

    public long number(String path, long otherwise) {
        Matcher number = WHOLE_NUMBER.matcher(text(path));
        return number.matches() ? Long.parseLong(number.group(1)) : otherwise;
    }

    public String name() {
        return text("name");
    }

    /** The URI in the server's own spelling, to send back. To compare URIs, use {@link #uriAt}. */
    public String uri() {
        return text("uri");
    }

    /** The URI at that path, in its {@link #relative} form. */
    public String uriAt(String path) {
        return relative(text(path));
    }

    /** A URI without its server, base path, query and trailing slash: {@code users/me/appliances/5}. */
    public static String relative(String uri) {
        String path = AROUND_PATH.matcher(uri.strip()).replaceAll("");
        Matcher root = API_ROOT.matcher(path);
        return root.find() ? root.group(1) : path;
    }

    /** The {@code dbId}, else the end of the URI; empty if neither is a number. */
    public String id() {
        String id = text("dbId");
        return ID.matcher(id).matches() ? id : idAt("uri");
    }

    /** The number that ends a URI. Requests are built from such IDs, so a server's URI is never followed. */
    public String idAt(String path) {
        String uri = uriAt(path);
        String last = uri.substring(uri.lastIndexOf('/') + 1);
        return ID.matcher(last).matches() ? last : "";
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
        return value instanceof Element element ? element.tree : JsonNodeFactory.instance.textNode(value.toString());
    }
}
