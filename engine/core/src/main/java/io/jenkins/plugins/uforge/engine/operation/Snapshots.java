package io.jenkins.plugins.uforge.engine.operation;

import io.jenkins.plugins.uforge.engine.legacy.StoredStep;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidClassException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.ObjectStreamException;
import java.util.Arrays;

/** An operation as bytes: a copy that a driver can store while the original ticks on. */
public final class Snapshots {
    private static final ObjectInputFilter OUR_CLASSES = ObjectInputFilter.Config.createFilter(
            "io.jenkins.plugins.uforge.engine.**;java.lang.*;java.util.*;java.time.*;!*");

    private Snapshots() {}

    public static byte[] of(Operation operation) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(operation);
        }
        return bytes.toByteArray();
    }

    /** An operation goes on where it was only if none of its classes has changed. Otherwise it begins again. */
    public static Operation restore(byte[] snapshot) throws IOException {
        try (ObjectInputStream in = new UnchangedClasses(new ByteArrayInputStream(snapshot))) {
            in.setObjectInputFilter(OUR_CLASSES);
            return (Operation) in.readObject();
        } catch (ClassNotFoundException | ObjectStreamException e) {
            return StoredStep.beginAgain(snapshot);
        }
    }

    /** Refuses what Java does in silence: it drops a field that a class has lost, and leaves a new one null or zero. */
    private static final class UnchangedClasses extends ObjectInputStream {
        UnchangedClasses(InputStream in) throws IOException {
            super(in);
        }

        @Override
        protected Class<?> resolveClass(ObjectStreamClass stored) throws IOException, ClassNotFoundException {
            Class<?> type = super.resolveClass(stored);
            String fields = Arrays.toString(ObjectStreamClass.lookupAny(type).getFields());
            if (!stored.getName().startsWith("java.") && !fields.equals(Arrays.toString(stored.getFields()))) {
                throw new InvalidClassException(stored.getName(), "it now has the fields " + fields);
            }
            return type;
        }
    }
}
