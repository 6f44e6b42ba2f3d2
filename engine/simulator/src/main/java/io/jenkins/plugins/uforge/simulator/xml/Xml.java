package io.jenkins.plugins.uforge.simulator.xml;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** An element of a request or a reply. Paths such as {@code targetFormat/name} lead through direct children. */
public final class Xml {
    public static final String NAMESPACE = "http://www.usharesoft.com/uforge";

    private final String name;
    private final String type;
    private final List<Xml> children;
    private final boolean list;

    @CheckForNull
    private final Object value;

    private Xml(String name, String type, List<Xml> children, boolean list, @CheckForNull Object value) {
        this.name = name;
        this.type = type;
        this.children = children;
        this.list = list;
        this.value = value;
    }

    public static Xml of(String name) {
        return typed(name, "");
    }

    /** An element with an {@code xsi:type}, given without its prefix. */
    public static Xml typed(String name, String type) {
        return new Xml(name, type, new ArrayList<>(), false, null);
    }

    public static Xml leaf(String name, Object value) {
        return new Xml(name, "", List.of(), false, value);
    }

    public Xml add(Xml child) {
        children.add(child);
        return this;
    }

    /** Adds a child that holds the value, unless there is none. */
    public Xml add(String child, @CheckForNull Object content) {
        return content == null ? this : add(leaf(child, content));
    }

    public Xml addAll(Map<String, String> values) {
        values.forEach(this::add);
        return this;
    }

    /** Adds a wrapper whose items are an array in JSON, even if there is only one. */
    public Xml addList(String wrapper, Stream<Xml> items) {
        return add(new Xml(wrapper, "", items.toList(), true, null));
    }

    public Xml addUris(String wrapper, Stream<String> uris) {
        return addList(wrapper, uris.map(uri -> leaf("uri", uri)));
    }

    /** The same element with other children. */
    public Xml withChildren(List<Xml> others) {
        return new Xml(name, type, new ArrayList<>(others), list, value);
    }

    /** The same content under another name, without a type. */
    public Xml renamed(String newName) {
        return new Xml(newName, "", children, list, value);
    }

    public String name() {
        return name;
    }

    /** The local name of the {@code xsi:type}; empty if there is none. */
    public String type() {
        return type;
    }

    public boolean isList() {
        return list;
    }

    public Optional<Object> value() {
        return Optional.ofNullable(value);
    }

    public List<Xml> children() {
        return children;
    }

    public Optional<Xml> child(String path) {
        int slash = path.indexOf('/');
        if (slash >= 0) {
            return child(path.substring(0, slash)).flatMap(parent -> parent.child(path.substring(slash + 1)));
        }
        for (Xml child : children) {
            if (child.name.equals(path)) {
                return Optional.of(child);
            }
        }
        return Optional.empty();
    }

    public List<Xml> items(String wrapper) {
        return child(wrapper).map(Xml::children).orElse(List.of());
    }

    public String text() {
        return value == null ? "" : Values.format(value);
    }

    public Optional<String> text(String path) {
        return child(path).map(Xml::text);
    }

    public String require(String path) {
        return text(path)
                .filter(text -> !text.isBlank())
                .orElseThrow(() -> Refusal.invalid("The " + name + " has no " + path));
    }

    public boolean flag(String path) {
        return text(path).map(text -> Values.flag(path, text)).orElse(false);
    }

    public Optional<Long> number(String path) {
        return text(path).map(text -> Values.number(path, text));
    }
}
