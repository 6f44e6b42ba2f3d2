package io.jenkins.plugins.uforge.stored;

import io.jenkins.plugins.uforge.engine.operation.MovedClasses;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectStreamClass;
import java.io.ObjectStreamField;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/** Notices what Java does in silence: it drops a field that the class has lost, and leaves a new one null or zero. */
public final class StrictReader extends MovedClasses {
    private final Set<String> stored = new HashSet<>();
    private final Set<String> unset;

    private StrictReader(byte[] bytes, Set<String> unset) throws IOException {
        super(new ByteArrayInputStream(bytes));
        this.unset = unset;
        enableResolveObject(true);
    }

    /**
     * @param unset gains, as {@code Class.field}, each field that the stream lacks and that gets no default, and as
     *     {@code lost.Class.field} each that only the stream has
     */
    public static Object read(byte[] bytes, Set<String> unset) throws IOException, ClassNotFoundException {
        try (StrictReader in = new StrictReader(bytes, unset)) {
            return in.readObject();
        }
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass description) throws IOException, ClassNotFoundException {
        Class<?> type = super.resolveClass(description);
        stored.add(type.getName());
        for (ObjectStreamField field : description.getFields()) {
            if (ObjectStreamClass.lookup(type).getField(field.getName()) == null) {
                unset.add(
                        "lost." + type.getName().substring(type.getPackageName().length() + 1) + "." + field.getName());
            }
            stored.add(type.getName() + "." + field.getName());
        }
        return type;
    }

    /** This comes after the object's own {@code readResolve}, which may have replaced it with one of another class. */
    @Override
    protected Object resolveObject(Object object) {
        if (object instanceof Enum || !stored.contains(object.getClass().getName())) {
            return object;
        }
        for (Class<?> type = object.getClass(); type.getName().startsWith("io.jenkins."); type = type.getSuperclass()) {
            for (ObjectStreamField field : ObjectStreamClass.lookupAny(type).getFields()) {
                String name = type.getName() + "." + field.getName();
                if (!stored.contains(name) && isUnset(object, type, field.getName())) {
                    unset.add(name.substring(type.getPackageName().length() + 1));
                }
            }
        }
        return object;
    }

    private static boolean isUnset(Object object, Class<?> type, String name) {
        try {
            Field field = type.getDeclaredField(name);
            field.setAccessible(true);
            Object nullOrZero = Array.get(Array.newInstance(field.getType(), 1), 0);
            return Objects.equals(field.get(object), nullOrZero);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }
}
