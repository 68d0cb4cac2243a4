package io.github.throwmatcher.internal.bytecode;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.Handle;
import org.springframework.asm.Opcodes;
import org.springframework.asm.Type;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * A result that Kotlin threw away. Where {@code assertNothingThrown { mono }} ends a lambda that returns {@code Unit},
 * Kotlin infers {@code Unit} for the call too. Only the call's bytecode still shows the value that it drops.
 *
 * @param cold whether nothing runs unless it is subscribed to
 */
public record DroppedResult(String type, boolean cold) {

    private static final String ASSERTION = "assertNothingThrown";
    private static final String CONTINUATION = "kotlin.coroutines.Continuation";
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
        Map<String, Reader> methods = methodsOf(site.getClassName(), loader);
        Reader caller = methods.get(site.getMethodName() + site.getDescriptor());
        Reader call = caller == null ? null : methods.get(caller.callsByLine.get(site.getLineNumber()));
        Class<?> type = call == null ? null : droppedBy(call, loader);
        if (type == null) {
            return null;
        }
        return canFailLater(type) ? new DroppedResult(type.getSimpleName(), isCold(type)) : null;
    }

    /** Whether it is a kind of publisher, which does nothing unless it is subscribed to. */
    public static boolean isCold(Class<?> type) {
        return isOneOf(COLD, type);
    }

    static boolean canFailLater(Class<?> type) {
        return isCold(type) || isOneOf(HOT, type);
    }

    private static boolean isOneOf(List<String> names, Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return names.stream()
                .anyMatch(name -> ClassUtils.isPresent(name, loader)
                        && ClassUtils.resolveClassName(name, loader).isAssignableFrom(type));
    }

    /** {@code runBlocking} and its like give what their block gives, and that is a class of its own. */
    private static @Nullable Class<?> droppedBy(Reader code, ClassLoader loader) {
        Callee last = code.last;
        if (last == null) {
            return null;
        }
        if (last.owner().startsWith("kotlinx/coroutines/")
                && last.name().matches("(runBlocking|withContext|withTimeout|coroutineScope).*")
                && code.block != null) {
            Reader block = methodsOf(code.block, loader).get("invokeSuspend(Ljava/lang/Object;)Ljava/lang/Object;");
            return block == null ? null : droppedBy(block, loader);
        }
        return code.keepsLast ? null : last.resultType(loader);
    }

    private static Map<String, Reader> methodsOf(String className, ClassLoader loader) {
        Map<String, Reader> methods = new HashMap<>();
        ClassFiles.read(
                className,
                loader,
                (access, name, descriptor) -> methods.computeIfAbsent(name + descriptor, key -> new Reader()));
        return methods;
    }

    private record Callee(String owner, String name, String descriptor) {

        /** A suspending function returns {@code Object}, and has its real type in that of its last parameter. */
        @Nullable
        Class<?> resultType(ClassLoader loader) {
            String returned = Type.getReturnType(descriptor).getClassName();
            String ownerName = owner.replace('/', '.');
            if (!descriptor.endsWith(CONTINUATION.replace('.', '/') + ";)Ljava/lang/Object;")
                    || !ClassUtils.isPresent(ownerName, loader)) {
                return ClassUtils.isPresent(returned, loader) ? ClassUtils.resolveClassName(returned, loader) : null;
            }
            // Kotlin reaches a private function through an accessor, which has lost the generic types.
            String function = name.replaceAll("^access\\$|\\$default$", "");
            return Arrays.stream(ReflectionUtils.getAllDeclaredMethods(ClassUtils.resolveClassName(ownerName, loader)))
                    .filter(method -> method.getName().equals(function) && KotlinDetector.isSuspendingFunction(method))
                    .map(method -> ResolvableType.forMethodParameter(method, method.getParameterCount() - 1)
                            .resolveGeneric(0))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
        }
    }

    /** Notes the lambda that each assertion in a method is given, and the method's last call. */
    private static final class Reader extends LineVisitor {

        final Map<Integer, String> callsByLine = new HashMap<>();

        @Nullable
        Callee last;

        /** The class of the last object that the method creates, which may be a suspending block. */
        @Nullable
        String block;

        /** Whether the result of the last call is kept or returned, and not dropped. */
        boolean keepsLast;

        private String lambda = "";

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            if (descriptor.endsWith("/ValueCall;") && arguments[1] instanceof Handle body) {
                lambda = body.getName() + body.getDesc();
            }
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean onInterface) {
            if (name.equals(ASSERTION)) {
                callsByLine.put(line(), lambda);
            }
            if (name.equals("<init>") && descriptor.contains(CONTINUATION.replace('.', '/'))) {
                block = owner;
            } else if (!owner.matches(
                    "kotlin/(jvm/internal/Intrinsics|ResultKt|coroutines/.*)|java/lang/IllegalStateException")) {
                last = new Callee(owner, name, descriptor);
                keepsLast = true;
            }
        }

        @Override
        public void visitInsn(int opcode) {
            keepsLast &= opcode != Opcodes.POP;
        }
    }
}
