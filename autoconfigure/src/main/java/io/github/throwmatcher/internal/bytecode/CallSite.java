package io.github.throwmatcher.internal.bytecode;

import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.OwnClasses;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Handle;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;

/**
 * One call in a method's bytecode, with what the method does with its result. Nothing happens at run time to a value that code throws
 * away, so only the class file shows that.
 */
final class CallSite {

    enum Use {
        KEPT,
        RETURNED,
        DISCARDED,
        /** Put into a variable that is never read. */
        FORGOTTEN
    }

    /** The calls in each method of a class, by the method's name and descriptor. */
    private static final ClassValue<Map<String, List<CallSite>>> BY_METHOD = new ClassValue<>() {
        @Override
        protected Map<String, List<CallSite>> computeValue(Class<?> type) {
            Map<String, List<CallSite>> methods = new HashMap<>();
            ClassFiles.Methods reading = (access, name, descriptor) ->
                    new Reader(methods.computeIfAbsent(name + descriptor, method -> new ArrayList<>()));
            ClassFiles.read(type.getName(), type.getClassLoader(), reading);
            return methods;
        }
    };

    final int line;
    final String owner;
    final String name;
    final String descriptor;

    /** The body of the lambda that this call gives to the starter's API. It is null for any other call. */
    final @Nullable Handle lambda;

    /** What the very next instruction does with the result. */
    Use use = Use.KEPT;

    /** Whether any value is thrown away between this call and the next, perhaps after a cast or a check. */
    boolean isFollowedByADrop;

    private CallSite(int line, String owner, String name, String descriptor, @Nullable Handle lambda) {
        this.line = line;
        this.owner = owner;
        this.name = name;
        this.descriptor = descriptor;
        this.lambda = lambda;
    }

    /** The calls in one method. There are none if its class cannot be read. */
    static List<CallSite> inMethod(String className, String nameAndDescriptor, @Nullable ClassLoader loader) {
        return ByName.find(className, loader)
                .map(type -> BY_METHOD.get(type).get(nameAndDescriptor))
                .orElse(List.of());
    }

    /** The calls on the line that the frame is at. */
    static Stream<CallSite> onLineOf(StackWalker.StackFrame frame) {
        Map<String, List<CallSite>> methods = BY_METHOD.get(frame.getDeclaringClass());
        return methods.getOrDefault(frame.getMethodName() + frame.getDescriptor(), List.of()).stream()
                .filter(site -> site.line == frame.getLineNumber());
    }

    /** The calls inside the lambda that the frame gives to an assertion on its present line. */
    static List<CallSite> inLambdaOf(StackWalker.StackFrame caller) {
        ClassLoader loader = caller.getDeclaringClass().getClassLoader();
        return onLineOf(caller)
                .map(site -> site.lambda)
                .filter(Objects::nonNull)
                .reduce((earlier, later) -> later)
                .map(body -> inMethod(body.getOwner(), body.getName() + body.getDesc(), loader))
                .orElse(List.of());
    }

    String resultType() {
        return Type.getReturnType(descriptor).getClassName();
    }

    private static final class Reader extends MethodVisitor {

        private final List<CallSite> sites;
        private final Map<Integer, CallSite> inVariables = new HashMap<>();
        private @Nullable CallSite justCalled;
        private @Nullable Handle lambda;
        private String typeOfLambda = "";
        private int line;

        Reader(List<CallSite> sites) {
            super(SpringAsmInfo.ASM_VERSION);
            this.sites = sites;
        }

        @Override
        public void visitLineNumber(int number, Label start) {
            line = number;
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            used(Use.KEPT);
            Type made = Type.getReturnType(descriptor);
            if (arguments.length > 1 && arguments[1] instanceof Handle body && OwnClasses.isOwn(made.getClassName())) {
                lambda = body;
                typeOfLambda = made.getDescriptor();
            }
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
            boolean takesLambda = lambda != null && descriptor.contains(typeOfLambda);
            justCalled =
                    new CallSite(line, owner, name, descriptor, takesLambda && OwnClasses.isOwn(owner) ? lambda : null);
            sites.add(justCalled);
            lambda = takesLambda ? null : lambda;
        }

        @Override
        public void visitInsn(int opcode) {
            if (opcode == Opcodes.POP && !sites.isEmpty()) {
                sites.get(sites.size() - 1).isFollowedByADrop = true;
            }
            used(opcode == Opcodes.POP ? Use.DISCARDED : opcode == Opcodes.ARETURN ? Use.RETURNED : Use.KEPT);
        }

        @Override
        public void visitVarInsn(int opcode, int slot) {
            if (opcode == Opcodes.ASTORE && justCalled != null) {
                inVariables.put(slot, justCalled);
            } else if (opcode == Opcodes.ALOAD && inVariables.containsKey(slot)) {
                inVariables.remove(slot).use = Use.KEPT;
            }
            used(opcode == Opcodes.ASTORE ? Use.FORGOTTEN : Use.KEPT);
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            used(Use.KEPT);
        }

        @Override
        public void visitJumpInsn(int opcode, Label target) {
            used(Use.KEPT);
        }

        private void used(Use use) {
            if (justCalled != null) {
                justCalled.use = use;
            }
            justCalled = null;
        }
    }
}
