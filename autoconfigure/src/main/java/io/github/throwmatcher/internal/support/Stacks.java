package io.github.throwmatcher.internal.support;

import java.util.Optional;
import java.util.function.Predicate;

/** Reads the current thread's stack, for a hook that has to know who is calling. */
public final class Stacks {

    private static final StackWalker WALKER = StackWalker.getInstance();
    private static final int NEAREST = 12;

    private Stacks() {}

    /** The name of the method that called the given one, if that is near the top of the stack. Otherwise it is empty. */
    public static String callerOf(String method) {
        return frameBelow(method).map(StackWalker.StackFrame::getMethodName).orElse("");
    }

    /** The frame that called the given method, if that is near the top of the stack. */
    public static Optional<StackWalker.StackFrame> frameBelow(String method) {
        return WALKER.walk(frames -> frames.limit(NEAREST)
                .dropWhile(frame -> !frame.getMethodName().equals(method))
                .skip(1)
                .findFirst());
    }

    /** The name of the nearest class that is neither the starter's, nor the JDK's, nor passed over. It is empty if there is none. */
    public static String nearestClass(Predicate<String> isPassedOver) {
        return WALKER.walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                .filter(name -> !OwnClasses.isInternal(name) && !name.startsWith("java.") && !isPassedOver.test(name))
                .findFirst()
                .orElse(""));
    }

    public static boolean hasClass(Predicate<String> name) {
        return WALKER.walk(frames -> frames.anyMatch(frame -> name.test(frame.getClassName())));
    }
}
