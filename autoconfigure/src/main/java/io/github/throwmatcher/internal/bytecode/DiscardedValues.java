package io.github.throwmatcher.internal.bytecode;

import io.github.throwmatcher.internal.support.ByName;
import io.github.throwmatcher.internal.support.OwnClasses;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** Finds values that a test's code throws away, although they check nothing unless they are used. */
public final class DiscardedValues {

    private static final StackWalker WALKER = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
    private static final int MOST_FRAMES = 8;

    private DiscardedValues() {}

    /**
     * Whether the matcher that the calling method is about to return, which is of one of these types, is sure to be thrown
     * away. Kotlin's MockMvc DSL does that without {@code match}.
     */
    public static boolean isAboutToBeDiscarded(Class<?>... types) {
        List<String> names = Arrays.stream(types).map(Class::getName).toList();
        return WALKER.walk(stack -> {
            Iterator<StackWalker.StackFrame> frames =
                    stack.skip(1).limit(MOST_FRAMES).iterator();
            CallSite.Use use = CallSite.Use.RETURNED;
            for (StackWalker.StackFrame callee = frames.next(); use == CallSite.Use.RETURNED && frames.hasNext(); ) {
                StackWalker.StackFrame caller = frames.next();
                use = useAt(caller, callee.getMethodName(), names);
                callee = caller;
            }
            return use == CallSite.Use.DISCARDED;
        });
    }

    /** The type of a publisher or a future that the running assertion's block lambda gets and does not return. This is for a hint. */
    public static Optional<Class<?>> inRunningAssertion() {
        return callerOfAssertion().stream()
                .flatMap(caller -> CallSite.inLambdaOf(caller).stream())
                .filter(site -> site.use == CallSite.Use.DISCARDED || site.use == CallSite.Use.FORGOTTEN)
                .flatMap(site -> ByName.find(site.resultType(), null).stream())
                .filter(DroppedResult::canFailLater)
                .findFirst();
    }

    /** The nearest frame of the user's, on the thread that made the assertion. */
    static Optional<StackWalker.StackFrame> callerOfAssertion() {
        return WALKER.walk(frames -> frames.filter(frame -> !OwnClasses.isOwn(frame.getDeclaringClass())
                        && !frame.getClassName().startsWith("java."))
                .findFirst());
    }

    /** Two different uses on one line count as kept. */
    private static CallSite.Use useAt(StackWalker.StackFrame caller, String callee, List<String> types) {
        return CallSite.onLineOf(caller)
                .filter(site -> site.name.equals(callee) && types.contains(site.resultType()))
                .map(site -> site.use)
                .reduce((first, second) -> first == second ? first : CallSite.Use.KEPT)
                .orElse(CallSite.Use.KEPT);
    }
}
