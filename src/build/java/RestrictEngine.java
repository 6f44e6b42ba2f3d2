import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/**
 * Marks the engine's compiled classes {@code @Restricted(NoExternalUse.class)}, so that no other plugin builds against
 * them. Their sources cannot say so: the annotation is published by Jenkins, and the engine builds without Jenkins.
 */
public final class RestrictEngine {
    private static final String RESTRICTED = "Lorg/kohsuke/accmod/Restricted;";
    private static final Type NO_EXTERNAL_USE = Type.getObjectType("org/kohsuke/accmod/restrictions/NoExternalUse");

    private RestrictEngine() {}

    /** @param args the folder of the plugin's classes */
    public static void main(String[] args) throws IOException {
        Path classes = Path.of(args[0]);
        // Jenkins's checker looks only at the classes that this file lists.
        Path index = classes.resolve("META-INF/services/annotations/org.kohsuke.accmod.Restricted");
        Set<String> names = new TreeSet<>(Files.readAllLines(index));
        try (Stream<Path> files = Files.walk(classes.resolve("io/jenkins/plugins/uforge/engine"))) {
            for (Path file :
                    files.filter(it -> it.toString().endsWith(".class")).toList()) {
                ClassNode type = new ClassNode();
                new ClassReader(Files.readAllBytes(file)).accept(type, 0);
                if ((type.access & Opcodes.ACC_PUBLIC) != 0 && type.nestHostClass == null) {
                    restrict(type, file);
                    names.add(Type.getObjectType(type.name).getClassName());
                }
            }
        }
        Files.write(index, names);
    }

    private static void restrict(ClassNode type, Path file) throws IOException {
        if (type.visibleAnnotations == null
                || type.visibleAnnotations.stream().noneMatch(it -> it.desc.equals(RESTRICTED))) {
            AnnotationVisitor value = type.visitAnnotation(RESTRICTED, true).visitArray("value");
            value.visit(null, NO_EXTERNAL_USE);
            ClassWriter writer = new ClassWriter(0);
            type.accept(writer);
            Files.write(file, writer.toByteArray());
        }
    }
}
