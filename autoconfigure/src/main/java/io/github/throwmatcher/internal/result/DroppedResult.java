package io.github.throwmatcher.internal.result;

import io.github.throwmatcher.internal.reflect.ClassFiles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Handle;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.util.ClassUtils;

/**
 * A result that Kotlin threw away. Where {@code assertNothingThrown { mono }} ends a lambda that returns {@code Unit},
 * Kotlin infers {@code Unit} for the call too. Only the call's bytecode still shows the value that it drops.
 *
 * @param cold whether nothing runs unless it is subscribed to
 */
public record DroppedResult(String type, boolean cold) {

    private static final String ASSERTION = "assertNothingThrown";
    private static final List<String> COLD = List.of(
            "org.reactivestreams.Publisher", "java.util.concurrent.Flow$Publisher", "kotlinx.coroutines.flow.Flow");
    private static final List<String> HOT =
            List.of("java.util.concurrent.CompletionStage", "java.util.concurrent.Future", "kotlinx.coroutines.Job");

    /** Has to be called inside the assertion, with the call's value. */
    public static @Nullable DroppedResult behind(@Nullable Object value) {
        if (value == null || !value.getClass().getName().equals("kotlin.Unit")) {
            return null;
        }
        return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.dropWhile(frame -> !frame.getMethodName().equals(ASSERTION))
                        .skip(1)
                        .findFirst())
                .map(DroppedResult::at)
                .orElse(null);
    }

    private static @Nullable DroppedResult at(StackWalker.StackFrame site) {
        ClassLoader loader = site.getDeclaringClass().getClassLoader();
        Map<String, Reader> methods = new HashMap<>();
        ClassFiles.read(
                site.getClassName(),
                loader,
                (access, name, descriptor) -> methods.computeIfAbsent(name + descriptor, key -> new Reader()));
        Reader caller = methods.get(site.getMethodName() + site.getDescriptor());
        Reader call = caller == null ? null : methods.get(caller.callsByLine.get(site.getLineNumber()));
        if (call == null || call.dropped == null || !ClassUtils.isPresent(call.dropped, loader)) {
            return null;
        }
        Class<?> type = ClassUtils.resolveClassName(call.dropped, loader);
        Predicate<String> isOne = name -> ClassUtils.isPresent(name, loader)
                && ClassUtils.resolveClassName(name, loader).isAssignableFrom(type);
        boolean cold = COLD.stream().anyMatch(isOne);
        return cold || HOT.stream().anyMatch(isOne) ? new DroppedResult(type.getSimpleName(), cold) : null;
    }

    /** Notes the lambda that each assertion in a method is given, and the type of the last value that it drops. */
    private static final class Reader extends MethodVisitor {

        final Map<Integer, String> callsByLine = new HashMap<>();

        @Nullable
        String dropped;

        private @Nullable String onTop;
        private String lambda = "";
        private int line;

        Reader() {
            super(SpringAsmInfo.ASM_VERSION);
        }

        @Override
        public void visitLineNumber(int number, Label start) {
            line = number;
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            if (descriptor.endsWith("/ValueCall;") && arguments[1] instanceof Handle body) {
                lambda = body.getName() + body.getDesc();
            }
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
            if (name.equals(ASSERTION)) {
                callsByLine.put(line, lambda);
            }
            if (!owner.equals("kotlin/jvm/internal/Intrinsics")) {
                onTop = Type.getReturnType(descriptor).getClassName();
                dropped = null;
            }
        }

        @Override
        public void visitInsn(int opcode) {
            if (opcode == Opcodes.POP) {
                dropped = onTop;
            }
        }
    }
}
