package io.github.throwmatcher.internal.bytecode;

import io.github.throwmatcher.internal.support.ByName;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Handle;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;

/**
 * What the code of an application's decorator, handler or filter does, as far as a hook needs to know. Lambdas of one
 * class that capture the same types cannot be told apart, so each answers for all of them.
 */
public final class CodeFacts {

    private static final String RUNNABLE = Type.getDescriptor(Runnable.class);

    private static final ClassValue<CodeFacts> READ = new ClassValue<>() {
        @Override
        protected CodeFacts computeValue(Class<?> type) {
            return new CodeFacts(type);
        }
    };

    private final Set<String> calls = new HashSet<>();
    private final Set<String> typeChecks = new HashSet<>();
    private boolean catches;
    private boolean looksAtTask;

    private CodeFacts(Class<?> type) {
        if (type.getName().contains("$$Lambda")) {
            readLambda(type);
            return;
        }
        for (Class<?> own = type; own != null && own != Object.class; own = own.getSuperclass()) {
            read(own.getName(), own.getClassLoader(), (access, name, descriptor) -> new Reader(Set.of()));
        }
    }

    public static CodeFacts of(Object object) {
        return READ.get(object.getClass());
    }

    public boolean calls(String... methods) {
        return Arrays.stream(methods).anyMatch(calls::contains);
    }

    /** Whether the code has a catch block. Code that cannot be read is taken to have one. */
    public boolean mayCatch() {
        return catches;
    }

    /** Whether it does anything with a {@code Runnable} that it holds but run it, print it or hand it out. */
    public boolean looksAtItsTask() {
        return looksAtTask;
    }

    /** Whether a cast or an {@code instanceof} would take the value and refuse its stand-in. */
    public boolean tellsApart(Object value, Object standIn) {
        return typeChecks.stream()
                .flatMap(name -> ByName.find(name, value.getClass().getClassLoader()).stream())
                .anyMatch(type -> type.isInstance(value) && !type.isInstance(standIn));
    }

    /** A lambda's class has no class file. Its body is a method that its host names where it creates the lambda. */
    private void readLambda(Class<?> lambda) {
        Type[] captured = Arrays.stream(lambda.getDeclaredConstructors()[0].getParameterTypes())
                .map(Type::getType)
                .toArray(Type[]::new);
        String factory = Type.getMethodDescriptor(Type.getType(lambda.getInterfaces()[0]), captured);
        List<Handle> bodies = new ArrayList<>();
        String host = lambda.getName().substring(0, lambda.getName().indexOf("$$Lambda"));
        MethodVisitor finding = new MethodVisitor(SpringAsmInfo.ASM_VERSION) {
            @Override
            public void visitInvokeDynamicInsn(String method, String shape, Handle bootstrap, Object... arguments) {
                if (shape.equals(factory) && arguments.length > 1 && arguments[1] instanceof Handle body) {
                    bodies.add(body);
                }
            }
        };
        ClassFiles.read(host, lambda.getClassLoader(), (access, name, descriptor) -> finding);
        catches = bodies.isEmpty();
        for (Handle body : bodies) {
            calls.add(body.getName()); // A method reference may be to an interface, which has no code.
            String wanted = body.getName() + body.getDesc();
            ClassFiles.Methods ofBody = (access, name, descriptor) ->
                    wanted.equals(name + descriptor) ? new Reader(slotsOfTasks(access, descriptor)) : null;
            read(body.getOwner(), lambda.getClassLoader(), ofBody);
        }
    }

    private void read(String className, @Nullable ClassLoader loader, ClassFiles.Methods methods) {
        if (!ClassFiles.read(className, loader, methods)) {
            catches = true;
        }
    }

    /** A lambda's body gets what the lambda has captured as its parameters. */
    private static Set<Integer> slotsOfTasks(int access, String descriptor) {
        Set<Integer> slots = new HashSet<>();
        int slot = Modifier.isStatic(access) ? 0 : 1;
        for (Type parameter : Type.getArgumentTypes(descriptor)) {
            if (parameter.getDescriptor().equals(RUNNABLE)) {
                slots.add(slot);
            }
            slot += parameter.getSize();
        }
        return slots;
    }

    private final class Reader extends MethodVisitor {

        private final Set<Integer> slotsOfTasks;
        private boolean taskIsOnTop;

        Reader(Set<Integer> slotsOfTasks) {
            super(SpringAsmInfo.ASM_VERSION);
            this.slotsOfTasks = slotsOfTasks;
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
            calls.add(name);
            if (!name.equals("requireNonNull")) { // Before a method reference, on a copy.
                next(name.equals("run") || name.equals("toString"), descriptor.endsWith(")" + RUNNABLE));
            }
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            next(
                    arguments.length < 2
                            || (arguments[1] instanceof Handle body
                                    && body.getName().equals("run")),
                    false);
        }

        @Override
        public void visitVarInsn(int opcode, int slot) {
            next(false, opcode == Opcodes.ALOAD && slotsOfTasks.contains(slot));
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            next(false, opcode == Opcodes.GETFIELD && descriptor.equals(RUNNABLE));
        }

        @Override
        public void visitInsn(int opcode) {
            if (opcode != Opcodes.DUP && opcode != Opcodes.POP) {
                next(opcode == Opcodes.ARETURN, false);
            }
        }

        private void next(boolean isHarmless, boolean pushesTask) {
            looksAtTask |= taskIsOnTop && !isHarmless;
            taskIsOnTop = pushesTask;
        }

        @Override
        public void visitTypeInsn(int opcode, String type) {
            next(false, false);
            if (opcode == Opcodes.CHECKCAST || opcode == Opcodes.INSTANCEOF) {
                typeChecks.add(type);
            }
        }

        @Override
        public void visitTryCatchBlock(Label start, Label end, Label handler, @Nullable String type) {
            catches |= type != null; // A finally block has no type.
        }
    }
}
