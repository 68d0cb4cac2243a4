package io.github.throwmatcher.internal.thread.weave;

import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.util.Assert;

/** Rewrites the methods of one class that its hook points name. */
final class ClassWeaver {

    private final ClassReader reader;
    private final Map<Integer, HookPoint> points;
    private final Map<String, Integer> locals = new HashMap<>();
    private final Set<HookPoint> matched = new HashSet<>();

    /** The points come with the numbers that the bridge will know them by. */
    ClassWeaver(byte[] classFile, Map<Integer, HookPoint> points) {
        this.reader = new ClassReader(classFile);
        this.points = points;
    }

    /** Throws {@link IllegalStateException} unless every point has matched. */
    byte[] weave(String bridge) {
        reader.accept(new Methods(null, this::measure), ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        for (HookPoint point : points.values()) {
            Assert.state(matched.contains(point), () -> "there is no method " + point);
        }
        ClassWriter writer = new ClassWriter(reader, 0);
        Rewriting weaving = (out, access, name, descriptor, point) -> {
            Integer used = locals.get(name + descriptor);
            boolean isStatic = Modifier.isStatic(access);
            return used == null || out == null
                    ? out
                    : new MethodWeaver(
                            out,
                            bridge,
                            point,
                            new MethodWeaver.Target(isStatic, name.equals("<init>"), Type.getType(descriptor), used));
        };
        reader.accept(new Methods(writer, weaving), ClassReader.EXPAND_FRAMES);
        return writer.toByteArray();
    }

    private MethodVisitor measure(@Nullable MethodVisitor out, int access, String name, String descriptor, int point) {
        return new MethodVisitor(SpringAsmInfo.ASM_VERSION) {
            @Override
            public void visitMaxs(int stack, int slots) {
                locals.put(name + descriptor, slots);
                matched.add(points.get(point));
            }
        };
    }

    private interface Rewriting {

        @Nullable
        MethodVisitor of(@Nullable MethodVisitor out, int access, String name, String descriptor, int point);
    }

    private final class Methods extends ClassVisitor {

        private final Rewriting rewriting;

        Methods(@Nullable ClassVisitor out, Rewriting rewriting) {
            super(SpringAsmInfo.ASM_VERSION, out);
            this.rewriting = rewriting;
        }

        @Override
        public @Nullable MethodVisitor visitMethod(
                int access, String name, String descriptor, @Nullable String generic, String @Nullable [] exceptions) {
            MethodVisitor out = super.visitMethod(access, name, descriptor, generic, exceptions);
            for (Map.Entry<Integer, HookPoint> point : points.entrySet()) {
                if (point.getValue().matches(name, descriptor)) {
                    return rewriting.of(out, access, name, descriptor, point.getKey());
                }
            }
            return out;
        }
    }
}
