package io.github.throwmatcher.internal.support;

import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.Type;
import org.springframework.util.ConcurrentReferenceHashMap;

/**
 * Gives a subclass of ours the name of the library's class that it stands in for. Spring names loggers and observations
 * after an object's class, so under another name the application's log would change.
 */
public final class Namesakes {

    private static final Map<List<Object>, Class<?>> DEFINED = new ConcurrentReferenceHashMap<>();

    private Namesakes() {}

    /** An empty subclass of the public class, with its constructors. It has a class loader of its own, as it has to. */
    public static Class<?> of(Class<?> ours, Class<?> original) {
        return Objects.requireNonNull(DEFINED.computeIfAbsent(
                List.of(ours, original.getName()),
                key -> ByName.define(subclass(ours, original), ours.getClassLoader())));
    }

    private static byte[] subclass(Class<?> ours, Class<?> original) {
        String superclass = Type.getInternalName(ours);
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, Type.getInternalName(original), null, superclass, null);
        for (Constructor<?> inherited : ours.getConstructors()) {
            String descriptor = Type.getConstructorDescriptor(inherited);
            MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", descriptor, null, null);
            constructor.visitVarInsn(Opcodes.ALOAD, 0);
            int slot = 1;
            for (Type parameter : Type.getArgumentTypes(descriptor)) {
                constructor.visitVarInsn(parameter.getOpcode(Opcodes.ILOAD), slot);
                slot += parameter.getSize();
            }
            constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, superclass, "<init>", descriptor, false);
            constructor.visitInsn(Opcodes.RETURN);
            constructor.visitMaxs(0, 0);
        }
        return writer.toByteArray();
    }
}
