package io.jenkins.plugins.uforge.engine.legacy;

import static java.nio.charset.StandardCharsets.UTF_8;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.ObjectStreamConstants;
import java.io.StreamCorruptedException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * An object that Java serialisation wrote, read without its class, which may be gone. A field holds text, a number, a
 * flag, a list, a map or another such object. An enum's constant is its name, and a time or a duration its seconds.
 *
 * @param type the simple name of its class
 * @param version the {@code serialVersionUID} of its topmost class
 */
record StoredObject(String type, long version, Map<String, Object> fields) {
    static StoredObject read(byte[] bytes) throws IOException {
        // The first four bytes only name the protocol.
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes, 4, bytes.length));
        if (new Grammar(in, new ArrayList<>()).next() instanceof StoredObject object) {
            return object;
        }
        throw new StreamCorruptedException("A stored step holds no object");
    }

    @SuppressWarnings("unchecked")
    <T> T get(String field, T otherwise) {
        return (T) Objects.requireNonNullElse(fields.get(field), otherwise);
    }

    String text(String field) {
        return get(field, "");
    }

    /** One without a type or fields if the field holds none. */
    StoredObject at(String field) {
        return fields.get(field) instanceof StoredObject object ? object : new StoredObject("", 0, Map.of());
    }

    List<StoredObject> all(String field) {
        return get(field, List.of());
    }

    /** @param fields from each name to the letter of its type */
    private record Description(
            String name,
            long version,
            boolean writesMore,
            Map<String, Integer> fields,
            @CheckForNull Description parent) {}

    /** Follows chapter 6 of the Java Object Serialization Specification. */
    private record Grammar(DataInputStream in, List<Object> handles) implements ObjectStreamConstants {
        @CheckForNull
        Object next() throws IOException {
            byte tag = in.readByte();
            return switch (tag) {
                case TC_NULL -> null;
                case TC_ENDBLOCKDATA -> this;
                case TC_BLOCKDATA -> ByteBuffer.wrap(in.readNBytes(in.readUnsignedByte()));
                case TC_REFERENCE -> handles.get(in.readInt() - baseWireHandle);
                default -> withHandle(tag);
            };
        }

        /** Reads something that the stream can refer to again. */
        private Object withHandle(byte tag) throws IOException {
            // The description of its class comes first, and has a handle of its own.
            List<Object> type = items(tag == TC_OBJECT || tag == TC_ENUM || tag == TC_ARRAY || tag == TC_CLASS ? 1 : 0);
            int handle = handles.size();
            handles.add(null);
            handles.set(
                    handle,
                    switch (tag) {
                        case TC_STRING -> in.readUTF();
                        case TC_LONGSTRING -> new String(in.readNBytes((int) in.readLong()), UTF_8);
                        case TC_CLASSDESC -> description();
                        case TC_CLASS -> type;
                        case TC_ENUM -> next();
                        case TC_ARRAY -> items(in.readInt());
                        case TC_OBJECT -> object((Description) type.get(0));
                        default -> throw new StreamCorruptedException("A stored step has the unknown tag " + tag);
                    });
            return handles.get(handle);
        }

        private Description description() throws IOException {
            String name = in.readUTF();
            long version = in.readLong();
            boolean writesMore = (in.readByte() & (SC_WRITE_METHOD | SC_EXTERNALIZABLE)) != 0;
            Map<String, Integer> fields = new LinkedHashMap<>();
            for (int left = in.readShort(); left > 0; left--) {
                int letter = in.readByte();
                fields.put(in.readUTF(), letter);
                // The class of a field that is not primitive follows, and is not needed.
                items(letter == 'L' || letter == '[' ? 1 : 0);
            }
            items(Integer.MAX_VALUE);
            return new Description(name, version, writesMore, fields, (Description) next());
        }

        private Object object(Description type) throws IOException {
            Map<String, Object> fields = new HashMap<>();
            List<Object> more = new ArrayList<>();
            long version = fill(type, fields, more);
            if (type.name.equals("java.time.Ser")) {
                return ((ByteBuffer) more.get(0)).getLong(1);
            }
            if (!type.name.startsWith("java.util.")) {
                return type.name.startsWith("java.lang.")
                        ? fields.get("value")
                        : new StoredObject(type.name.replaceFirst(".*\\.", ""), version, fields);
            }
            more.removeIf(ByteBuffer.class::isInstance);
            // All that List.of, Set.of and Map.of give is stored as one class, in which a map has the tag 3.
            if (!type.name.endsWith("Map") && !Objects.equals(fields.get("tag"), 3)) {
                return more;
            }
            Map<Object, Object> map = new LinkedHashMap<>();
            for (int i = 0; i < more.size(); i += 2) {
                map.put(more.get(i), more.get(i + 1));
            }
            return map;
        }

        /** Reads what each class wrote, from the topmost down, and returns the version of that one. */
        private long fill(Description type, Map<String, Object> fields, List<Object> more) throws IOException {
            Description parent = type.parent;
            long version = parent == null ? type.version : fill(parent, fields, more);
            for (Map.Entry<String, Integer> field : type.fields.entrySet()) {
                fields.put(
                        field.getKey(),
                        switch (field.getValue()) {
                            case (int) 'Z' -> in.readBoolean();
                            case (int) 'I' -> in.readInt();
                            case (int) 'J' -> in.readLong();
                            case (int) 'F' -> in.readFloat();
                            default -> next();
                        });
            }
            more.addAll(items(type.writesMore ? Integer.MAX_VALUE : 0));
            return version;
        }

        /** Reads that many, or those up to the end of a block. */
        private List<Object> items(int most) throws IOException {
            List<Object> items = new ArrayList<>();
            for (Object item; items.size() < most && (item = next()) != this; ) {
                items.add(item);
            }
            return items;
        }
    }
}
