package io.jenkins.plugins.uforge.simulator.xml;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A field of a cloud account or a publication. */
public record Field(String name, Kind kind) {

    public enum Kind {
        REQUIRED,
        SECRET,
        OPTIONAL,
        FLAG,
        NUMBER
    }

    public static Field required(String name) {
        return new Field(name, Kind.REQUIRED);
    }

    /** Required too. */
    public static Field secret(String name) {
        return new Field(name, Kind.SECRET);
    }

    public static Field optional(String name) {
        return new Field(name, Kind.OPTIONAL);
    }

    public static Field flag(String name) {
        return new Field(name, Kind.FLAG);
    }

    public static Field number(String name) {
        return new Field(name, Kind.NUMBER);
    }

    /** The checked values of these fields, in their order. A secret that is left out is taken from those stored. */
    public static Map<String, String> readAll(List<Field> fields, Xml body, Map<String, String> stored) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Field field : fields) {
            field.read(body, stored).ifPresent(value -> values.put(field.name, value));
        }
        return values;
    }

    private Optional<String> read(Xml body, Map<String, String> stored) {
        return switch (kind) {
            case REQUIRED -> Optional.of(body.require(name));
            case SECRET -> Optional.of(
                    body.child(name).isEmpty() && stored.containsKey(name) ? stored.get(name) : body.require(name));
            case OPTIONAL -> body.text(name);
            case FLAG -> body.text(name).map(text -> String.valueOf(Values.flag(name, text)));
            case NUMBER -> body.number(name).map(String::valueOf);
        };
    }
}
