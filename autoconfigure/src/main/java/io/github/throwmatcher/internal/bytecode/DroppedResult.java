package io.github.throwmatcher.internal.bytecode;

import io.github.throwmatcher.internal.support.ByName;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;

/**
 * A result that Kotlin threw away. Where {@code assertNothingThrown { mono }} ends a lambda that returns {@code Unit},
 * Kotlin infers {@code Unit} for the call too. Only the call's bytecode still shows the value that it drops.
 *
 * @param cold whether nothing runs unless it is subscribed to
 */
public record DroppedResult(String type, boolean cold) {

    /** What the Kotlin compiler calls for its own ends, after the call whose value is dropped. */
    private static final Pattern PLUMBING =
            Pattern.compile("kotlin/(jvm/internal/Intrinsics|ResultKt|coroutines/.*)|java/lang/IllegalStateException");

    private static final Pattern RUNS_A_BLOCK =
            Pattern.compile("kotlinx/coroutines/.*\\.(runBlocking|withContext|withTimeout|coroutineScope).*");
    private static final String CONTINUATION = "kotlin/coroutines/Continuation";
    private static final List<String> COLD = List.of(
            "org.reactivestreams.Publisher", "java.util.concurrent.Flow$Publisher", "kotlinx.coroutines.flow.Flow");
    private static final List<String> HOT =
            List.of("java.util.concurrent.CompletionStage", "java.util.concurrent.Future", "kotlinx.coroutines.Job");

    /**
     * Finds the result that the running assertion's lambda has dropped, given the value that it returned instead. Returns null
     * if there is none.
     */
    public static @Nullable DroppedResult behind(@Nullable Object value) {
        if (value == null || !value.getClass().getName().equals("kotlin.Unit")) {
            return null;
        }
        return DiscardedValues.callerOfAssertion()
                .flatMap(caller -> droppedBy(
                        CallSite.inLambdaOf(caller), caller.getDeclaringClass().getClassLoader()))
                .filter(DroppedResult::canFailLater)
                .map(type -> new DroppedResult(type.getSimpleName(), isCold(type)))
                .orElse(null);
    }

    /** Whether it is a kind of publisher, which does nothing unless it is subscribed to. */
    public static boolean isCold(Class<?> type) {
        return isOneOf(COLD, type);
    }

    static boolean canFailLater(Class<?> type) {
        return isCold(type) || isOneOf(HOT, type);
    }

    private static boolean isOneOf(List<String> names, Class<?> type) {
        return !Collections.disjoint(names, ByName.supertypesOf(type));
    }

    /** The type of what the last call gives, if that is dropped. {@code runBlocking} and its like give what their block gives. */
    private static Optional<Class<?>> droppedBy(List<CallSite> calls, ClassLoader loader) {
        CallSite last = null;
        String block = null;
        boolean isDropped = false;
        for (CallSite call : calls) {
            if (call.name.equals("<init>") && call.descriptor.contains(CONTINUATION)) {
                block = call.owner;
            } else if (!PLUMBING.matcher(call.owner).matches()) {
                last = call;
                isDropped = false;
            }
            isDropped |= call.isFollowedByADrop;
        }
        if (last != null
                && block != null
                && RUNS_A_BLOCK.matcher(last.owner + "." + last.name).matches()) {
            return droppedBy(
                    CallSite.inMethod(block, "invokeSuspend(Ljava/lang/Object;)Ljava/lang/Object;", loader), loader);
        }
        return last != null && isDropped ? resultTypeOf(last, loader) : Optional.empty();
    }

    /** A suspending function returns {@code Object}, and has its real type in that of its last parameter. */
    private static Optional<Class<?>> resultTypeOf(CallSite call, ClassLoader loader) {
        if (!call.descriptor.endsWith(CONTINUATION + ";)Ljava/lang/Object;")) {
            return ByName.find(call.resultType(), loader);
        }
        // Kotlin reaches a private function through an accessor, which has lost the generic types.
        String function = call.name.replaceAll("^access\\$|\\$default$", "");
        return ByName.find(call.owner, loader).stream()
                .flatMap(owner -> Arrays.stream(ReflectionUtils.getAllDeclaredMethods(owner)))
                .filter(method -> method.getName().equals(function) && KotlinDetector.isSuspendingFunction(method))
                .<Class<?>>map(method -> ResolvableType.forMethodParameter(method, method.getParameterCount() - 1)
                        .getGeneric(0)
                        .toClass())
                .findFirst();
    }
}
