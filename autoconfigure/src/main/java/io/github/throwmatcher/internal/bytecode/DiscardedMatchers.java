package io.github.throwmatcher.internal.bytecode;

import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Handle;
import org.springframework.asm.Label;
import org.springframework.asm.Opcodes;

/**
 * Tells a matcher that its creator throws away, as Kotlin's MockMvc DSL does without {@code match}, from one that is kept.
 * Nothing happens to either at run time, so only the creator's bytecode shows the difference.
 */
public final class DiscardedMatchers {

    private static final StackWalker WALKER =
            StackWalker.getInstance(Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE), 8);
    private static final int MOST_FRAMES = 8;

    private enum Use {
        KEPT,
        RETURNED,
        DISCARDED
    }

    private record Site(int line, String callee) {}

    private static final ClassValue<Map<Site, Use>> USES = new ClassValue<>() {
        @Override
        protected Map<Site, Use> computeValue(Class<?> type) {
            Map<Site, Use> uses = new HashMap<>();
            ClassFiles.read(type.getName(), type.getClassLoader(), (access, name, descriptor) -> new Reader(uses));
            return uses;
        }
    };

    private DiscardedMatchers() {}

    /** Call this from the method that is about to return the matcher. Returns whether a caller is sure to throw that away. */
    public static boolean isAboutToBeDiscarded() {
        return WALKER.walk(stack -> {
            Iterator<StackWalker.StackFrame> frames =
                    stack.skip(1).limit(MOST_FRAMES).iterator();
            Use use = Use.RETURNED;
            for (StackWalker.StackFrame callee = frames.next(); use == Use.RETURNED && frames.hasNext(); ) {
                StackWalker.StackFrame caller = frames.next();
                use = USES.get(caller.getDeclaringClass())
                        .getOrDefault(new Site(caller.getLineNumber(), callee.getMethodName()), Use.KEPT);
                callee = caller;
            }
            return use == Use.DISCARDED;
        });
    }

    /** Notes what comes straight after each call that gives a matcher. Two different uses on one line count as kept. */
    private static final class Reader extends LineVisitor {

        private final Map<Site, Use> uses;
        private @Nullable Site pending;

        Reader(Map<Site, Use> uses) {
            this.uses = uses;
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
            used(Use.KEPT);
            if (descriptor.endsWith("/ThrownMatcher;") || descriptor.endsWith("/ResultMatcher;")) {
                pending = new Site(line(), name);
            }
        }

        @Override
        public void visitInsn(int opcode) {
            used(opcode == Opcodes.POP ? Use.DISCARDED : opcode == Opcodes.ARETURN ? Use.RETURNED : Use.KEPT);
        }

        @Override
        public void visitVarInsn(int opcode, int slot) {
            used(Use.KEPT);
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            used(Use.KEPT);
        }

        @Override
        public void visitJumpInsn(int opcode, Label target) {
            used(Use.KEPT);
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            used(Use.KEPT);
        }

        private void used(Use use) {
            if (pending != null) {
                uses.merge(pending, use, (first, second) -> first == second ? first : Use.KEPT);
            }
            pending = null;
        }
    }
}
