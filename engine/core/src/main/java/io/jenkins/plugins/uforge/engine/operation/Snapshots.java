package io.jenkins.plugins.uforge.engine.operation;

import io.jenkins.plugins.uforge.engine.UForgeException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;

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

    public static Operation restore(byte[] snapshot) throws IOException {
        try (ObjectInputStream in = new MovedClasses(new ByteArrayInputStream(snapshot))) {
            in.setObjectInputFilter(OUR_CLASSES);
            return (Operation) in.readObject();
        } catch (ClassNotFoundException e) {
            throw new UForgeException(
                    "This step was started by a newer version of the plugin and cannot be resumed. Run the build again.");
        }
    }
}
