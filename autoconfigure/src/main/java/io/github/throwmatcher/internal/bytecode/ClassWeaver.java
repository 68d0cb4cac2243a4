package io.github.throwmatcher.internal.bytecode;

import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.util.Assert;

/** Rewrites the methods of one class that its hook points name. Several points on one method are nested, the first outermost. */
final class ClassWeaver {

    private final ClassReader reader;
    private final Map<Integer, HookPoint> points;

    /** How many local variables each woven method has, by its name and descriptor. */
    private final Map<String, Integer> locals = new HashMap<>();

    private final Set<Integer> matched = new HashSet<>();

    /**
     * Prepares to rewrite one class file.
     *
     * @param points by the numbers that the bridge will know them by
     */
    ClassWeaver(byte[] classFile, Map<Integer, HookPoint> points) {
        this.reader = new ClassReader(classFile);
        this.points = points;
    }

    /** Returns the new class file. Throws {@link IllegalStateException} if a point that is not optional has matched no method. */
    byte[] weave(String bridge) {
        reader.accept(new Measuring(), ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        points.forEach((number, point) ->
                Assert.state(point.isOptional() || matched.contains(number), () -> "there is no method " + point));
        ClassWriter writer = new ClassWriter(reader, 0);
        reader.accept(new Rewriting(writer, bridge), ClassReader.EXPAND_FRAMES);
        return writer.toByteArray();
    }

    private Map<Integer, HookPoint> pointsOn(String name, String descriptor) {
        Map<Integer, HookPoint> found = new LinkedHashMap<>(points);
        found.values().removeIf(point -> !point.matches(name, descriptor));
        return found;
    }

    private final class Measuring extends ClassVisitor {

        Measuring() {
            super(SpringAsmInfo.ASM_VERSION);
        }

        @Override
        public @Nullable MethodVisitor visitMethod(
                int access, String name, String descriptor, @Nullable String generic, String @Nullable [] exceptions) {
            Map<Integer, HookPoint> here = pointsOn(name, descriptor);
            if (here.isEmpty()) {
                return null;
            }
            return new MethodVisitor(SpringAsmInfo.ASM_VERSION) {
                @Override
                public void visitTryCatchBlock(Label start, Label end, Label handler, @Nullable String type) {
                    match(inside -> type != null && HookPoint.CAUGHT.equals(inside));
                }

                @Override
                public void visitMethodInsn(
                        int opcode, String owner, String callee, String shape, boolean onInterface) {
                    match(inside -> inside != null && callee.startsWith(inside));
                }

                @Override
                public void visitMaxs(int stack, int slots) {
                    locals.put(name + descriptor, slots);
                    match(Objects::isNull);
                }

                private void match(Predicate<@Nullable String> isFound) {
                    here.forEach((number, point) -> {
                        if (isFound.test(point.inside())) {
                            matched.add(number);
                        }
                    });
                }
            };
        }
    }

    private final class Rewriting extends ClassVisitor {

        private final String bridge;

        Rewriting(ClassWriter writer, String bridge) {
            super(SpringAsmInfo.ASM_VERSION, writer);
            this.bridge = bridge;
        }

        @Override
        public MethodVisitor visitMethod(
                int access, String name, String descriptor, @Nullable String generic, String @Nullable [] exceptions) {
            MethodVisitor out =
                    Objects.requireNonNull(super.visitMethod(access, name, descriptor, generic, exceptions));
            Integer used = locals.get(name + descriptor);
            if (used == null) {
                return out;
            }
            Map<Integer, HookPoint> here = pointsOn(name, descriptor);
            int slot = used + here.size();
            for (Map.Entry<Integer, HookPoint> point : here.entrySet()) {
                MethodWeaver.Target target = new MethodWeaver.Target(
                        Modifier.isStatic(access), name.equals("<init>"), Type.getType(descriptor), --slot);
                out = new MethodWeaver(
                        out, bridge, point.getKey(), point.getValue().inside(), target);
            }
            return out;
        }
    }
}
