package io.github.throwmatcher.internal.bytecode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Handle;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.util.ClassUtils;

/**
 * Finds a publisher or a future that an assertion's block lambda gets and does not return. Nothing happens to such a value
 * at run time, so only the lambda's bytecode shows it. This is for a hint, so whatever cannot be read gives none.
 */
public final class DroppedInBlock {

    private static final String MATCHER = "io.github.throwmatcher.ThrowMatcher";

    private DroppedInBlock() {}

    /** The type of the value. Has to be called on the thread that made the assertion. */
    public static @Nullable Class<?> atRunningAssertion() {
        return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.dropWhile(frame -> !frame.getClassName().equals(MATCHER))
                        .dropWhile(frame -> frame.getClassName().equals(MATCHER))
                        .findFirst())
                .map(DroppedInBlock::at)
                .orElse(null);
    }

    private static @Nullable Class<?> at(StackWalker.StackFrame site) {
        ClassLoader loader = site.getDeclaringClass().getClassLoader();
        CallFinder caller = new CallFinder(site.getLineNumber());
        read(site.getClassName(), site.getMethodName(), site.getDescriptor(), loader, caller);
        Handle call = caller.found;
        if (call == null) {
            return null;
        }
        DropFinder body = new DropFinder();
        read(call.getOwner(), call.getName(), call.getDesc(), loader, body);
        return Stream.concat(body.popped.stream(), body.neverLoaded.values().stream())
                .filter(name -> ClassUtils.isPresent(name, loader))
                .<Class<?>>map(name -> ClassUtils.resolveClassName(name, loader))
                .filter(DroppedResult::canFailLater)
                .findFirst()
                .orElse(null);
    }

    private static void read(
            String owner, String method, String descriptor, ClassLoader loader, MethodVisitor visitor) {
        ClassFiles.read(
                owner,
                loader,
                (access, name, itsDescriptor) ->
                        name.equals(method) && itsDescriptor.equals(descriptor) ? visitor : null);
    }

    /** Finds the last {@code Call} that a method makes before the assertion on a given line. */
    private static final class CallFinder extends LineVisitor {

        @Nullable
        Handle found;

        private final int ofAssertion;
        private @Nullable Handle last;

        CallFinder(int ofAssertion) {
            this.ofAssertion = ofAssertion;
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            if (descriptor.endsWith("/throwmatcher/Call;") && arguments[1] instanceof Handle body) {
                last = body;
            }
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
            if (descriptor.contains("/throwmatcher/Call;")) {
                found = line() == ofAssertion && name.startsWith("catchAndMatch") ? last : found;
                last = null;
            }
        }
    }

    /** Notes the types of the results that a method throws away, or keeps in a variable that it never reads. */
    private static final class DropFinder extends MethodVisitor {

        final List<String> popped = new ArrayList<>();
        final Map<Integer, String> neverLoaded = new HashMap<>();
        private @Nullable String latest;

        DropFinder() {
            super(SpringAsmInfo.ASM_VERSION);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
            latest = Type.getReturnType(descriptor).getClassName();
        }

        @Override
        public void visitInsn(int opcode) {
            if (opcode == Opcodes.POP && latest != null) {
                popped.add(latest);
            }
            latest = null;
        }

        @Override
        public void visitVarInsn(int opcode, int slot) {
            if (opcode == Opcodes.ASTORE && latest != null) {
                neverLoaded.put(slot, latest);
            } else if (opcode == Opcodes.ALOAD) {
                neverLoaded.remove(slot);
            }
            latest = null;
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            latest = null;
        }
    }
}
